package seating

import (
	"cmp"
	"math/rand/v2"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/order"
	"gradebook/shared/model"
)

func (p *seatingPage) arrangingTools() g.Node {
	c := p.c
	advice := say.Text("Drag a student, or choose one and then a desk.")
	if held := p.room.student(p.held); held != nil {
		advice = say.Text("Now choose a desk for {{name}}.", held.Name)
	}
	menu := c.Dialogs.OpensMenu(func() g.Node { return p.seatingActions(c.Dialogs.Item) })
	return g.Group{
		h.Button(h.Type("button"), menu, ui.Text("Seat everyone"), ui.Down),
		ui.Action(say.Text("Room size…"), p.openSize),
		ui.IconButton(ui.Undo, c.UndoTitle(), ui.OnClick(c.UndoAndTell), g.If(c.UndoLabel() == "", h.Disabled())),
		h.P(h.Class("hint advice"), h.Role("status"), g.Text(advice)),
	}
}

func (p *seatingPage) seatingActions(button func(label string, do func(), more ...g.Node) g.Node) g.Node {
	byName := func(lastName bool) {
		ranks, students := grid.RankNames(p.c.Students, lastName), slices.Clone(p.room.students)
		order.By(students, func(a, b *model.Student) int { return ranks[a.ID] - ranks[b.ID] })
		p.seatAll(students, say.Text("Seated everyone by name."))
	}
	atRandom := func() {
		students := slices.Clone(p.room.students)
		rand.Shuffle(len(students), func(i, j int) { students[i], students[j] = students[j], students[i] })
		p.seatAll(students, say.Text("Seated everyone at random."))
	}
	return g.Group{
		button(say.Text("By first name"), func() { byName(false) }),
		button(say.Text("By last name"), func() { byName(true) }),
		button(say.Text("At random"), atRandom),
	}
}

func (p *seatingPage) seatAll(students []*model.Student, done string) {
	chart, seats := p.room.seatAll(students)
	p.mode, p.held, p.focus = arranging, "", ""
	p.c.Did(done, p.c.SaveSeating(say.Text("seating everyone"), chart, seats...))
}

func (p *seatingPage) openSize() {
	seen := p.room.SeatingChart
	wanted := seen
	var numbers ui.Numbers
	rows, columns := say.Text("Rows"), say.Text("Desks in a row")
	p.c.Dialogs.Show(&page.Dialog{
		Title: say.Text("Room size"),
		Body: func() g.Node {
			return g.Group{
				ui.Row(ui.Field(rows, numbers.Whole(rows, &wanted.Rows)),
					ui.Field(columns, numbers.Whole(columns, &wanted.Columns))),
				ui.Hint(say.Text("Anyone whose desk goes is moved to a free one. Leave desks empty for aisles.")),
			}
		},
		Submit: say.Text("Save"),
		Save: func() error {
			if err := cmp.Or(numbers.Err(), wanted.Validate()); err != nil || wanted == seen {
				return err
			}
			seats, standing := p.room.refit(wanted)
			done := ui.Sentences(say.Text("Changed the room’s size."), ui.When(standing > 0,
				say.Count(standing, "{{count}} student has no seat now.", "{{count}} students have no seat now.")))
			return p.c.Announce(done, p.c.SaveSeating(say.Text("changing the room’s size"), wanted, seats...))
		},
	})
}

// choose is a tap on a student, a desk or the place for those who have no seat.
func (p *seatingPage) choose(mark string) {
	switch student := p.room.student(mark); {
	case p.held == mark:
		p.held = ""
	case p.room.student(p.held) != nil:
		p.move(p.held, mark)
	case student != nil:
		p.held = mark
	}
}

// move puts a student at what has the mark. Whoever is there takes their old place.
func (p *seatingPage) move(id, mark string) {
	r := &p.room
	student, other := r.student(id), r.student(mark)
	if student == nil || mark == "" {
		return
	}
	from, to := r.deskOf(student), p.deskAt(mark)
	if other == nil && r.has(to) && len(r.at[r.index(to)]) > 0 {
		other = r.at[r.index(to)][0]
	}
	p.held = ""
	p.focusOn(id)
	if from == to {
		return
	}
	seats := []model.Seat{{Student: id, Desk: to}}
	if other != nil && r.has(to) {
		seats = append(seats, model.Seat{Student: other.ID, Desk: from})
	}
	p.c.Notices.Report(p.c.SaveSeating(say.Text("moving {{name}}", student.Name), r.SeatingChart, seats...))
}
