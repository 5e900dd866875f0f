package grades

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/parts/dropdown"
	"gradebook/app/internal/parts/files"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/parts/share"
	"gradebook/app/internal/parts/shortcuts"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/message"
	"gradebook/internal/year"
)

// toolbar has Undo and Redo outside its steady parts, because their labels change with every score.
func (p *grades) toolbar() g.Node {
	c := p.c
	return h.Div(h.ID("toolbar"), h.Class("toolbar"),
		p.tools(),
		p.stepButton(ui.Undo, c.UndoTitle(), c.UndoLabel() != "", c.UndoAndTell),
		p.stepButton(ui.Redo, c.RedoTitle(), c.RedoLabel() != "", c.RedoAndTell),
		p.moreTools())
}

func (p *grades) tools() g.Node {
	c, private := p.c, p.c.PrivateTo() != ""
	setPrivacy := func(on bool) { c.SetPrivacy(ui.When(on, c.Grid().Cursor.Student)) }
	return ui.Steady("div", "tools",
		g.If(c.May(access.Teach), g.Group{
			ui.Action(say.Text("Add assignment"), func() { assignmentform.Open(c, "") }, ui.Primary),
			ui.Action(say.Text("Add students"), func() { roster.OpenAdd(c) }),
		}),
		g.If(c.Course.Archived, ui.Tag(say.Text("Archived"))),
		g.If(!c.Person.May(access.Grade, access.AnyCourse), ui.Tag(say.Text("View only"))),
		g.Iff(!private, p.filters),
		g.Iff(private && (c.Course.WeightPeriods || p.table.Period() != ""), p.periodChooser),
		h.Span(h.Class("spacer")),
		ui.Switch(say.Text("Privacy"), private, setPrivacy,
			h.Role("switch"), h.Title(say.Text("Show only the selected student"))))
}

func (p *grades) stepButton(icon ui.Icon, title string, possible bool, step func()) g.Node {
	return ui.IconButton(icon, title, g.If(!possible, h.Disabled()), ui.OnClick(func() {
		step()
		p.takeFocus()
	}))
}

func (p *grades) moreTools() g.Node {
	c := p.c
	return ui.Steady("div", "more-tools",
		ui.IconButton(ui.Help, say.Text("Keyboard help"), ui.OnClick(func() { shortcuts.OpenHelp(c) })),
		h.Button(h.Type("button"), c.Dialogs.OpensMenu(func() g.Node { return files.MenuItems(c) }), ui.Text("Files")),
		ui.Action(say.Text("Share"), func() { share.Open(c) }))
}

func (p *grades) filters() g.Node {
	book, filter := p.c.Book, p.table.Arrangement().Filter
	needs := []ui.Choice{
		{Label: say.Text("Everyone")},
		{Value: string(grid.MissingWork), Label: say.Text("Missing work")},
		{Value: string(grid.UngradedWork), Label: say.Text("Ungraded work")},
	}
	if marks := book.Course.Marks; !marks.InUse() || marks.Pass.Valid || filter.Need == grid.Failing {
		needs = append(needs, ui.Choice{Value: string(grid.Failing), Label: say.Text("Failing")})
	}
	if p.table.Enrolled() < len(book.Students) || filter.Need == grid.Withdrawn {
		needs = append(needs, ui.Choice{Value: string(grid.Withdrawn), Label: say.Text("Withdrawn")})
	}
	return g.Group{
		p.search(filter.Search),
		p.chooser("Section", filter.Section, dropdown.Sections(p.c.Sheet, filter.Section),
			func(f *grid.Filter, section string) { f.Section = section }),
		p.chooser("Category", filter.Category, dropdown.Categories(book, say.Text("All categories")),
			func(f *grid.Filter, id string) { f.Category = id }),
		p.periodChooser(),
		p.chooser("Show", string(filter.Need), needs,
			func(f *grid.Filter, need string) { f.Need = grid.Need(need) }),
	}
}

func (p *grades) periodChooser() g.Node {
	choices := []ui.Choice{{Label: say.Text("All periods")}}
	for _, node := range year.Tree(p.c.Periods) {
		indent := strings.Repeat("\u00a0\u00a0", node.Depth) // a list drops ordinary spaces
		choices = append(choices, ui.Choice{Value: node.ID, Label: indent + node.Name})
	}
	return p.chooser("Period", p.table.Period(), choices, func(f *grid.Filter, id string) { f.Period = id })
}

func (p *grades) search(text string) g.Node {
	label := say.Text("Find a student")
	return h.Input(h.ID("search"), h.Type("search"), h.Placeholder(label), h.Aria("label", label), ui.Holds(text),
		ui.On("input", func(e *ui.Event) { p.c.Arrange(func(a *grid.Arrangement) { a.Search = e.Value }) }),
		ui.On("keydown", func(e *ui.Event) {
			if e.Key == "Enter" || e.Key == "ArrowDown" {
				e.Prevent = true
				p.takeFocus()
			}
		}))
}

// chooser is one filter. It is left out while there is nothing to choose between.
func (p *grades) chooser(label message.Key, chosen string, all []ui.Choice, set func(*grid.Filter, string)) g.Node {
	if len(all) <= 1 && chosen == "" {
		return nil
	}
	choose := func(value string) { p.c.Arrange(func(a *grid.Arrangement) { set(&a.Filter, value) }) }
	return ui.Chooser(chosen, all, choose,
		h.ID("filter-"+string(label)), h.Aria("label", say.Text(label)), g.If(chosen != "", h.Class("chosen")))
}

func (p *grades) clearFilters() {
	p.c.Arrange(func(a *grid.Arrangement) { a.Filter = grid.Filter{Only: a.Only, Period: a.Period} })
}

func (p *grades) showWithdrawn() {
	p.c.Arrange(func(a *grid.Arrangement) { a.Need = grid.Withdrawn })
}
