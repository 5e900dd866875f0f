package plan

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"

	"gradebook/internal/matching"
	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// An alias stands for a row that a person has said is a certain student. It is kept
// on that student, so that erasing them erases it too.

const mostAliases = 5

func aliasOf(person detect.Person) string {
	name := words.Speller.NameKey(person.Name)
	sum := sha256.Sum256([]byte(strings.ToLower(name + "\n" + person.Number + "\n" + person.Email)))
	return hex.EncodeToString(sum[:8])
}

func aliasesOf(s *model.Student) []string { return strings.Fields(s.External[external.ImportAliases]) }

// withAliases returns the student's external ids with other aliases, sharing no map.
func withAliases(s *model.Student, aliases []string) model.External {
	kept := external.Merged(s.External, nil)
	delete(kept, external.ImportAliases)
	external.Set(&kept, external.ImportAliases, strings.Join(aliases, "\n"))
	if len(kept) == 0 {
		return nil
	}
	return kept
}

// settleAlias brings the aliases up to date with how a row is matched, to the student at a place if any.
func (p *planner) settleAlias(person detect.Person, match preview.Match, at int) {
	switch {
	case match == preview.ByMemory:
		p.Remembered = true
	case match == preview.ByChoice:
		p.keepAlias(&p.After.Students[at], person)
	case p.choices.Students[person.Row] != "", p.choices.Afresh && match == preview.Undecided:
		p.forgetAlias(person)
	}
}

// keepAlias remembers that the row is this student, and no longer anyone else.
func (p *planner) keepAlias(s *model.Student, person detect.Person) {
	alias := aliasOf(person)
	if slices.Contains(aliasesOf(s), alias) || couldBeAnother(person, s, p.After.Students) {
		return
	}
	p.forgetAlias(person)
	aliases := append(aliasesOf(s), alias)
	s.External = withAliases(s, aliases[max(0, len(aliases)-mostAliases):])
}

// forgetAlias takes back whatever a person has said before about whom the row is.
func (p *planner) forgetAlias(person detect.Person) {
	alias := aliasOf(person)
	for i := range p.course.Book.Students {
		s := &p.After.Students[i]
		if aliases := aliasesOf(s); slices.Contains(aliases, alias) {
			s.External = withAliases(s, slices.DeleteFunc(aliases, func(a string) bool { return a == alias }))
		}
	}
}

// couldBeAnother reports whether the row has only a name to go by, and that is another student's.
func couldBeAnother(person detect.Person, s *model.Student, students []model.Student) bool {
	return person.Number == "" && person.Email == "" && slices.ContainsFunc(students, func(other model.Student) bool {
		return other.ID != s.ID && words.Speller.SameName(other.Name, person.Name)
	})
}

// matchAliases pairs the rows that nothing else has, where one row has the alias of one student.
func (m *studentMatcher) matchAliases() {
	owners, rows := map[string]int{}, map[string][]int{}
	for at := range m.students {
		for _, alias := range aliasesOf(&m.students[at]) {
			owners[alias] = at
		}
	}
	if len(owners) == 0 {
		return
	}
	for i, person := range m.people {
		alias := aliasOf(person)
		rows[alias] = append(rows[alias], i)
	}
	for i, person := range m.people {
		alias := aliasOf(person)
		at, known := owners[alias]
		isFree := known && !m.Taken[at] && m.Partner[i] == matching.Unpaired && len(rows[alias]) == 1
		if isFree && !couldBeAnother(person, &m.students[at], m.students) {
			m.Join(i, at)
			m.matches[i] = preview.ByMemory
		}
	}
}
