package model

import "strings"

// MaxChartSide is the most rows, and the most columns, that a seating chart has.
const MaxChartSide = 30

// SeatingChart is the room of one section. Without a section, it is the whole class's.
type SeatingChart struct {
	ID      string `json:"id" persist:",key" posted:"never"`
	Section string `json:"section,omitzero" posted:"never"`
	Rows    int    `json:"rows" posted:"never"`
	Columns int    `json:"columns" posted:"never"`
}

// Desk is a place in a chart, counted from 1. Its zero value is none.
type Desk struct {
	Row    int `json:"row" posted:"never"`
	Column int `json:"column" posted:"never"`
}

// Seat is where one student sits in one chart.
type Seat struct {
	// ID is "<chart id>:<student id>".
	ID      string `json:"id,omitzero" persist:",key" posted:"never"`
	Chart   string `json:"chart" persist:",parent=seating_chart,derived" posted:"never"`
	Student string `json:"student" persist:",parent=student,derived" posted:"never"`
	// Desk is one field, so that two moves of one student never merge into a place that neither chose.
	Desk Desk `json:"desk,omitzero" posted:"never"`
}

// Derive fills in Chart and Student from the ID.
func (s *Seat) Derive() { s.Chart, s.Student, _ = strings.Cut(s.ID, ":") }

func (s *Seat) join() { s.ID = s.Chart + ":" + s.Student }

// IsEmpty reports whether the student has no desk.
func (s Seat) IsEmpty() bool { return s.Desk == Desk{} }

// Seat returns a student's seat in a chart, which may be empty.
func (b *Book) Seat(chart, student string) Seat {
	blank := Seat{Chart: chart, Student: student}
	blank.join()
	return b.Seats.Get(student, blank.ID, blank)
}

// SetSeat puts the seat in place of any for the same chart and student.
func (b *Book) SetSeat(seat Seat) {
	seat.join()
	b.Seats.Put(seat.Student, seat.ID, &seat)
}
