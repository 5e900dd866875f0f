package roster

import (
	"cmp"
	"slices"

	"gradebook/internal/matching"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
)

// rowPairs says which of a course's unlinked rows each seat is, or else might be.
type rowPairs struct{ sure, unsure map[*seat]model.Student }

// pairRows is sure of a row only if its name agrees, so a mistyped number never makes a link.
func pairRows(course *CourseState, seats []*seat, pupils register) rowPairs {
	linked := map[string]bool{}
	for _, link := range course.links {
		linked[link.Student] = true
	}
	rows := slices.DeleteFunc(slices.Clone(course.rows), func(row model.Student) bool { return linked[row.ID] })
	pairs := rowPairs{map[*seat]model.Student{}, map[*seat]model.Student{}}
	if len(rows) == 0 {
		return pairs
	}
	pairing := matching.NewPairing(len(seats), len(rows))
	byNumber := func() map[string]matching.Group {
		return pairing.Groups(func(i int) string { return bare(seats[i].Number) },
			func(i int) string { return bare(rows[i].Number) })
	}
	byName := func() map[string]matching.Group {
		return pairing.Groups(func(i int) string { return store.Names.NameKey(seats[i].Name) },
			func(i int) string { return store.Names.NameKey(rows[i].Name) })
	}
	refused := func(s *seat, row model.Student) bool {
		return course.refused[store.LinkRefusal{Course: course.course.ID, Student: row.ID, Number: s.Number}]
	}
	hasName := func(s *seat, row model.Student) bool { return store.Names.SameName(row.Name, s.Name) }
	for _, groups := range []func() map[string]matching.Group{byNumber, byName} {
		for _, group := range groups() {
			s := seats[group.File[0]]
			named := slices.DeleteFunc(group.Course, func(i int) bool { return !hasName(s, rows[i]) })
			if len(group.File) != 1 || len(named) != 1 {
				continue
			}
			if row := rows[named[0]]; !refused(s, row) && !isNamesake(row, s, pupils) {
				pairing.Join(group.File[0], named[0])
				pairs.sure[s] = row
			}
		}
	}
	for _, groups := range []map[string]matching.Group{byName(), byNumber()} {
		for _, group := range groups {
			for _, i := range group.File {
				s := seats[i]
				mayBeThem := func(j int) bool { return !refused(s, rows[j]) || hasName(s, rows[j]) }
				if at := slices.IndexFunc(group.Course, mayBeThem); at >= 0 {
					pairs.unsure[s] = rows[group.Course[at]]
				}
			}
		}
	}
	return pairs
}

// isNamesake reports whether the row has the number of another pupil with the same name.
func isNamesake(row model.Student, s *seat, pupils register) bool {
	other, found := pupils.typedAs(row.Number)
	return found && other.Number != s.Number && store.Names.SameName(other.Name, row.Name)
}

// Vouch is for a class list from the school's own database, whose students have just been enrolled in a course.
// It returns those whom the school has no record of yet, and by each number the row that is surely theirs.
func Vouch(tx *store.Tx, course string, students []model.Student) ([]store.Pupil, map[string]model.Student, error) {
	state, err := LoadCourse(tx, course)
	if err != nil {
		return nil, nil, err
	}
	pupils, err := loadPupils(tx)
	if err != nil {
		return nil, nil, err
	}
	seated := map[string]bool{}
	for _, link := range state.links {
		seated[link.Number] = seated[link.Number] || link.Present
	}
	var added []store.Pupil
	var seats []*seat
	for _, student := range students {
		pupil, known := pupils.meantBy(student.Number, student.Name)
		pupil = cmp.Or(pupil, store.Pupil{Number: student.Number, Name: student.Name, Email: student.Email})
		if seated[pupil.Number] || Validate(pupil) != nil || !store.Names.SameName(pupil.Name, student.Name) {
			continue
		}
		if !known {
			added = append(added, pupil)
			pupils.put(pupil)
		}
		seated[pupil.Number], seats = true, append(seats, &seat{Pupil: pupil})
	}
	rows := map[string]model.Student{}
	for s, row := range pairRows(state, seats, pupils).sure {
		if bare(row.Number) == bare(s.Number) { // this enrols by the importer's rules, which correct no number
			rows[s.Number] = row
		}
	}
	return added, rows, nil
}
