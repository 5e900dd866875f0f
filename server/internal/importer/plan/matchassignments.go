package plan

import (
	"gradebook/internal/matching"
	"gradebook/internal/message"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// workKeys are the ways to recognise an assignment, surest first.
var workKeys = []func(model.Assignment) string{
	func(a model.Assignment) string { return a.ID + "\n" + a.Name },
	func(a model.Assignment) string { return external.CanvasID(a.External[external.Canvas]) },
	func(a model.Assignment) string { return external.BlackboardID(a.External[external.Blackboard]) },
	func(a model.Assignment) string { return a.External[external.OneRoster] },
	func(a model.Assignment) string { return a.External[external.Moodle] },
	func(a model.Assignment) string { return a.External[external.Brightspace] },
	func(a model.Assignment) string { return words.OneLine(a.Name) },
	func(a model.Assignment) string { return words.Speller.TitleKey(a.Name) },
}

// workMatcher pairs a file's work with a course's assignments.
type workMatcher struct {
	*matching.Pairing
	work        []detect.Work
	assignments []model.Assignment
	// undecided holds the work that had more than one candidate, or shared its one with other work.
	undecided map[int]bool
}

// matchWork pairs columns with assignments. Those that share a name are paired
// in order, and only when the file and the course have as many of them.
func matchWork(work []detect.Work, assignments []model.Assignment, choices map[int]string) (*workMatcher, error) {
	m := &workMatcher{matching.NewPairing(len(work), len(assignments)), work, assignments, map[int]bool{}}
	if err := m.applyChoices(choices); err != nil {
		return nil, err
	}
	for _, key := range workKeys {
		for _, g := range m.groupsBy(key) {
			for n, i := range g.File {
				if len(g.Course) == len(g.File) {
					m.Join(i, g.Course[n])
				} else if len(g.Course) > 0 {
					m.undecided[i] = true
				}
			}
		}
	}
	m.matchMoodleTitles()
	return m, nil
}

func (m *workMatcher) applyChoices(choices map[int]string) error {
	ids := make([]string, len(m.assignments))
	for i, a := range m.assignments {
		ids[i] = a.ID
	}
	for i, w := range m.work {
		choice := choices[w.Column]
		if choice == "" {
			continue
		}
		if err := choose(m.Pairing, i, columnName(w.Name), choice, ids); err != nil {
			return err
		}
	}
	return nil
}

func (m *workMatcher) groupsBy(key func(model.Assignment) string) map[string]matching.Group {
	inFile := func(i int) string { return key(m.work[i].Assignment) }
	inCourse := func(i int) string { return key(m.assignments[i]) }
	return m.Groups(inFile, inCourse)
}

// matchMoodleTitles pairs "Quiz: Week 1" with "Week 1", but not with "Essay: Week 1".
func (m *workMatcher) matchMoodleTitles() {
	bareTitle := func(a model.Assignment) string {
		_, title := external.CutMoodleActivity(a.Name)
		return words.Speller.TitleKey(title)
	}
	hasActivity := func(name string) bool {
		activity, _ := external.CutMoodleActivity(name)
		return activity != ""
	}
	for _, g := range m.groupsBy(bareTitle) {
		if len(g.Course) != len(g.File) {
			continue
		}
		for n, i := range g.File {
			if hasActivity(m.work[i].Name) != hasActivity(m.assignments[g.Course[n]].Name) {
				m.Join(i, g.Course[n])
			}
		}
	}
}

// resembleAnyWork says, for each piece of work, whether it could be one of the assignments.
func resembleAnyWork(work []detect.Work, assignments []model.Assignment) []bool {
	found := make([]bool, len(work))
	m, _ := matchWork(work, assignments, nil) // only a choice can fail
	for i := range work {
		found[i] = m.Partner[i] >= 0 || m.undecided[i]
	}
	return found
}

func columnName(label string) message.Message {
	return message.New("the column {{label}}", words.Quote(label))
}
