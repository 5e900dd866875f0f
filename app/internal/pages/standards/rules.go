package standards

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/naming"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/internal/order"
	"gradebook/shared/model"
)

var methods = []struct {
	method model.MasteryMethod
	label  message.Key
}{
	{model.Latest, "The latest rating"},
	{model.Highest, "The highest rating"},
	{model.Average, "The average"},
	{model.Median, "The middle rating (median)"},
	{model.Mode, "The commonest rating (mode)"},
	{model.Recent, "The average of the last few"},
	{model.Weighted, "Mostly the latest (weighted)"},
	{model.Decaying, "Older ratings fade (decaying)"},
	{model.NMastery, "Mastery shown several times"},
}

type rulesForm struct {
	c     page.Course
	draft *sheet.Draft
	// edited has its defaults filled in, and its levels in the order that they were typed.
	edited model.Mastery
	// Fields that can go out of sight have their own Numbers, so that their mistakes go with them.
	numbers, setting, rows ui.Numbers
	moves                  moves
}

// openRules changes the method, the levels' names and the rows of letters, and shows what that would move.
func openRules(c page.Course) {
	f := &rulesForm{c: c, draft: c.Draft(), edited: c.Course.Mastery.OrDefault()}
	f.edited.Levels, f.edited.Letters = slices.Clone(f.edited.Levels), slices.Clone(f.edited.Letters)
	save := func() error {
		if err := f.check(); err != nil {
			return err
		}
		return c.Announce(say.Text("Saved the method and levels."), c.Save(say.Text("the change to mastery"), f.draft))
	}
	c.Dialogs.Show(&page.Dialog{
		Title: say.Text("Method and levels"), Wide: true, Body: f.draw, Submit: say.Text("Save"), Save: save,
	})
}

// check puts what is edited into the draft, and reports the first thing wrong with it.
func (f *rulesForm) check() error {
	rules := f.edited
	rules.Levels, rules.Letters = append([]model.MasteryLevel(nil), rules.Levels...), slices.Clone(rules.Letters)
	order.By(rules.Levels, func(a, b model.MasteryLevel) int { return cmp.Compare(b.Level, a.Level) })
	f.draft.Course.Mastery = rules
	switch {
	case rules.Count < 1:
		return message.Error("the number of ratings must be at least 1")
	case rules.GivesLetter && len(rules.Letters) == 0:
		return message.Error("add a row for each letter that mastery can give")
	}
	return cmp.Or(f.numbers.Err(), f.setting.Err(), f.rows.Err(), f.draft.Course.Validate())
}

func (f *rulesForm) draw() g.Node {
	rules, problem := &f.edited, f.check()
	var offered []ui.Choice
	for _, m := range methods {
		offered = append(offered, ui.Choice{Value: string(m.method), Label: say.Text(m.label)})
	}
	choose := func(method string) {
		rules.Method, f.setting = model.MasteryMethod(method), ui.Numbers{}
		rules.Count = max(rules.Count, 1)
	}
	label, at := say.Text("A student’s result is"), say.Text("Mastery is at")
	return g.Group{
		h.Div(h.Class("row bottom"),
			h.Label(h.Class("field method"), h.Span(g.Text(label)),
				ui.Chooser(string(rules.Method), offered, choose, h.Aria("label", label))),
			f.methodSetting(), ui.Field(at, f.numbers.Decimal(at, &rules.At.Decimal))),
		ui.Hint(say.Text("Each result is {{method}}. Ratings are taken in order of due date.", naming.Method(*rules))),
		f.levels(),
		ui.Switch(say.Text("Take the course’s letter from mastery"), rules.GivesLetter, f.giveLetter),
		g.Iff(rules.GivesLetter, f.letters),
		g.Iff(problem == nil, func() g.Node { return f.moves.draw(f.c, f.draft) }),
	}
}

func (f *rulesForm) methodSetting() g.Node {
	switch rules := &f.edited; rules.Method {
	case model.Recent, model.NMastery:
		label := say.Text("How many ratings")
		return ui.Field(label, f.setting.Whole(label, &rules.Count))
	case model.Weighted, model.Decaying:
		label := say.Text("Newest counts (%)")
		return ui.Field(label, f.setting.Decimal(label, &rules.Weight.Decimal))
	}
	return nil
}

// rowButton adds or removes rows. What is typed in numbers is known by its row, so that starts afresh.
func (f *rulesForm) rowButton(change func()) g.Node {
	return g.Group{ui.ShapesForm, ui.OnClick(func() {
		change()
		f.rows = ui.Numbers{}
	})}
}

func (f *rulesForm) levels() g.Node {
	rules := &f.edited
	var rows g.Group
	for i := range rules.Levels {
		level := &rules.Levels[i]
		rows = append(rows, h.Tr(
			h.Td(h.Input(h.Aria("label", say.Text("Name of level {{number}}", i+1)),
				h.Required(), ui.Bind(&level.Name))),
			h.Td(f.rows.Decimal(say.Text("Start of level {{number}}", i+1), &level.Level)),
			h.Td(ui.IconButton(ui.Close, say.Text("Remove level {{number}}", i+1),
				f.rowButton(func() { rules.Levels = slices.Delete(rules.Levels, i, i+1) })))))
	}
	add := func() {
		if rules.Levels = append(rules.Levels, model.MasteryLevel{}); len(rules.Levels) == 1 {
			rules.Levels = mastery.UsualLevels()
		}
	}
	head := ui.Head(ui.Column("Level’s name"), ui.NumberColumn("From"), h.Td())
	return h.Div(h.ID("levels"), g.If(len(rows) > 0, h.Table(h.Class("editable"), head, h.TBody(rows))),
		h.Button(h.Type("button"), ui.Quiet, f.rowButton(add), ui.Text("Add a level")))
}

// giveLetter starts a course that has no rows with some to change. Rows that are out of sight must be valid.
func (f *rulesForm) giveLetter(on bool) {
	rules, at := &f.edited, f.edited.At.Decimal
	if rules.GivesLetter, f.rows = on, (ui.Numbers{}); !on {
		rules.Letters = slices.Clone(f.c.Course.Mastery.Letters)
	} else if below := max(at-model.One, 0); len(rules.Letters) == 0 {
		rules.Letters = []model.MasteryLetter{
			{Letter: "A", Share: 90 * model.One, Level: at, Floor: below},
			{Letter: "B", Share: 75 * model.One, Level: at},
			{Letter: "C", Share: 50 * model.One, Level: at},
			{Letter: "D", Share: 50 * model.One, Level: below},
			{Letter: "F"},
		}
	}
}

func (f *rulesForm) letters() g.Node {
	rules := &f.edited
	var rows g.Group
	for i := range rules.Letters {
		row := &rules.Letters[i]
		rows = append(rows, h.Tr(
			h.Td(h.Input(h.Aria("label", say.Text("Letter {{number}}", i+1)), h.Required(), ui.Bind(&row.Letter))),
			h.Td(f.rows.Decimal(say.Text("Share for letter {{number}}", i+1), &row.Share)),
			h.Td(f.rows.Decimal(say.Text("Level for letter {{number}}", i+1), &row.Level)),
			h.Td(f.rows.Decimal(say.Text("Floor for letter {{number}}", i+1), &row.Floor)),
			h.Td(g.If(i > 0, ui.IconButton(ui.Up, say.Text("Move letter {{number}} up", i+1),
				f.rowButton(func() { sheet.Move(rules.Letters, i, i-1) })))),
			h.Td(ui.IconButton(ui.Close, say.Text("Remove letter {{number}}", i+1),
				f.rowButton(func() { rules.Letters = slices.Delete(rules.Letters, i, i+1) })))))
	}
	add := func() { rules.Letters = append(rules.Letters, model.MasteryLetter{Level: rules.At.Decimal}) }
	head := ui.Head(ui.Column("Letter"), ui.NumberColumn("% of standards"), ui.NumberColumn("At or above"),
		ui.NumberColumn("None under"), h.Td(), h.Td())
	return h.Div(h.ID("letters"),
		ui.Hint(say.Text("A student gets the first row that they meet, counting the standards on which they have "+
			"a result. Percentages, and the letters of periods, still come from scores.")),
		h.Table(h.Class("editable"), head, h.TBody(rows)),
		h.Button(h.Type("button"), ui.Quiet, f.rowButton(add), ui.Text("Add a letter")))
}
