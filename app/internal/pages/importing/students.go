package importing

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/previews"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// matchTags say how a row was joined to a student of the course.
var matchTags = map[preview.Match]message.Key{
	preview.ByID:     "by id",
	preview.ByEmail:  "by e-mail",
	preview.ByName:   "by name",
	preview.ByChoice: "your choice",
	preview.ByMemory: "as last time",
}

func (c cards) students() g.Node {
	rows := urgentFirst(c.answer.Students, func(row preview.Student) bool { return row.Match == preview.Added })
	rows = urgentFirst(rows, func(row preview.Student) bool {
		return row.Match == preview.Undecided || row.Match == preview.ByMemory || c.choices.Students[row.Row] != ""
	})
	title := say.Text("Students")
	head := ui.Head(ui.Column("In the file"), ui.Column("In the course"), h.Td())
	return ui.Card(title, h.ID("import-students"),
		ui.Hint(matchTally(rows)),
		paged(c.tables, title, head, rows, c.studentRow))
}

func matchTally(rows []preview.Student) string {
	counts := map[preview.Match]int{}
	for _, row := range rows {
		counts[row.Match]++
	}
	return ui.Facts(
		previews.IfAny(counts[preview.Undecided], "{{count}} not certain", "{{count}} not certain"),
		previews.IfAny(counts[preview.Added], "{{count}} new", "{{count}} new"),
		previews.IfAny(counts[preview.ByID], "{{count}} by id", "{{count}} by id"),
		previews.IfAny(counts[preview.ByEmail], "{{count}} by e-mail", "{{count}} by e-mail"),
		previews.IfAny(counts[preview.ByName], "{{count}} by name", "{{count}} by name"),
		previews.IfAny(counts[preview.ByChoice], "{{count}} your choice", "{{count}} your choice"),
		previews.IfAny(counts[preview.ByMemory], "{{count}} as last time", "{{count}} as last time"),
		previews.IfAny(counts[preview.LeftOut], "{{count}} left out", "{{count}} left out"))
}

func (c cards) studentRow(row preview.Student) g.Node {
	action, label := say.Text("Change"), say.Text("Change {{student}}", row.Name)
	var place g.Node
	if row.Match == preview.Undecided {
		action, label = say.Text("Choose"), say.Text("Choose {{student}}", row.Name)
		place = h.Small(ui.Text("Row {{row}}", row.Row))
	}
	button := ui.Action(action, func() { c.openMatch(row) }, ui.Quiet, h.Aria("label", label))
	return h.Tr(h.Td(g.Text(row.Name), place), h.Td(c.outcome(row)), h.Td(h.Class("number"), button))
}

// outcome says whom a row would become.
func (c cards) outcome(row preview.Student) g.Node {
	switch {
	case row.Student != "":
		return c.matched(row)
	case row.Match == preview.Undecided:
		return ui.Warning(say.Text("Not certain; left out until you choose"))
	case row.Match == preview.Added:
		return ui.Text("New student")
	}
	return ui.Text("Left out")
}

func (c cards) matched(row preview.Student) g.Node {
	var name string // the device may not have the student yet
	if at := slices.IndexFunc(c.course.Students, func(s model.Student) bool { return s.ID == row.Student }); at >= 0 {
		name = c.course.Students[at].Name
	}
	var gains []string
	for _, gain := range row.SaidGains() {
		gains = append(gains, say.Message(gain))
	}
	return g.Group{
		g.Text(name + " "), // so that the tag can wrap without the last name
		ui.Tag(say.Text(matchTags[row.Match])),
		g.If(len(gains) > 0, h.Small(ui.Text("Gains: {{details}}", say.List(gains)))),
	}
}

// openMatch offers the students whom no other row has.
func (c cards) openMatch(row preview.Student) {
	taken := map[string]bool{}
	for _, other := range c.answer.Students {
		taken[other.Student] = other.Row != row.Row
	}
	offered := []ui.Choice{
		{Value: preview.LeaveOut, Label: say.Text("Nobody: leave the row out")},
		{Value: preview.AddNew, Label: say.Text("A new student")},
	}
	for _, s := range c.course.Students {
		if !taken[s.ID] {
			offered = append(offered, ui.Choice{Value: s.ID, Label: ui.Facts(s.Name, s.Number, s.Email, s.Section)})
		}
	}
	chosen := preview.LeaveOut
	if row.Student != "" {
		chosen = row.Student
	} else if row.Match == preview.Added {
		chosen = preview.AddNew
	}
	c.dialogs.Show(&page.Dialog{
		Title:  say.Text("{{student}}, row {{row}}", row.Name, row.Row),
		Body:   func() g.Node { return ui.SelectField(say.Text("This row is"), &chosen, offered...) },
		Submit: say.Text("Done"),
		Save: func() error {
			c.choices.Students[row.Row] = chosen
			return nil
		},
	})
}
