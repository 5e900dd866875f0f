package seating

import (
	"slices"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/attend"
	"gradebook/shared/model"
)

// room is a chart with who sits where.
type room struct {
	model.SeatingChart
	exists bool
	// students are the section's who have not withdrawn, in name order.
	students []*model.Student
	// at has everyone at each desk, by its index. Two teachers who were apart may have put two at one.
	at       [][]*model.Student
	unseated []*model.Student
}

func newRoom(c page.Course, register *attend.Register) (r room) {
	r.SeatingChart, r.exists = c.Chart(register.Section)
	r.at = make([][]*model.Student, r.Rows*r.Columns)
	for i := range register.Students {
		student := &register.Students[i]
		if c.Withdrawn(*student) {
			continue
		}
		r.students = append(r.students, student)
		if desk := c.Seat(r.ID, student.ID).Desk; r.has(desk) {
			r.at[r.index(desk)] = append(r.at[r.index(desk)], student)
		} else {
			r.unseated = append(r.unseated, student)
		}
	}
	return r
}

func (r *room) has(desk model.Desk) bool {
	return desk.Row >= 1 && desk.Row <= r.Rows && desk.Column >= 1 && desk.Column <= r.Columns
}

// index counts desks from 0, row by row from the front.
func (r *room) index(desk model.Desk) int { return (desk.Row-1)*r.Columns + desk.Column - 1 }

func (r *room) desk(index int) model.Desk {
	return model.Desk{Row: index/r.Columns + 1, Column: index%r.Columns + 1}
}

// student returns one of the room's, or nil.
func (r *room) student(id string) *model.Student {
	for _, student := range r.students {
		if student.ID == id {
			return student
		}
	}
	return nil
}

// deskOf is zero for someone who has no seat.
func (r *room) deskOf(student *model.Student) model.Desk {
	for i, sitters := range r.at {
		if slices.Contains(sitters, student) {
			return r.desk(i)
		}
	}
	return model.Desk{}
}

// grow gives the chart a desk for everyone, as far as a chart can have them. A new one is about square.
func (r *room) grow() {
	if !r.exists {
		r.Rows, r.Columns = 1, 6
		for r.Columns*r.Columns < len(r.students) && r.Columns < model.MaxChartSide {
			r.Columns++
		}
	}
	for r.Rows*r.Columns < len(r.students) && r.Rows < model.MaxChartSide {
		r.Rows++
	}
	for r.Rows*r.Columns < len(r.students) && r.Columns < model.MaxChartSide {
		r.Columns++
	}
}

// seatAll seats the students in their order from the front. It keeps to the desks that are in use, so that aisles stay.
func (r *room) seatAll(students []*model.Student) (chart model.SeatingChart, seats []model.Seat) {
	grown, spare := *r, len(students)
	grown.grow()
	for _, sitters := range r.at {
		spare -= min(len(sitters), 1)
	}
	seats = make([]model.Seat, len(students))
	var desks []model.Desk
	for i := range grown.Rows * grown.Columns {
		if desk := grown.desk(i); r.has(desk) && len(r.at[r.index(desk)]) > 0 {
			desks = append(desks, desk)
		} else if spare--; spare >= 0 {
			desks = append(desks, desk)
		}
	}
	for i, student := range students {
		if seats[i].Student = student.ID; i < len(desks) {
			seats[i].Desk = desks[i]
		}
	}
	return grown.SeatingChart, seats
}

// refit moves whoever would be outside a chart of another size to its free desks, from the back.
// It counts those for whom there is none: they keep their desk, in case the room grows again.
func (r *room) refit(chart model.SeatingChart) (seats []model.Seat, standing int) {
	resized := room{SeatingChart: chart}
	var free []model.Desk
	for i := range chart.Rows * chart.Columns {
		if desk := resized.desk(i); !r.has(desk) || len(r.at[r.index(desk)]) == 0 {
			free = append(free, desk)
		}
	}
	for i, sitters := range r.at {
		for _, student := range sitters {
			switch last := len(free) - 1; {
			case resized.has(r.desk(i)):
			case last < 0:
				standing++
			default:
				seats, free = append(seats, model.Seat{Student: student.ID, Desk: free[last]}), free[:last]
			}
		}
	}
	return seats, standing
}
