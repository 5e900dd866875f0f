package reportcard

import (
	"cmp"
	"slices"

	"gradebook/internal/gpa"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// Transcript is every course of one student, with their grade point averages. Those are null if no course counts.
type Transcript struct {
	GPA         model.NullDecimal `json:"gpa"`
	WeightedGPA model.NullDecimal `json:"weighted_gpa"`
	Courses     []Line            `json:"courses"`
	// Credits is the sum over the courses that count.
	Credits model.Decimal `json:"credits"`
	Number  string        `json:"number"`
	Name    string        `json:"name"`
}

// Line is one course on a Transcript.
type Line struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Student is their name as this course has it.
	Student string `json:"student"`
	Starts  string `json:"starts,omitzero"`
	Ends    string `json:"ends,omitzero"`
	Status  Status `json:"status"`
	Grade
	Credits     model.Decimal     `json:"credits"`
	GradePoints model.NullDecimal `json:"grade_points"`
	GPABonus    model.Decimal     `json:"gpa_bonus"`
	LeftOut     Omission          `json:"left_out,omitzero"`

	weighted model.Decimal
}

// Omission says why a course is not in the averages. It is empty for one that is.
type Omission string

// The omissions.
const (
	HasWithdrawn  Omission = "withdrawn"
	NoGrade       Omission = "no_grade"
	NoGradePoints Omission = "no_grade_points"
	NoCredits     Omission = "no_credits"
	Repeated      Omission = "repeated_row"
)

var omissionWords = map[Omission]message.Key{
	HasWithdrawn:  "Withdrawn",
	NoGrade:       "No grade yet",
	NoGradePoints: "The grade has no grade points",
	NoCredits:     "No credits",
	Repeated:      "A second row in this course",
}

// Remark says what a reader should know about the line, or nothing.
func (l Line) Remark() string {
	switch reason := omissionWords[l.LeftOut]; {
	case reason != "" && l.Status == Unfinished && l.LeftOut != NoGrade:
		return message.New("Unfinished. {{reason}}, so not in the GPA", message.New(reason).String()).String()
	case reason != "":
		return message.New("{{reason}}, so not in the GPA", message.New(reason).String()).String()
	case l.Status == Unfinished:
		return message.New("Unfinished: counts at its current grade").String()
	}
	return ""
}

// Lines returns a line for each of the rows, which are one student's. Only the first that can count does.
func (c Course) Lines(rows []string, today string) (lines []Line) {
	grader, counted := model.NewGrader(c.Book), false
	for _, student := range c.Students {
		if !slices.Contains(rows, student.ID) {
			continue
		}
		line := c.line(student, grader.Grade(student, model.Current), today)
		if line.LeftOut == "" && counted {
			line.LeftOut = Repeated
		}
		counted = counted || line.LeftOut == ""
		lines = append(lines, line)
	}
	return lines
}

func (c Course) line(student model.Student, result model.Result, today string) Line {
	line := Line{
		ID: c.Course.ID, Name: c.Course.Name, Student: student.Name, Status: c.statusOf(student, today),
		Grade: GradeOf(c.Course, result), Credits: gpa.Credits(c.Course),
		GradePoints: gpa.Points(c.Course, result.Letter), GPABonus: c.Course.GPABonus,
	}
	line.Starts, line.Ends = Span(c.Periods)
	line.weighted = gpa.Weighted(c.Course, line.GradePoints.Decimal)
	switch {
	case line.Status == Withdrawn:
		line.LeftOut = HasWithdrawn
	case line.Text == "" && result.Letter == "":
		line.LeftOut = NoGrade
	case !line.GradePoints.Valid:
		line.LeftOut = NoGradePoints
	case line.Credits == 0:
		line.LeftOut = NoCredits
	}
	return line
}

// NewTranscript averages the lines, and puts them in order of their first day and then their name.
func NewTranscript(number, name string, lines []Line) Transcript {
	lines = append([]Line{}, lines...)
	slices.SortStableFunc(lines, func(a, b Line) int {
		return cmp.Or(cmp.Compare(a.Starts, b.Starts), cmp.Compare(a.Name, b.Name), cmp.Compare(a.ID, b.ID))
	})
	var plain, weighted gpa.Mean
	for _, line := range lines {
		name = cmp.Or(name, line.Student)
		if line.LeftOut == "" {
			plain.Add(line.GradePoints.Decimal, line.Credits)
			weighted.Add(line.weighted, line.Credits)
		}
	}
	return Transcript{plain.Rounded(), weighted.Rounded(), lines, plain.Credits, number, name}
}

// Summary gives the averages in a sentence.
func (t Transcript) Summary() string {
	if !t.GPA.Valid {
		return message.New("There is no GPA, since no course counts towards one.").String()
	}
	return message.New("GPA {{gpa}}, weighted {{weighted}}. Credits counted: {{credits}}.",
		t.GPA.Decimal.Padded(2), t.WeightedGPA.Decimal.Padded(2), t.Credits.String()).String()
}
