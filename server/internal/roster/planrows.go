package roster

import (
	"cmp"
	"slices"

	"gradebook/internal/message"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
)

// seat is a pupil's place in a course, as the file has it.
type seat struct {
	store.Pupil
	// joined may be empty. left is empty unless they have left.
	joined, left string
	section      string
	external     model.External
}

// planCourse plans a course with the classes that go into it, if any. They are whole if they are all of it.
func (p *planner) planCourse(course *CourseState, lessons []lesson, whole bool) {
	c := &CourseChange{Course: course.course.ID, Name: course.course.Name, seen: course, wasIn: p.wasIn(lessons...)}
	for _, l := range lessons {
		if c.Course == "" || c.wasIn[l.Key] != c.Course {
			c.Classes, c.external = append(c.Classes, l.Key), l.External
		}
		for _, login := range l.logins {
			if _, found := course.member(login); !found && !slices.Contains(c.Teachers, login) {
				c.Teachers = append(c.Teachers, login)
			}
		}
	}
	seats := p.seatsIn(lessons, len(c.Classes) == 0)
	linked := p.planLinkedRows(c, seats, whole)
	seats = slices.DeleteFunc(seats, func(s *seat) bool { return linked[s.Number] })
	p.planUnlinkedSeats(c, seats)
	if len(c.Classes)+len(c.Teachers)+len(c.Rows) > 0 {
		p.Courses = append(p.Courses, c)
	}
}

func (p *planner) wasIn(lessons ...lesson) map[string]string {
	was := map[string]string{}
	for _, l := range lessons {
		was[l.Key] = p.school.courseOf[l.Key]
	}
	return was
}

// seatsIn has one seat for each pupil. Whoever is new to a class that is underway joins it on the day.
func (p *planner) seatsIn(lessons []lesson, underway bool) (seats []*seat) {
	seated := map[string]*seat{}
	for _, l := range lessons {
		for _, e := range l.Enrolments {
			number, accepted := p.numberOf[e.Number]
			if !accepted {
				continue
			}
			s := p.seatFor(number, e)
			if underway {
				s.joined = cmp.Or(s.joined, p.Day)
			}
			if len(lessons) > 1 {
				s.section = l.Name
			}
			if earlier := seated[number]; earlier == nil {
				seated[number], seats = &s, append(seats, &s)
			} else if earlier.left != "" && (s.left == "" || s.left > earlier.left) {
				*earlier = s
			}
		}
	}
	return seats
}

func (p *planner) seatFor(number string, e detect.Enrolment) seat {
	pupil := p.pupils.byNumber[number]
	return seat{Pupil: pupil, joined: e.Joined, left: cmp.Or(p.ended(e.Stay), p.leftSchool(number)),
		external: external.Merged(p.inFile[number].External, e.External)}
}

func (p *planner) leftSchool(number string) string {
	return p.ended(detect.Stay{Left: p.pupils.byNumber[number].Left})
}

// planLinkedRows withdraws and returns the rows that have links, and says whose they are.
func (p *planner) planLinkedRows(c *CourseChange, seats []*seat, whole bool) (linked map[string]bool) {
	seatOf, rows := map[string]*seat{}, map[string]model.Student{}
	for _, s := range seats {
		seatOf[s.Number] = s
	}
	for _, row := range c.seen.rows {
		rows[row.ID] = row
	}
	linked = map[string]bool{}
	enrolled, unlisted := 0, 0
	for _, link := range c.seen.links {
		if link.Gone() {
			continue
		}
		linked[link.Number] = true
		row, s := rows[link.Student], seatOf[link.Number]
		fromRoster := whole && link.How == store.ByRoster && link.InForce() && row.Left == ""
		if fromRoster {
			enrolled++
		}
		switch {
		case !link.InForce():
			if s != nil && s.left == "" {
				p.noteUnusableRow(c, s, link)
			}
		case s != nil:
			c.follow(row, s, p.Day, link.How != store.ByRoster)
		case p.leftSchool(link.Number) != "":
			c.withdraw(row, link.Number, p.leftSchool(link.Number))
		case fromRoster && !p.spared[link.Number]:
			if unlisted++; !p.Unlisted.Kept {
				c.withdraw(row, link.Number, p.Day)
			}
		}
	}
	p.enrolled, p.Unlisted.Enrolments = p.enrolled+enrolled, p.Unlisted.Enrolments+unlisted
	p.Unlisted.Many = p.Unlisted.Many || unlisted > aFew && 2*unlisted > enrolled
	return linked
}

func (p *planner) noteUnusableRow(c *CourseChange, s *seat, link store.LinkedRow) {
	why := message.New("A teacher has renamed their row. Confirm or unlink it under To confirm.")
	if !link.Present {
		why = message.New("A teacher has put their row in the trash, and can restore it.")
	}
	p.Clashes = append(p.Clashes,
		Clash{Number: s.Number, Name: s.Name, Other: link.Name, Course: c.Name, Why: why.String()})
}

// planUnlinkedSeats links each seat to the row that a teacher has made for it, or else adds one.
func (p *planner) planUnlinkedSeats(c *CourseChange, seats []*seat) {
	if len(seats) == 0 {
		return
	}
	pairs := pairRows(c.seen, seats, p.pupils)
	position := 0
	for _, row := range c.seen.rows {
		position = max(position, row.Position)
	}
	for _, s := range seats {
		if row, found := pairs.sure[s]; found {
			c.follow(row, s, p.Day, true)
		} else if s.left != "" {
			continue
		} else if row, found := pairs.unsure[s]; found {
			why := message.New("A row has their number or their name, and may be someone else. " +
				"Settle it under To confirm, or ask the teacher to correct it.")
			p.Clashes = append(p.Clashes,
				Clash{Number: s.Number, Name: s.Name, Other: row.Name, Course: c.Name, Why: why.String()})
		} else {
			position++
			c.add(s, position)
		}
	}
}
