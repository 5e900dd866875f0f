// Package checkup finds what is allowed in a course but is probably a mistake.
// The browser and the check command run the same rules.
package checkup

import (
	"errors"

	"gradebook/internal/entry"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/year"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Topic groups findings that have the same cure.
type Topic string

// The topics, most harmful first.
const (
	Weights       Topic = "weights"
	Unplaced      Topic = "unplaced"
	OutsideDates  Topic = "outside-dates"
	Unsettled     Topic = "unsettled"
	AboveMaximum  Topic = "above-maximum"
	Duplicates    Topic = "duplicates"
	InvalidObject Topic = "invalid"
)

// Finding is one thing to look at, in a teacher's words.
type Finding struct {
	Topic    Topic
	Kind, ID string
	Message  message.Message
}

// problem is the error with which a rule reports a finding.
type problem struct {
	topic   Topic
	message message.Message
}

func (p problem) Error() string { return p.message.String() }

func newProblem(topic Topic, key message.Key, args ...any) error {
	return problem{topic, message.New(key, args...)}
}

// Run checks the course that tx holds. It passes over students who have been withdrawn by today.
func Run(tx persist.Tx, course, today string) ([]Finding, error) {
	book, err := ledger.LoadOutline(tx, course)
	if err != nil {
		return nil, err
	}
	r := newRules(tx, book, today)
	var findings []Finding
	collect := func(violations []persist.Violation, checkErr error) {
		err = errors.Join(err, checkErr)
		for _, v := range violations {
			p, known := errors.AsType[problem](v.Err)
			if !known {
				p = problem{InvalidObject, notValid(v)}
			}
			findings = append(findings, Finding{p.topic, v.Kind, v.ID, p.message})
		}
	}
	collect(persist.Of[model.Course](tx).Check(r.categoryWeights, r.periodWeights))
	collect(persist.Of[model.Period](tx).Check(r.categoryWeightsIn, r.periodWeightsIn))
	collect(persist.Of[model.Assignment](tx).Check(r.inACategory, r.inAPeriod, r.dueInItsPeriod))
	collect(persist.Of[model.Score](tx).Check(r.withinMaximum, r.settled))
	collect(persist.Of[model.Student](tx).Check(r.listedOnce()))
	return findings, err
}

// notValid words an object's failure of its own Validate.
func notValid(v persist.Violation) message.Message {
	var key message.Key
	switch v.Kind {
	case kinds.CourseKind.Name:
		key = `The course "{{id}}" is not valid: {{cause}}.`
	case kinds.AssignmentKind.Name:
		key = `The assignment "{{id}}" is not valid: {{cause}}.`
	case kinds.StudentKind.Name:
		key = `The student "{{id}}" is not valid: {{cause}}.`
	case kinds.ScoreKind.Name:
		key = `The score "{{id}}" is not valid: {{cause}}.`
	default:
		key = `"{{id}}" is not valid: {{cause}}.`
	}
	return message.New(key, v.ID, v.Err)
}

type rules struct {
	tx     persist.Tx
	book   *model.Book
	leaves []model.Period
	work   map[string]model.Assignment
	// enrolled has the name of each student who has not been withdrawn.
	enrolled map[string]string
}

func newRules(tx persist.Tx, book *model.Book, today string) rules {
	r := rules{tx, book, year.Leaves(book.Periods), map[string]model.Assignment{}, map[string]string{}}
	for _, a := range book.Assignments {
		r.work[a.ID] = a
	}
	for _, s := range book.Students {
		if !year.Withdrawn(s, today) {
			r.enrolled[s.ID] = s.Name
		}
	}
	return r
}

// needsNoPlace reports whether the work would not count itself wherever it was put.
func needsNoPlace(a model.Assignment) bool {
	forNobody := a.For != nil && len(a.For.Sections)+len(a.For.Students) == 0
	return a.Omit || a.Retake.Of != "" || forNobody
}

func (r rules) inACategory(a model.Assignment) error {
	if a.Category != "" || needsNoPlace(a) || r.book.Course.Weighting != model.ByCategories {
		return nil
	}
	return newProblem(Unplaced, "{{assignment}} is in no category, so it counts for nothing.", a.Name)
}

func (r rules) inAPeriod(a model.Assignment) error {
	switch {
	case a.Period != "" || needsNoPlace(a) || len(r.book.Periods) == 0:
		return nil
	case r.book.Course.WeightPeriods:
		return newProblem(Unplaced, "{{assignment}} is in no grading period, so it counts for nothing.", a.Name)
	}
	return newProblem(Unplaced,
		"{{assignment}} is in no grading period, so it counts in the course grade but in no period's.", a.Name)
}

func (r rules) dueInItsPeriod(a model.Assignment) error {
	period, _ := year.Find(r.book.Periods, a.Period)
	outside := a.Due < period.Starts || period.Ends != "" && a.Due > period.Ends
	if a.Due == "" || !outside || needsNoPlace(a) {
		return nil
	}
	return newProblem(OutsideDates, "{{assignment}} is due on {{day}}, outside the dates of {{period}}.",
		a.Name, message.Date(a.Due), period.Name)
}

func (r rules) withinMaximum(s model.Score) error {
	name, enrolled := r.enrolled[s.Student]
	a, points := r.work[s.Assignment], s.Value.Points.Decimal
	switch {
	case !enrolled || !s.Value.Points.Valid || s.Value.Mark == model.Excused:
		return nil
	case entry.IsMark(&a, &r.book.Course):
		if _, err := entry.Parse(points.String(), &a, &r.book.Course); err == nil {
			return nil
		}
		return newProblem(AboveMaximum, "{{student}} has {{mark}} on {{assignment}}, which is no mark of this course.",
			name, message.Number(points), a.Name)
	case a.Points <= 0 || points <= a.Points: // work that is out of 0 is bonus points, and has no maximum to pass
		return nil
	}
	return newProblem(AboveMaximum, "{{student}} has {{points}} on {{assignment}}, which is out of {{maximum}}.",
		name, message.Number(points), a.Name, message.Number(a.Points))
}

func (r rules) settled(s model.Score) error {
	name, enrolled := r.enrolled[s.Student]
	flagged := s.Value.Mark == model.Incomplete || s.Value.Mark == model.Absent
	switch a := r.work[s.Assignment]; {
	case !enrolled || a.Omit || !flagged || r.hasUntypedPoints(a, s.Student):
	case s.Value.Mark == model.Incomplete:
		return newProblem(Unsettled, "{{student}} is still marked incomplete for {{assignment}}.", name, a.Name)
	case s.Value.Mark == model.Absent:
		return newProblem(Unsettled, "{{student}} is still marked absent for {{assignment}}.", name, a.Name)
	}
	return nil
}

// hasUntypedPoints reports whether a rubric or attendance gives the cell points, which settle it.
func (r rules) hasUntypedPoints(a model.Assignment, student string) bool {
	if a.Rubric == "" && !a.FromAttendance {
		return false
	}
	theirs, err := ledger.LoadStudents(r.tx, r.book, []string{student})
	if err != nil { // the flag is then reported, which does no harm
		return false
	}
	_, source := model.NewGrader(theirs).Score(model.Cell{Assignment: a.ID, Student: student})
	return source != model.FromScore
}

// listedOnce reports the later of two students who look like one person. Namesakes with different numbers do not.
func (r rules) listedOnce() persist.Rule[model.Student] {
	earlier, problems := ledger.Roster{}, map[string]error{}
	for _, s := range r.book.Students {
		if _, enrolled := r.enrolled[s.ID]; !enrolled {
			continue
		}
		if twins := earlier.Lookalikes(&s); len(twins) > 0 {
			problems[s.ID] = duplicate(s, twins[0])
		}
		earlier.Add(&s)
	}
	return func(s model.Student) error { return problems[s.ID] }
}

func duplicate(s model.Student, twin ledger.Lookalike) error {
	other := twin.Student.Name
	switch twin.Clue {
	case ledger.SameNumber:
		return newProblem(Duplicates, "{{student}} has the same student number as {{other}}.", s.Name, other)
	case ledger.SameEmail:
		return newProblem(Duplicates, "{{student}} has the same e-mail address as {{other}}.", s.Name, other)
	}
	return newProblem(Duplicates, "{{student}} is on the roster more than once.", s.Name)
}
