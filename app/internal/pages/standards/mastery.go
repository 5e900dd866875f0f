package standards

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/gridview"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/naming"
	"gradebook/app/internal/parts/shortcuts"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/shared/model"
)

// manyStandards is how many make the page start with only those that are in use.
const manyStandards = 60

type masteryPage struct {
	board
	onlyInUse bool
}

// IsOn reports whether a course has standards turned on.
func IsOn(on model.Features) bool { return on.Standards }

// Mastery is the page of each student's result on each standard.
func Mastery(c page.Course) page.Page {
	p := &masteryPage{onlyInUse: len(c.Standards) > manyStandards}
	p.open(c, func(tree []mastery.Node) []mastery.Node {
		if !p.onlyInUse {
			return tree
		}
		inUse := ratedOn(c.Book, "")
		return mastery.Keep(tree, func(n mastery.Node) bool { return inUse[n.ID] })
	})
	return func() page.View {
		if len(c.Standards) == 0 {
			return page.Headed(say.Text("Standards"), noStandards(c))
		}
		p.follow()
		return p.view(say.Text("Standards"), p.tools(), p.content)
	}
}

func (p *masteryPage) tools() g.Node {
	c := p.c
	narrow := func(on bool) {
		p.onlyInUse = on
		p.table.Arrange(p.arrangement())
	}
	list, rules := say.Text("Standards list"), say.Text("Method and levels")
	if c.Tab.Phone {
		list, rules = say.Text("List"), say.Text("Method")
	}
	return g.Group{
		h.H1(h.Class("unseen"), ui.Text("Standards")),
		g.If(len(c.Assignments) > 0,
			h.Button(h.Type("button"), ui.Primary, c.Dialogs.OpensMenu(p.workMenu), ui.Text("Rate work"))),
		ui.LinkButton(c.At("standards-list"), list),
		g.If(c.May(access.Teach), ui.Action(rules, func() { openRules(c) })),
		p.sectionChooser(),
		g.If(len(c.Standards) > manyStandards || p.onlyInUse,
			ui.Switch(say.Text("Only those in use"), p.onlyInUse, narrow)),
	}
}

// workMenu has the newest work first, and work with standards before the rest.
func (p *masteryPage) workMenu() g.Node {
	var linked, others g.Group
	for _, a := range slices.Backward(p.c.Assignments) {
		link, rubric := ui.LinkTo(p.c.At("standards", a.ID), a.Name), p.c.Rubric(a.Rubric)
		hasStandard := func(criterion model.Criterion) bool { return criterion.Standard != "" }
		if len(a.Standards) > 0 || rubric != nil && slices.ContainsFunc(rubric.Criteria, hasStandard) {
			linked = append(linked, link)
		} else {
			others = append(others, link)
		}
	}
	return g.Group{linked, g.If(len(others) > 0, h.P(h.Class("menu-title"), ui.Text("With no standards yet"))), others}
}

func (p *masteryPage) content() g.Node {
	if len(p.table.Columns) == grid.Fixed {
		return ui.Empty(say.Text("No standard is in use"), say.Text("Choose some for a piece of work, and rate it."))
	}
	cursor := p.table.Cursor
	about := say.Text("Each result is {{method}}.", naming.Method(p.c.Course.Mastery))
	cells := filling{
		label: say.Text("Mastery"), totalTitle: say.Text("Mastered"), cell: p.cell, foot: p.foot,
		extra: func(string) string { return "" }, field: p.field(false, h.ReadOnly(), ui.On("keydown", p.key)),
	}
	return g.Group{
		p.draw(cells, ui.On("mousedown", p.mouseDown), ui.On("click", p.click)),
		ui.Steady("div", "cell-bar", ui.Bold(p.title(cursor)), h.Div(h.Class("about"), ui.Hint(about)),
			ui.Action(say.Text("Explain"), func() { p.explain(cursor) }, ui.Quiet)),
	}
}

func (p *masteryPage) cell(place grid.Place) (classes string, content g.Node) {
	c, all := p.c, p.c.Mastery(place.Student)
	if place.Column.Kind == grid.Total {
		count := say.Text("{{mastered}} of {{rated}}", mastery.Mastered(c.Course.Mastery, all), all.Rated)
		letter := ui.When(c.Course.Mastery.DecidesLetter(), c.Standing(place.Student).Letter)
		return "", g.Group{h.Span(g.Text(ui.When(all.Rated > 0, count))), g.Text(" "), h.B(g.Text(letter))}
	}
	node := p.nodes[place.Column.ID]
	classes = ui.When(node.Inside > 0, "group")
	if node.Index < 0 {
		return classes, nil
	}
	result := &all.Standards[node.Index]
	if !result.Level.Valid && len(result.Evidence) == 0 {
		return classes, nil
	}
	var tick g.Node
	if result.Reaches(c.Course.Mastery.OrDefault().At.Decimal) {
		classes, tick = ui.Classes(classes, "mastered"), ui.Check
	}
	return classes, g.Group{
		h.Span(tick, g.Text(mastery.Figure(result)), mastery.Trend(all, node.Index)),
		h.Small(g.Text(" " + result.Name)), g.If(tick != nil, ui.ForScreenReaders(say.Text("mastered"))),
	}
}

// isHuge reports whether everyone's results would be too many for a browser to keep.
func isHuge(c page.Course) bool { return len(c.Students)*len(c.Standards) > 200_000 }

// foot counts those shown who have mastered a standard, out of those who have a result.
func (p *masteryPage) foot(column grid.Column) string {
	if column.Kind != grid.Score {
		return ui.When(column.Kind == grid.Name, say.Text("Mastered by"))
	}
	if isHuge(p.c) {
		return ""
	}
	standard, at := p.nodes[column.ID].Index, p.c.Course.Mastery.OrDefault().At.Decimal
	mastered, rated := 0, 0
	for i := 0; standard >= 0 && i < len(p.table.Rows); i++ {
		if result := &p.c.Mastery(p.table.Rows[i]).Standards[standard]; result.Reaches(at) {
			mastered, rated = mastered+1, rated+1
		} else if result.Level.Valid {
			rated++
		}
	}
	if rated == 0 {
		return words.Dash
	}
	return say.Text("{{mastered}} of {{rated}}", mastered, rated)
}

func (p *masteryPage) mouseDown(e *ui.Event) {
	place, where := gridview.Pointed(p.table, e)
	e.Prevent = true
	if p.focus++; where == gridview.InBody {
		p.table.MoveTo(place)
	}
}

// click explains the cursor's cell, since scrolling that into sight may have put another under the pointer.
func (p *masteryPage) click(e *ui.Event) {
	if _, where := gridview.Pointed(p.table, e); where == gridview.InBody {
		p.explain(p.table.Cursor)
	}
}

func (p *masteryPage) key(e *ui.Event) {
	switch {
	case e.Key == "Enter":
		e.Prevent = true
		p.explain(p.table.Cursor)
	case p.leaves(e, false) || e.Key == "Tab":
	default:
		if e.Prevent, _ = p.table.Move(grid.Key{Name: e.Key, Ctrl: e.Ctrl}, false); !e.Prevent {
			shortcuts.Handle(p.c, e)
		}
	}
}
