package protocol

import (
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// History is a page of a course's changes, newest first.
type History struct {
	Entries []HistoryEntry `json:"entries"`
	// Next, passed back as "before", gives the following page.
	Next string `json:"next,omitempty"`
}

// HistoryEntry is one change to one object.
type HistoryEntry struct {
	Before persist.Object `json:"before"`
	After  persist.Object `json:"after"`
	By     string         `json:"by"`
	At     int64          `json:"at"`
	// Change is the same for entries that were committed together. In a brief page, Size is how many there are.
	Change string `json:"change"`
	Size   int    `json:"size,omitzero"`
	// WasOutOf and OutOf are a score's maximum before and after.
	WasOutOf model.NullDecimal `json:"was_out_of,omitzero"`
	OutOf    model.NullDecimal `json:"out_of,omitzero"`
	// WasMarks and Marks are the scale that it was a mark on, before and after. They are zero for points.
	// On a change to an assignment's key, they are the scale of that key.
	WasMarks Scale `json:"was_marks,omitzero"`
	Marks    Scale `json:"marks,omitzero"`
}

// Scale is the two ends of a course's marks.
type Scale struct {
	Best  model.Decimal `json:"best"`
	Worst model.Decimal `json:"worst"`
}

// StudentData is everything that a course holds about one student.
type StudentData struct {
	Format string `json:"format"`
	Course string `json:"course"`
	// Records are the student, their scores and conflicts over them, hidden and deleted ones included.
	Records []persist.Object `json:"records"`
	// Assignments says what the scores were for.
	Assignments []persist.Object `json:"assignments"`
	// Periods says the same of period grades. Marks is the scale of any assignment that is entered as a mark.
	Periods []model.Period `json:"periods,omitempty"`
	Marks   model.Marks    `json:"marks,omitzero"`
	// These say what the student's picks, ratings, marks of attendance and seats mean.
	Rubrics       []model.Rubric       `json:"rubrics,omitempty"`
	Standards     []model.Standard     `json:"standards,omitempty"`
	Meetings      []model.Meeting      `json:"meetings,omitempty"`
	SeatingCharts []model.SeatingChart `json:"seating_charts,omitempty"`

	History []HistoryEntry `json:"history"`
	Codes   []CodeState    `json:"codes"`
}
