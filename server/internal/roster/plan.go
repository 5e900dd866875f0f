// Package roster keeps courses in step with the school's own list of students: it plans
// the import of a school's file, and finds the rows that wait for an admin. It stores nothing.
package roster

import (
	"cmp"
	"time"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/store"
)

// Choices are what an admin decides about a school's file. The zero Choices are safe.
type Choices struct {
	// Day dates the joins and withdrawals that the file does not.
	Day string `json:"day,omitzero"`
	// Courses gives, by a class's key, the id of the course that it goes into, or NewCourse or LeaveOut.
	Courses map[string]string `json:"courses,omitzero"`
	// Teachers gives an account's login by what the file calls a teacher.
	Teachers map[string]string `json:"teachers,omitzero"`
	// Rename has the numbers of the pupils whose new name in the file is really theirs.
	Rename []string `json:"rename,omitzero"`
	// Unlisted is Keep or Withdraw. With neither, those whom the file lacks are withdrawn unless they are many.
	Unlisted string `json:"unlisted,omitzero"`
	// NewYear makes a new course for each class whose course is archived.
	NewYear bool `json:"new_year,omitzero"`
}

// The values of Choices.
const (
	NewCourse = "new"
	LeaveOut  = "skip"
	Keep      = "keep"
	Withdraw  = "withdraw"
)

// Plan is what importing a school's file would do.
type Plan struct {
	// Digest stands for the Effects.
	Digest string `json:"digest"`
	Effects
	Day string `json:"day"`
	// Listed counts the file's students.
	Listed   int      `json:"listed"`
	Classes  []Class  `json:"classes"`
	Clashes  []Clash  `json:"clashes"`
	Unlisted Unlisted `json:"unlisted"`
	// Strangers are the teachers who were not recognised as an account.
	Strangers []Stranger     `json:"teachers_without_account"`
	Skipped   []preview.Skip `json:"skipped"`
	Notices   []string       `json:"notices"`
	// Accounts are those that a class can be given to.
	Accounts []Option `json:"-"`
}

// Effects are all that a Plan changes.
type Effects struct {
	Pupils    []PupilChange    `json:"students"`
	Courses   []*CourseChange  `json:"courses"`
	Guardians []GuardianChange `json:"guardians"`
}

// None reports whether the school is as the file has it already.
func (e Effects) None() bool { return len(e.Pupils)+len(e.Courses)+len(e.Guardians) == 0 }

// Change says what happens to a pupil, or to their row in a course.
type Change string

// The changes. A pupil is Added, Edited, Withdrawn or Returned; a row is Added, Linked, Withdrawn or Returned.
const (
	Added     Change = "added"
	Edited    Change = "edited"
	Linked    Change = "linked"
	Withdrawn Change = "withdrawn"
	Returned  Change = "returned"
)

// PupilChange is a change to the school's record of a student.
type PupilChange struct {
	Change Change      `json:"change"`
	Before store.Pupil `json:"before,omitzero"`
	After  store.Pupil `json:"after"`
}

// Unlisted counts what the school has and the file lacks.
type Unlisted struct {
	Students   int `json:"students"`
	Enrolments int `json:"enrolments"`
	// Many says that the file looks like only part of the school. It cannot be applied without Choices.Unlisted.
	Many bool `json:"many"`
	// Kept says that the plan withdraws none of them.
	Kept bool `json:"kept"`
}

// Clash is a student of the file whom the plan leaves alone, in one course or altogether.
type Clash struct {
	Number string `json:"number"`
	Name   string `json:"name"`
	// Other is the name that the school has for that number or, with a Course, that the row there has.
	Other  string `json:"other"`
	Course string `json:"course,omitzero"`
	Why    string `json:"why"`
	// Accepted says that Choices.Rename has settled it.
	Accepted bool `json:"accepted,omitzero"`
}

// Option is something to choose.
type Option struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

// planner makes one Plan.
type planner struct {
	Plan
	school  *State
	file    *detect.School
	choices Choices
	// pupils are the school's, as the plan leaves them.
	pupils register
	// numberOf gives the school's number for each of the file's, but for students who are left alone.
	numberOf map[string]string
	inFile   map[string]*detect.Pupil // by the school's number
	// spared are never withdrawn for being unlisted, since the file may have meant to list them.
	spared map[string]bool
	// enrolled counts the rows from which the file could withdraw someone.
	enrolled int
}

// PlanImport compares a school's file with the school. Every error is fit to show to an admin.
func PlanImport(school *State, file *detect.School, choices Choices, now time.Time) (*Plan, error) {
	choices.Day = cmp.Or(choices.Day, now.Format(time.DateOnly))
	if _, err := time.Parse(time.DateOnly, choices.Day); err != nil {
		return nil, message.Error("the day {{day}} is not a date such as 2026-09-30", message.Quoted(choices.Day))
	}
	if choices.Unlisted != "" && choices.Unlisted != Keep && choices.Unlisted != Withdraw {
		return nil, message.Error(`those who are not listed can be given "keep" or "withdraw", not {{choice}}`,
			message.Quoted(choices.Unlisted))
	}
	plan, err := planKeeping(choices.Unlisted == Keep, school, file, choices)
	if err == nil && plan.Unlisted.Many && choices.Unlisted == "" {
		return planKeeping(true, school, file, choices)
	}
	return plan, err
}

func planKeeping(unlisted bool, school *State, file *detect.School, choices Choices) (*Plan, error) {
	p := &planner{school: school, file: file, choices: choices, pupils: school.pupils.clone(),
		numberOf: map[string]string{}, inFile: map[string]*detect.Pupil{}, spared: map[string]bool{}}
	p.Plan = Plan{
		Day: choices.Day, Listed: len(file.Pupils), Unlisted: Unlisted{Kept: unlisted},
		Effects: Effects{[]PupilChange{}, []*CourseChange{}, []GuardianChange{}},
		Classes: []Class{}, Clashes: []Clash{},
		Strangers: []Stranger{}, Skipped: append([]preview.Skip{}, file.Skipped...), Notices: []string{},
	}
	for _, notice := range file.Notices {
		p.Notices = append(p.Notices, notice.String())
	}
	p.planPupils()
	p.planGuardians()
	if err := p.planClasses(); err != nil {
		return nil, err
	}
	p.Unlisted.Many = p.Unlisted.Many || many(p.Unlisted.Enrolments, p.enrolled)
	p.Digest = Digest(p.Effects)
	return &p.Plan, nil
}

// aFew may leave any school or class between two imports.
const aFew = 5

// many reports whether more are missing from a file than could well have left.
func many(missing, all int) bool {
	return missing > aFew && 10*missing > all || missing > 1 && 2*missing > all
}

// ended returns the last day of a stay that is over, or "".
func (p *planner) ended(stay detect.Stay) string {
	if stay.Gone {
		return cmp.Or(stay.Left, p.Day)
	}
	if stay.Left <= p.Day {
		return stay.Left
	}
	return ""
}
