package plan

import (
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/matching"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// An old file still has what has since been deleted or erased. That comes back only if a person says so.

// leaveOutRemovedStudents holds back the rows that would be new students, and may be ones who were removed.
func (p *planner) leaveOutRemovedStudents(pairs *studentMatcher) error {
	var rows []int
	var strangers []detect.Person
	for i, person := range p.source.People {
		if pairs.matches[i] == preview.Added && p.choices.Students[person.Row] == "" {
			rows, strangers = append(rows, i), append(strangers, person)
		}
	}
	trashed, err := inTrash[model.Student](p.course, kinds.StudentKind)
	if err != nil {
		return err
	}
	var deleted, perhapsErased []int
	for n, found := range resembleAny(strangers, trashed) {
		// Only a hash of an erased student's id is left, so a row without our id could be anyone.
		switch id := strangers[n].ID; {
		case found:
			deleted = append(deleted, rows[n])
		case id == "" && len(p.course.Erasures) > 0, id != "" && p.course.hasErased(id):
			perhapsErased = append(perhapsErased, rows[n])
		}
	}
	p.holdBack(pairs, deleted, "deleted-students",
		message.Plural(len(deleted),
			"{{students}} was deleted from this course, but is in the file. What about that row?",
			"{{count}} students in the file were deleted from this course: {{students}}. What about their rows?",
			p.namesIn(deleted)),
		"the student is in the trash: restore them first, to keep their earlier scores")
	p.holdBack(pairs, perhapsErased, "erased-students",
		message.Plural(len(perhapsErased),
			"Someone was erased from this course, and an old file would bring them back. "+
				"{{students}} is not in the course. What about that row?",
			"Someone was erased from this course, and an old file would bring them back. "+
				"{{count}} students are not in the course: {{students}}. What about their rows?",
			p.namesIn(perhapsErased)),
		"this may be a student who was erased from the course")
	return nil
}

// holdBack asks about some of the file's people, and leaves them out unless the answer is to add them.
func (p *planner) holdBack(pairs *studentMatcher, people []int, id string, text message.Message, why message.Key) {
	if len(people) == 0 {
		return
	}
	add := message.Plural(len(people), "Add as a new student", "Add as new students")
	if p.addsAnew(id, text, add) {
		return
	}
	for _, i := range people {
		pairs.matches[i] = preview.LeftOut
		p.AddSkip(rowName(p.source.People[i]), message.New(why), true)
	}
}

func (p *planner) namesIn(people []int) message.Arg {
	var names []string
	for _, i := range people {
		names = append(names, p.source.People[i].Name)
	}
	return firstFew(names)
}

// deletedWork returns the places of the file's work that is to be left out because it is in the trash.
func (p *planner) deletedWork(pairs *workMatcher) (map[int]bool, error) {
	trashed, err := inTrash[model.Assignment](p.course, kinds.AssignmentKind)
	if err != nil || len(trashed) == 0 {
		return nil, err
	}
	withScores := slices.DeleteFunc(slices.Clone(trashed), func(a model.Assignment) bool {
		return !p.course.hadScores(a.ID)
	})
	work := p.source.Work
	inAll, inScored, filled := resembleAnyWork(work, trashed), resembleAnyWork(work, withScores), p.filledWork()
	deleted := map[int]bool{}
	var names []string
	for i, w := range work {
		// An old file has no scores for work that had none, such as Undo leaves in the trash.
		isOld := inScored[i] || inAll[i] && !filled[i]
		if isOld && pairs.Partner[i] == matching.Unpaired && !pairs.undecided[i] {
			deleted[i], names = true, append(names, words.Quote(w.Name))
		}
	}
	text := message.Plural(len(names),
		"{{assignments}} was deleted from this course, but is in the file. What about that column?",
		"{{count}} assignments in the file were deleted from this course: {{assignments}}. What about their columns?",
		firstFew(names))
	add := message.Plural(len(names), "Add as a new assignment", "Add as new assignments")
	if len(names) == 0 || p.addsAnew("deleted-work", text, add) {
		return nil, nil
	}
	return deleted, nil
}

// filledWork says, for each piece of the file's work, whether any of its cells is not blank.
func (p *planner) filledWork() []bool {
	filled := make([]bool, len(p.source.Work))
	for _, person := range p.source.People {
		for _, entry := range person.Entries {
			if !filled[entry.Work] {
				score, _ := p.source.Score(entry, model.NullDecimal{}) // what cannot be read is not blank
				filled[entry.Work] = !score.Blank
			}
		}
	}
	return filled
}

func (p *planner) addsAnew(id string, text, add message.Message) bool {
	const yes = "add"
	return p.ask(id, text, preview.NewOption("skip", message.New("Leave out")), preview.NewOption(yes, add)) == yes
}

// firstFew lists the first names, and counts the rest.
func firstFew(names []string) message.Arg {
	const listed = 5
	if len(names) <= listed {
		return message.ArgOf(names)
	}
	return message.ArgOf(message.Plural(len(names)-listed,
		"{{names}}, and {{count}} more", "{{names}}, and {{count}} more", names[:listed]))
}
