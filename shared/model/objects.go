// Package model holds a grade book's objects, their validation and the exact
// calculation of grades. It does no I/O and reads no clock, so the browser,
// the server and a script all get the same answers.
//
// The json tags give each field's name in the course file and the API; the
// persist tags describe keys and references to package persist; the posted tags
// say which fields Book.Posted gives to students and their families.
package model

import "strings"

// Weighting says how categories combine into a grade.
type Weighting string

// The ways to combine categories.
const (
	ByPoints     Weighting = "points"
	ByCategories Weighting = "categories"
)

// Course holds the settings of one grade book.
type Course struct {
	ID            string    `json:"-" persist:"course_id,key" posted:"always"`
	Name          string    `json:"name" posted:"always"`
	Weighting     Weighting `json:"weighting" posted:"always"`
	WeightPeriods bool      `json:"weight_periods,omitzero" posted:"always"`
	// Scale gives the letters; a course without one uses DefaultScale.
	Scale Scale `json:"scale,omitzero" posted:"always"`
	// RoundWhole shows totals, and so picks letters, in whole numbers.
	RoundWhole bool `json:"round_whole,omitzero" posted:"always"`
	// MinimumScore is the least a piece of work counts for, as a percentage.
	MinimumScore Decimal    `json:"minimum_score,omitzero" posted:"always"`
	Late         LatePolicy `json:"late,omitzero" posted:"always"`
	// HideNew makes new assignments start hidden from students.
	HideNew bool `json:"hide_new,omitzero" posted:"never"`
	// HideGrades keeps every score and total from students.
	HideGrades bool     `json:"hide_grades,omitzero" posted:"always"`
	Archived   bool     `json:"archived,omitzero" posted:"always"`
	External   External `json:"external,omitzero" posted:"never"`
	// Marks is the course's own scale, if it has one.
	Marks Marks `json:"marks,omitzero" posted:"always"`

	Features   Features        `json:"features,omitzero" posted:"always"`
	Mastery    Mastery         `json:"mastery,omitzero" posted:"always"`
	Attendance AttendanceRules `json:"attendance,omitzero" posted:"always"`

	// Credits is the course's weight in a grade point average. It is 1 if absent.
	Credits NullDecimal `json:"credits,omitzero" posted:"always"`
	// GPABonus is what the weighted average adds to any grade above 0 points.
	GPABonus Decimal `json:"gpa_bonus,omitzero" posted:"always"`
}

// External keeps another system's ids and headers, to hand them back on export.
type External map[string]string

// LatePolicy takes a percentage of the maximum off work that is marked late.
type LatePolicy struct {
	Percent Decimal `json:"percent,omitzero" posted:"always"`
	PerDay  bool    `json:"per_day,omitzero" posted:"always"`
	// Cap limits the whole penalty, as a percentage; 0 means no limit.
	Cap Decimal `json:"cap,omitzero" posted:"always"`
}

// Period is a grading period, such as a quarter.
type Period struct {
	ID     string  `json:"id" persist:",key,generated" posted:"always"`
	Name   string  `json:"name" posted:"always"`
	Weight Decimal `json:"weight,omitzero" posted:"always"`
	// Closed freezes the period's assignments and scores.
	Closed   bool `json:"closed,omitzero" posted:"always"`
	Position int  `json:"position,omitzero" posted:"always"`
	// Parent is the period that this one is inside. Work goes only in periods that have none inside them.
	Parent string `json:"parent,omitzero" persist:",ref=period" posted:"always"`
	// Starts and Ends are dates, both included. Either may be empty.
	Starts string `json:"starts,omitzero" posted:"always"`
	Ends   string `json:"ends,omitzero" posted:"always"`
	// Categories is a pointer so that periods can be compared. Use RulesFor and SetRules.
	Categories *PeriodRules `json:"categories,omitzero" posted:"always"`
	// Term is the id of the school's term that the period stands for on a report card. It changes no grade.
	Term string `json:"term,omitzero" posted:"always"`
}

// Category groups assignments for weighting and dropping.
type Category struct {
	ID          string  `json:"id" persist:",key,generated" posted:"always"`
	Name        string  `json:"name" posted:"always"`
	Weight      Decimal `json:"weight,omitzero" posted:"always"`
	DropLowest  int     `json:"drop_lowest,omitzero" posted:"always"`
	DropHighest int     `json:"drop_highest,omitzero" posted:"always"`
	Position    int     `json:"position,omitzero" posted:"always"`
	// KeepBest, if above 0, stands in place of both drop counts.
	KeepBest int `json:"keep_best,omitzero" posted:"always"`
	// Equal counts all its work but bonus work as if it were out of 100.
	Equal bool `json:"equal,omitzero" posted:"always"`
	// ExtraCredit takes the category out of the blend, and adds it afterwards.
	ExtraCredit bool      `json:"extra_credit,omitzero" posted:"always"`
	MustReach   MustReach `json:"must_reach,omitzero" posted:"always"`
}

// Assignment is one column of the grade book.
type Assignment struct {
	ID       string  `json:"id" persist:",key,generated" posted:"always"`
	Name     string  `json:"name" posted:"always"`
	Category string  `json:"category,omitzero" persist:",ref=category" posted:"always"`
	Period   string  `json:"period,omitzero" persist:",ref=period" posted:"always"`
	Points   Decimal `json:"points" posted:"always"`
	// PointsUnknown marks an assignment read from a file that gave no maximum.
	// It cannot be stored or graded until someone supplies one.
	PointsUnknown bool `json:"-" persist:"-" posted:"never"`
	NeverDrop     bool `json:"never_drop,omitzero" posted:"always"`
	Omit          bool `json:"omit,omitzero" posted:"always"`
	Hidden        bool `json:"hidden,omitzero" posted:"never"`
	// ExtraCredit adds scores to the total and nothing to what is possible.
	ExtraCredit bool `json:"extra_credit,omitzero" posted:"always"`
	// Due is a date such as 2026-09-30, or empty.
	Due      string   `json:"due,omitzero" posted:"always"`
	Curve    Curve    `json:"curve,omitzero" posted:"always"`
	External External `json:"external,omitzero" posted:"never"`
	Position int      `json:"position,omitzero" posted:"always"`
	// RescaledFrom lists earlier maximums from which every score has kept its share, so that
	// points typed against one of them can be converted. The course keeps it; saving it does nothing.
	RescaledFrom []Decimal `json:"rescaled_from,omitzero" posted:"never"`

	// For is nil if the work is for everyone. Book.Posted gives a family only its own part of For and DueFor.
	For    *Audience `json:"for,omitzero" posted:"never"`
	DueFor DueDates  `json:"due_for,omitzero" posted:"never"`
	// Groups gives the name of each student's group, by the student's id. It changes no grade.
	Groups map[string]string `json:"groups,omitzero" posted:"never"`
	// Weight multiplies the score and what is possible. It is 1 if absent.
	Weight NullDecimal `json:"weight,omitzero" posted:"always"`
	Retake Retake      `json:"retake,omitzero" posted:"always"`
	// ReplacesLowest is a category whose lowest share this work's replaces, if it is higher.
	ReplacesLowest string `json:"replaces_lowest,omitzero" persist:",ref=category" posted:"always"`
	Entry          Entry  `json:"entry,omitzero" posted:"always"`
	// Key turns the work's points into a mark.
	Key Key `json:"key,omitzero" posted:"always"`

	// Rubric, and after it FromAttendance, give points to the cells that have none typed.
	Rubric         string `json:"rubric,omitzero" persist:",ref=rubric" posted:"always"`
	FromAttendance bool   `json:"from_attendance,omitzero" posted:"always"`
	// Standards are the ids of those that the work is to be rated on. A rating counts whether or not it is listed.
	Standards []string `json:"standards,omitzero" posted:"always"`
}

// Possible is what the assignment adds to the points possible.
func (a Assignment) Possible() Decimal {
	if a.ExtraCredit {
		return 0
	}
	return a.Points
}

// CurveKind names a way to raise an assignment's scores.
type CurveKind string

// The curves.
const (
	AddPoints  CurveKind = "add"
	ScaleToTop CurveKind = "top"
	SquareRoot CurveKind = "sqrt"
)

// Curve raises an assignment's scores without changing what is stored.
type Curve struct {
	Kind CurveKind `json:"kind,omitzero" posted:"always"`
	// Amount is the points that AddPoints adds, or the score that ScaleToTop
	// makes full marks; for that, 0 means the class's best score.
	Amount Decimal `json:"amount,omitzero" posted:"always"`
	// BestElsewhere is, in a copy that holds only some sections, the best score in the others. It is never saved.
	BestElsewhere Decimal `json:"best_elsewhere,omitzero" posted:"never"`
}

// Student is one row of the grade book.
type Student struct {
	ID   string `json:"id" persist:",key,generated" posted:"always"`
	Name string `json:"name" posted:"always"`
	// Number is the school's own id for the student.
	Number  string `json:"number,omitzero" posted:"never"`
	Email   string `json:"email,omitzero" posted:"never"`
	Section string `json:"section,omitzero" posted:"never"`
	// Note is for the course's staff alone.
	Note     string   `json:"note,omitzero" posted:"never"`
	Override Override `json:"override,omitzero" posted:"grades"`
	External External `json:"external,omitzero" posted:"never"`
	Position int      `json:"position,omitzero" posted:"always"`
	// Joined and Left are the student's first and last day. Either may be empty.
	Joined string `json:"joined,omitzero" posted:"always"`
	Left   string `json:"left,omitzero" posted:"always"`
}

// Override replaces a student's course or period grade with a percentage, a letter or both.
type Override struct {
	Percent NullDecimal `json:"percent,omitzero" posted:"always"`
	Letter  string      `json:"letter,omitzero" posted:"always"`
	Reason  string      `json:"reason,omitzero" posted:"never"`
}

// Score is what one student has for one assignment.
type Score struct {
	// ID is "<assignment id>:<student id>", so that two teachers who fill one
	// cell while apart touch one object.
	ID         string `json:"id" persist:",key" posted:"always"`
	Assignment string `json:"assignment" persist:",parent=assignment,derived" posted:"always"`
	Student    string `json:"student" persist:",parent=student,derived" posted:"always"`
	Value      Value  `json:"value" persist:",flat" posted:"always"`
	Comment    string `json:"comment,omitzero" posted:"always"`
	// Waived spares this score the late penalty.
	Waived bool `json:"waived,omitzero" posted:"always"`
}

// Derive fills in Assignment and Student from the ID.
func (s *Score) Derive() { s.Assignment, s.Student, _ = strings.Cut(s.ID, ":") }

// Cell says where the score stands.
func (s Score) Cell() Cell { return Cell{s.Assignment, s.Student} }

// IsEmpty reports whether the score says nothing that a blank cell does not.
func (s Score) IsEmpty() bool { return s.Value == Value{} && s.Comment == "" && !s.Waived }

// Cell names a place in the grade book.
type Cell struct{ Assignment, Student string }

// ID is the id of the cell's score.
func (c Cell) ID() string { return c.Assignment + ":" + c.Student }

// Blank is the cell's score before anything is entered.
func (c Cell) Blank() Score { return Score{ID: c.ID(), Assignment: c.Assignment, Student: c.Student} }
