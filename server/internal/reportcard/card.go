package reportcard

import (
	"slices"

	"gradebook/internal/message"
	"gradebook/shared/model"
)

// Cards is a term's report cards.
type Cards struct {
	School string `json:"school"`
	Term   string `json:"term"`
	// Day is when they were made.
	Day   string `json:"day"`
	Cards []Card `json:"cards"`
}

// Card is one student's report card.
type Card struct {
	Number    string  `json:"number"`
	Name      string  `json:"name"`
	YearGroup string  `json:"year_group"`
	Homeroom  string  `json:"homeroom"`
	Classes   []Class `json:"classes"`
}

// Class is one course on a Card. Its Grade is the whole course's.
type Class struct {
	ID       string   `json:"id"`
	Name     string   `json:"name"`
	Teachers []string `json:"teachers"`
	Status   Status   `json:"status"`
	Grade
	Periods []Period `json:"periods"`
	// Attendance is over the term. It is nil if the student was never marked.
	Attendance *Attendance `json:"attendance,omitzero"`
}

// Period is one period of a Class.
type Period struct {
	Name string `json:"name"`
	Grade
	// Stored is false for a grade that may still change.
	Stored  bool   `json:"stored"`
	Comment string `json:"comment,omitzero"`
}

// Attendance counts a student's marks.
type Attendance struct {
	Present int `json:"present"`
	Late    int `json:"late"`
	Absent  int `json:"absent"`
	Excused int `json:"excused"`
}

// String puts the counts into words.
func (a Attendance) String() string {
	return message.New("Present {{present}}, late {{late}}, absent {{absent}}, excused {{excused}}",
		a.Present, a.Late, a.Absent, a.Excused).String()
}

// Classes returns what the course puts on the card of each of the rows, by the row's id. A row that
// was not in the course during the term has nothing.
func (c Course) Classes(rows []string, term Term, today string) map[string]Class {
	layout := term.layoutOf(c.Book)
	if !layout.onCard {
		return nil
	}
	posted := c.forFamilies(rows)
	grader, classes := model.NewGrader(posted), map[string]Class{}
	said := periodGradesOf(posted)
	for _, student := range posted.Students {
		if !term.Includes(student.Joined, student.Left) {
			continue
		}
		class := Class{
			ID: c.Course.ID, Name: c.Course.Name, Teachers: c.Teachers, Status: c.statusOf(student, today),
			Periods: []Period{}, Attendance: attendanceOf(grader.Attendance(student.ID, term.Starts, term.Ends)),
		}
		if c.isFinished() || !c.Course.HideGrades {
			class.Grade = GradeOf(c.Course, grader.Grade(student, model.Current))
		}
		for _, column := range layout.columns {
			grade := said[model.PeriodGradeID(column.ID, student.ID)]
			period := Period{Name: column.Name, Stored: c.isStored(column.Period, grade)}
			if period.Stored || !c.Course.HideGrades {
				period.Grade = GradeOf(c.Course, grader.GradePeriod(student, column.Period, model.Current))
				if column.inTerm {
					period.Comment = grade.Comment
				}
			}
			if layout.followsTerms || period.Text != "" || period.Comment != "" {
				class.Periods = append(class.Periods, period)
			}
		}
		classes[student.ID] = class
	}
	return classes
}

// forFamilies returns what the rows' families may know, since a card goes home. Hidden work in a finished course
// or a closed period counts, as it does in the stored grades beside it, and no card names any work.
func (c Course) forFamilies(rows []string) *model.Book {
	book := *c.Book
	book.Course.HideGrades = false // Classes holds back whatever is not stored
	book.Assignments = slices.Clone(book.Assignments)
	closed, finished := map[string]bool{}, c.isFinished()
	for _, period := range book.Periods {
		closed[period.ID] = period.Closed
	}
	for i, work := range book.Assignments {
		book.Assignments[i].Hidden = work.Hidden && !finished && !closed[work.Period]
	}
	return book.Posted(rows...)
}

func periodGradesOf(book *model.Book) map[string]model.PeriodGrade {
	grades := make(map[string]model.PeriodGrade, len(book.PeriodGrades))
	for _, grade := range book.PeriodGrades {
		grades[model.PeriodGradeID(grade.Period, grade.Student)] = grade
	}
	return grades
}

func (c Course) isStored(period model.Period, grade model.PeriodGrade) bool {
	return c.Course.Archived || period.Closed || grade.Stored.Valid
}

func attendanceOf(result model.AttendanceResult) *Attendance {
	if len(result.Meetings) == 0 {
		return nil
	}
	return &Attendance{Present: result.Present, Late: result.Late, Absent: result.Absent, Excused: result.Excused}
}
