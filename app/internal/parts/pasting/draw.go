package pasting

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/previews"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// mostOffered is the longest list of students that every row's chooser is drawn with unasked.
const mostOffered = 100

func (p *paste) draw() g.Node {
	o := p.outcome()
	return h.Div(h.ID("pasting"),
		ui.Hint(ui.Sentences(p.method(), say.Text("Nothing has changed yet."))),
		warn(previews.IfAny(o.private, "Privacy is on, so {{count}} other row is left out.",
			"Privacy is on, so {{count}} other rows are left out.")),
		g.Iff(p.c.PrivateTo() == "", p.drawRows),
		p.drawColumns(),
		p.drawUnreadable(o),
		p.drawScores(o))
}

func warn(text string) g.Node { return g.If(text != "", ui.Warning(text)) }

func section(title string, children ...g.Node) g.Node {
	return h.Section(h.H3(g.Text(title)), g.Group(children))
}

func (p *paste) method() string {
	switch {
	case p.headings == nil:
		return say.Text("Rows are matched by student. Columns go in order from the selected cell.")
	case !p.hasStudents():
		return say.Text("Columns are matched by heading. Rows go in order from the selected cell.")
	}
	return say.Text("Rows are matched by student, and columns by heading.")
}

// chooser is not kept as typing, since the block that it is about is not.
func (p *paste) chooser(label, chosen string, offered []ui.Choice, set func(string)) g.Node {
	choose := func(value string) {
		set(value)
		p.known = nil
	}
	offered = append([]ui.Choice{{Label: say.Text("Leave it out")}}, offered...)
	return ui.Chooser(chosen, offered, choose, h.Aria("label", label), ui.NotKept)
}

// drawRows asks about the rows that are in doubt.
func (p *paste) drawRows() g.Node {
	var asked []*row
	for _, r := range p.rows {
		if r.doubt != "" && p.hasScores(r) {
			asked = append(asked, r)
		}
	}
	if len(asked) == 0 {
		return nil
	}
	title, free := say.Text("Students"), p.freeStudents()
	head := ui.Head(ui.Column("Pasted"), ui.Column("In the course"))
	return section(title, h.Class("matching"),
		p.tables.Paged(title, head, len(asked), func(i int) g.Node { return p.drawRow(asked[i], free) }))
}

func (p *paste) drawRow(r *row, free []ui.Choice) g.Node {
	label := say.Text("Student for {{row}}", ui.Facts(r.place, r.label))
	if r.student != "" {
		free = append([]ui.Choice{{Value: r.student, Label: p.studentName(r.student)}}, free...)
	}
	control := ui.Action(say.Text("Choose"), func() { r.choosing = true }, h.Aria("label", label))
	if len(free) <= mostOffered || r.choosing || r.student != "" {
		control = p.chooser(label, r.student, free, func(id string) { r.student = id })
	}
	// Its first scores tell one namesake's row from another's.
	var facts []string
	for _, c := range p.columns[:min(len(p.columns), 4)] {
		facts = append(facts, r.at(c.index))
	}
	return h.Tr(
		h.Td(ui.Bold(cmp.Or(r.label, r.place)), g.If(r.label != "", h.Small(g.Text(r.place))),
			h.Small(g.Text(ui.Facts(facts...)))),
		h.Td(control, warn(ui.When(r.student == "", say.Text(r.doubt)))))
}

// drawColumns leaves out those that their headings have settled.
func (p *paste) drawColumns() g.Node {
	var asked, rest []*column
	for _, c := range p.columns {
		switch _, err := p.workOf(c); {
		case c.why != "" && !c.harmless, c.why == "" && err != nil && p.headings != nil:
			asked = append(asked, c)
		case c.why != "" || p.headings == nil || c.moved:
			rest = append(rest, c)
		}
	}
	listed := slices.Concat(asked, rest)
	if len(listed) == 0 {
		return nil
	}
	title, head := say.Text("Columns"), ui.Head(ui.Column("Pasted"), ui.Column("In the course"))
	return section(title, h.Class("matching"),
		p.tables.Paged(title, head, len(listed), func(i int) g.Node { return p.drawColumn(listed[i]) }))
}

func (p *paste) drawColumn(c *column) g.Node {
	var offered []ui.Choice
	if c.heading != "" && p.c.May(access.Teach) && p.c.PrivateTo() == "" {
		offered = append(offered, ui.Choice{Value: preview.AddNew, Label: say.Text("New assignment")})
	}
	for i := range p.c.Assignments {
		a := &p.c.Assignments[i]
		label := ui.Facts(a.Name, p.c.Period(a.Period).Name, words.Worth(*a))
		offered = append(offered, ui.Choice{Value: a.ID, Label: label})
	}
	label := say.Text("Assignment for {{column}}", c.title())
	return h.Tr(
		h.Td(ui.Bold(c.title()), h.Small(g.Text(p.sample(c)))),
		h.Td(p.chooser(label, c.work, offered, func(work string) { p.choose(c, work) }), p.columnNote(c)))
}

// sample is a column's first few cells.
func (p *paste) sample(c *column) string {
	var cells []string
	for _, r := range p.rows {
		if only := p.c.PrivateTo(); len(cells) < 3 && r.at(c.index) != "" && (only == "" || r.student == only) {
			cells = append(cells, r.at(c.index))
		}
	}
	return ui.Facts(cells...)
}

func (p *paste) columnNote(c *column) g.Node {
	switch work, err := p.workOf(c); {
	case c.work == preview.AddNew:
		return p.newWork(c, work)
	case c.work != "" && err != nil:
		return ui.Warning(say.Error(err))
	case c.work != "" || c.why == "":
		return nil
	case c.harmless:
		return h.Small(g.Text(say.Text(c.why)))
	}
	return ui.Warning(say.Text(c.why))
}

func (p *paste) newWork(c *column, work model.Assignment) g.Node {
	place := ui.Facts(p.c.Category(work.Category).Name, p.c.Period(work.Period).Name)
	if work.Entry == model.EntryMark {
		return h.Small(g.Text(ui.Facts(words.Worth(work), place)))
	}
	read := func(text string) (model.NullDecimal, error) {
		number, err := ui.ParseNumber(text)
		c.maximum, p.known = model.NullDecimal{Decimal: number, Valid: text != "" && err == nil}, nil
		return c.maximum, err
	}
	field := c.numbers.Parsed(say.Text("{{assignment}} is out of", work.Name), &c.maximum, read, ui.NotKept)
	return ui.Row(h.Span(ui.Text("Out of")), field, h.Small(g.Text(place)))
}

func (p *paste) drawUnreadable(o *outcome) g.Node {
	if len(o.unreadable) == 0 {
		return nil
	}
	title := say.Text("Not pasted")
	row := func(i int) g.Node {
		return h.Tr(h.Td(g.Text(o.unreadable[i].where)), h.Td(g.Text(o.unreadable[i].why)))
	}
	return section(title, p.tables.Paged(title, ui.Head(ui.Column("Where"), ui.Column("Why")), len(o.unreadable), row))
}

func (p *paste) drawScores(o *outcome) g.Node {
	title := say.Text("Scores")
	tally := ui.Facts(previews.Counts(o.replaced, len(o.changes)-o.replaced, o.unchanged),
		previews.IfAny(o.kept, "{{count}} kept although pasted blank", "{{count}} kept although pasted blank"))
	row := func(i int) g.Node {
		show := func(value model.Value) string { return words.Score(p.c.Course, *o.changes[i].work, value) }
		return previews.ChangeRow(o.changes[i].Change, show)
	}
	return section(title,
		ui.Hint(cmp.Or(tally, say.Text("No score has a place yet."))),
		warn(previews.IfAny(o.unusual, "{{count}} score is far outside its assignment's range.",
			"{{count}} scores are far outside their assignments' ranges.")),
		g.If(len(o.overtaken) > 0, h.Div(h.Role("alert"),
			ui.Warning(say.Text("Someone has just changed these. Both scores are kept until you choose.")),
			ui.FirstOf(5, o.overtaken, g.Text))),
		p.tables.Paged(title, previews.ChangesHead(), len(o.changes), row))
}
