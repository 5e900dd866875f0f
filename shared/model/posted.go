package model

import (
	"slices"

	"gradebook/internal/booklist"
)

// hider is an entry of a list that may be kept from families, along with its parts.
type hider interface{ hidden() bool }

func (a Assignment) hidden() bool { return a.Hidden }

// Posted returns all that the given students may know of the course: their own
// scores on work that is not hidden, and the rules needed to total them. It holds only
// the lists and fields whose posted tags allow it, so one added later stays private until it has such a tag.
func (b *Book) Posted(students ...string) *Book {
	hideGrades := b.Course.HideGrades
	posted := &Book{Course: b.Course, Scores: map[Cell]Score{}}
	booklist.Withhold(&posted.Course, hideGrades)
	for _, list := range lists {
		if !list.Posting.Shows(hideGrades) {
			continue
		}
		list.Set(posted, b.postedEntries(list, posted, students))
		for entry := range list.Entries(posted) {
			booklist.Withhold(entry, hideGrades)
		}
	}
	posted.ForgetMissing()
	posted.forgetUnused()
	whole := make(map[string]*Assignment, len(b.Assignments))
	for i := range b.Assignments {
		whole[b.Assignments[i].ID] = &b.Assignments[i]
	}
	var family []*Student // with their sections, which are not posted
	for i := range b.Students {
		if slices.Contains(students, b.Students[i].ID) {
			family = append(family, &b.Students[i])
		}
	}
	var score Score
	for i := range posted.Assignments {
		a := &posted.Assignments[i]
		a.Curve = b.SettledCurve(a) // since the class's best score does not come along
		a.For, a.DueFor = whole[a.ID].partFor(family)
		for _, student := range posted.Students {
			score = b.Score(Cell{a.ID, student.ID})
			if booklist.Withhold(&score, hideGrades); !score.IsEmpty() {
				posted.SetScore(score)
			}
		}
	}
	posted.Number()
	return posted
}

// forgetUnused leaves a posted book only the rubrics of its work, and the meetings that its students are marked for.
func (b *Book) forgetUnused() {
	rubrics, meetings := map[string]bool{}, map[string]bool{}
	for i := range b.Assignments {
		rubrics[b.Assignments[i].Rubric] = true
	}
	for i := range b.Students {
		for _, mark := range b.Attendance.Of(b.Students[i].ID) {
			meetings[mark.Meeting] = true
		}
	}
	b.Rubrics = slices.DeleteFunc(b.Rubrics, func(r Rubric) bool { return !rubrics[r.ID] })
	b.Meetings = slices.DeleteFunc(b.Meetings, func(m Meeting) bool { return !meetings[m.ID] })
}

// partFor returns a For and a DueFor that do for these students what the work's own do, and name nobody else.
func (a *Assignment) partFor(students []*Student) (audience *Audience, dates DueDates) {
	var given []string
	for _, student := range students {
		if a.For.Includes(*student) {
			given = append(given, student.ID)
		}
		if due := a.DueOf(*student); due != a.Due {
			if dates.Students == nil {
				dates.Students = map[string]string{}
			}
			dates.Students[student.ID] = due
		}
	}
	if len(given) < len(students) {
		audience = &Audience{Students: given}
	}
	return audience, dates
}

// postedEntries picks what the students may know of one list, given what they know of the lists before it.
func (b *Book) postedEntries(list *booklist.List, posted *Book, students []string) []any {
	if list.IsByStudent() {
		var theirs []any
		for _, student := range posted.Students {
			theirs = append(theirs, list.Of(b, student.ID)...)
		}
		return withParentsIn(posted, list, theirs)
	}
	entries := slices.DeleteFunc(slices.Collect(list.Entries(b)), func(entry any) bool {
		switch entry := entry.(type) {
		case *Student:
			return !slices.Contains(students, entry.ID)
		case hider:
			return entry.hidden()
		}
		return false
	})
	return withParentsIn(posted, list, entries)
}

// withParentsIn leaves out the entries that are part of something that the book lacks.
func withParentsIn(book *Book, list *booklist.List, entries []any) []any {
	for _, reference := range list.References {
		if reference.Parent {
			parents := reference.To.IDs(book)
			entries = slices.DeleteFunc(entries, func(entry any) bool { return !parents[reference.Target(entry)] })
		}
	}
	return entries
}
