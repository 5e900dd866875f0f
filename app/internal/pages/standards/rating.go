package standards

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/parts/shortcuts"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/shared/model"
)

type ratingPage struct {
	board
	work     string
	typing   typing
	dragging bool
	// stuckAt is the cell of the last level typed or tapped, if the cursor could not move on from it.
	stuckAt grid.Place
}

// Rating is the page on which one piece of work is rated. Its address may name a cell, to put the cursor on.
func Rating(c page.Course) page.Page {
	p := &ratingPage{work: c.ItemID()}
	p.open(c, func(tree []mastery.Node) []mastery.Node {
		ids := ratedOn(c.Book, p.work)
		return slices.DeleteFunc(tree, func(n mastery.Node) bool { return !ids[n.ID] || n.Inside > 0 })
	})
	if student, standard, given := strings.Cut(c.Tab.Here.Param("cell"), ":"); given {
		place := placeOf(student, standard)
		if row, column := p.table.Position(place); row >= 0 && column >= 0 {
			p.table.MoveTo(place)
		}
	}
	return func() page.View {
		work, present := c.Assignment(p.work)
		if !present {
			p.setAside()
			return page.Missing(say.Text("This assignment is not in the course"))
		}
		p.follow()
		return p.view(say.Text("Rate {{name}}", work.Name), p.tools(work), p.content)
	}
}

func (p *ratingPage) cellOf(place grid.Place) model.Cell {
	return model.Cell{Assignment: p.work, Student: place.Student}
}

// rating is the one that was entered, which may be blank.
func (p *ratingPage) rating(place grid.Place) model.Rating {
	return p.c.Rating(p.cellOf(place), place.Column.ID)
}

// fromRubric is what the work's rubric gives, if anything.
func (p *ratingPage) fromRubric(place grid.Place) model.NullDecimal {
	if len(p.c.Picks.Under(place.Student, p.work)) == 0 { // as is usual, and the foot asks of every student
		return model.NullDecimal{}
	}
	work, _ := p.c.Assignment(p.work)
	return p.c.RatingFromPicks(&work, place.Student, place.Column.ID)
}

func (p *ratingPage) chooseStandards() { assignmentform.Open(p.c, p.work) }

func (p *ratingPage) tools(work model.Assignment) g.Node {
	c := p.c
	undo := func() {
		c.UndoAndTell()
		p.focus++
	}
	choose := ui.Action(say.Text("Choose standards"), p.chooseStandards)
	if c.Tab.Phone {
		choose = ui.IconButton(ui.Pencil, say.Text("Choose standards"), ui.OnClick(p.chooseStandards))
	}
	return g.Group{
		h.A(h.Href(c.At("standards")), h.Class("button icon-button"),
			h.Aria("label", say.Text("Back to mastery")), ui.Back),
		h.H1(g.Text(work.Name)),
		g.If(work.Hidden, ui.Tag(say.Text("Hidden"))), g.If(work.Omit, ui.Tag(say.Text("Not counted"))),
		p.sectionChooser(), h.Span(h.Class("spacer")),
		g.If(len(p.table.Columns) > grid.Fixed && c.May(access.Teach), choose),
		ui.IconButton(ui.Undo, c.UndoTitle(), g.If(c.UndoLabel() == "", h.Disabled()), ui.OnClick(undo)),
		g.If(!c.Tab.Phone,
			ui.IconButton(ui.Help, say.Text("Keyboard help"), ui.OnClick(func() { shortcuts.OpenRatingHelp(c) }))),
	}
}

func (p *ratingPage) content() g.Node {
	if len(p.c.Standards) == 0 {
		return noStandards(p.c)
	}
	if len(p.table.Columns) == grid.Fixed {
		return ui.Empty(say.Text("This work has no standards"), say.Text("Choose those that it shows, then rate each."),
			g.If(p.c.May(access.Teach), ui.Action(say.Text("Choose standards"), p.chooseStandards, ui.Primary)))
	}
	held := p.held()
	cells := filling{
		label: say.Text("Ratings"), totalTitle: say.Text("Score"), foot: p.foot, field: p.input(),
		cell:  func(place grid.Place) (string, g.Node) { return p.cell(place, held[place]) },
		extra: func(student string) string { return p.heldInRow(held, student) },
	}
	return g.Group{p.draw(cells, p.pointerHandlers()), p.bar(held[p.table.Cursor])}
}

func (p *ratingPage) cell(place grid.Place, held string) (classes string, content g.Node) {
	c := p.c
	if place.Column.Kind == grid.Total {
		value := c.Value(p.cellOf(place))
		return "", h.Span(g.Text(ui.When(value != model.Value{}, words.Value(value))))
	}
	if held != "" {
		return "score rejected", g.Group{h.Span(g.Text(held)), h.Small(g.Text(" " + say.Text("not saved")))}
	}
	entered := p.rating(place)
	level := cmp.Or(entered.Level, p.fromRubric(place))
	note := ui.When(level.Valid, mastery.NameOf(c.Course.Mastery, level.Decimal))
	switch excused := c.Scores[p.cellOf(place)].Value.Mark == model.Excused; {
	case c.Disputed(entered.ID):
		classes, note = "score disputed", say.Text("conflict")
	case excused:
		classes, note = "omitted", say.Text("excused")
	case level != entered.Level:
		classes, note = "from-rubric", say.Text("from rubric")
	}
	return classes, g.Group{h.Span(g.Text(say.Number(level))), h.Small(g.Text(" " + note))}
}

func (p *ratingPage) foot(column grid.Column) string {
	if column.Kind != grid.Score {
		return ui.When(column.Kind == grid.Name, say.Text("Rated"))
	}
	rated, isRated := 0, func(r model.Rating) bool { return r.Standard == column.ID && r.Level.Valid }
	for _, student := range p.table.Rows {
		if slices.ContainsFunc(p.c.Ratings.Under(student, p.work), isRated) ||
			p.fromRubric(grid.Place{Student: student, Column: column}).Valid {
			rated++
		}
	}
	return say.Text("{{rated}} of {{students}}", rated, len(p.table.Rows))
}

// bar says what the cursor's cell holds, and has a button for each level.
func (p *ratingPage) bar(held string) g.Node {
	c, cursor := p.c, p.table.Cursor
	levels := mastery.Offered(c.Course.Mastery)
	if len(levels) == 0 {
		for _, usual := range mastery.UsualLevels() {
			levels = append(levels, model.MasteryLevel{Level: usual.Level})
		}
	}
	keepFocus := ui.On("mousedown", score.LeaveFocus)
	var buttons g.Group
	for _, named := range levels {
		buttons = append(buttons, h.Button(h.Type("button"), keepFocus,
			ui.OnClick(func() { p.tap(named.Level.String()) }),
			ui.Bold(say.Number(named.Level)), h.Small(g.Text(" "+named.Name))))
	}
	buttons = append(buttons, ui.Action(say.Text("Clear"), p.clear, keepFocus))
	return ui.Steady("div", "cell-bar", h.Class("rating-bar"), ui.Bold(p.title(cursor)),
		h.Div(h.Class("about"), p.about(cursor, held)),
		ui.Action(say.Text("Explain"), func() { p.explain(cursor) }, ui.Quiet),
		g.If(p.refusal(cursor) == nil, h.Div(h.Class("levels"), buttons)))
}

func (p *ratingPage) about(place grid.Place, held string) g.Node {
	entered, picked := p.rating(place), p.fromRubric(place)
	switch locked := p.c.Locked(p.work); {
	case place.Column.Kind != grid.Score:
		return nil
	case held != "":
		_, err := mastery.ParseLevel(held, p.c.Course.Mastery)
		reason := say.Text("This is not saved. Press F2 and Enter to save it, or Escape to drop it.")
		if err = cmp.Or(locked, err); err != nil {
			reason = say.Error(err)
		}
		return ui.Warning(ui.Sentences(reason, ui.When(entered.Level.Valid,
			say.Text("The saved rating is {{level}}.", entered.Level))))
	case p.c.Disputed(entered.ID):
		return ui.Warning(say.Text("Two people gave different ratings. Settle it in Needs you."))
	case locked != nil:
		return ui.Hint(say.Error(locked))
	case picked.Valid && entered.Level.Valid:
		return ui.Hint(say.Text("The rubric gives {{level}}. Clear this rating to use that.", picked))
	case picked.Valid:
		return ui.Hint(say.Text("From the rubric. A rating here takes its place."))
	}
	return nil
}
