package grades

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/entry"
	"gradebook/shared/model"
)

// totalCell returns the classes and content of a cell in a column of totals.
func (p *grades) totalCell(student string, column grid.Column) (classes string, content g.Node) {
	total, said := p.table.Total(student, column), p.periodGrade(grid.Place{Student: student, Column: column})
	overridden, letter := isOverridden(said), said.Override.Letter
	if column.Kind == grid.Total {
		standing := p.table.Standing(student)
		overridden, letter = standing.Overridden, p.letter(student, standing, said)
	}
	var state g.Node
	switch {
	case overridden:
		state = flag(ui.Pencil, say.Text("overridden"))
	case p.moved(student, said.Period, total):
		classes, state = "moved", flag(ui.Alert, say.Text("stored, and has moved since"))
	case column.Kind == grid.Total && p.heldDown(student) != "":
		state = flag(ui.Alert, say.Text("course grade held down"))
	case total.Fixed == model.FixedByStoring:
		state = flag(ui.Lock, say.Text("stored"))
	}
	fails := entry.Fails(total.Mark, p.c.Course.Marks)
	classes = ui.Classes(classes, ui.When(fails, "failing"), ui.When(said.Comment != "", "commented"))
	figure := g.Text(p.totalWords(column, total.Percent, total.Mark))
	if column.Kind == grid.Total {
		figure = g.Group{h.Span(figure), g.Text(" "), h.B(g.Text(letter))}
	} else if letter != "" && !said.Override.Percent.Valid {
		figure = h.Span(h.Class("long"), g.Text(letter))
	}
	return classes, g.Group{
		state, figure,
		g.Iff(fails, func() g.Node { return ui.ForScreenReaders(say.Text("failing")) }),
		g.Iff(said.Comment != "", func() g.Node { return ui.ForScreenReaders(say.Text("has a comment")) }),
	}
}

// moved reports whether a stored grade is no longer what the work gives. A mark stands for many percentages.
func (p *grades) moved(student, period string, total sheet.Total) bool {
	return total.Moved() && (!total.Mark.Valid || total.Mark != p.c.StandingIn(student, period).CalculatedMark)
}

// heldDown is words.HeldDown. It grades the whole course only if some part of that must be passed.
func (p *grades) heldDown(student string) string {
	if !slices.ContainsFunc(p.c.Categories, func(c model.Category) bool { return c.MustReach != model.MustReach{} }) {
		return ""
	}
	return words.HeldDown(p.c.Course, p.c.Standing(student).Result)
}

// letter goes beside the pinned grade. A course with marks has only those from mastery or a teacher.
func (p *grades) letter(id string, standing *sheet.Standing, said model.PeriodGrade) string {
	switch {
	case !p.c.Course.Marks.InUse() || standing.LetterFromMastery:
		return standing.Letter
	case p.table.Period() != "":
		return said.Override.Letter
	}
	student, _ := p.c.Student(id)
	return student.Override.Letter
}

func (p *grades) totalWords(column grid.Column, percent, mark model.NullDecimal) string {
	if mark.Valid {
		return say.Digits(entry.ShowGrade(mark, p.c.Course.Marks))
	}
	// The course rounds a period's total as it does the grade, but never a category's subtotal.
	return words.Percent(model.Course{RoundWhole: p.c.Course.RoundWhole && column.Kind != grid.Subtotal}, percent)
}

// periodGrade is what has been said of the period grade in a place. It is empty if the place holds none.
func (p *grades) periodGrade(place grid.Place) model.PeriodGrade {
	if period := p.table.PeriodOf(place.Column); period != "" {
		return p.c.PeriodGrade(period, place.Student)
	}
	return model.PeriodGrade{}
}

func isOverridden(said model.PeriodGrade) bool {
	return said.Override.Percent.Valid || said.Override.Letter != ""
}

// totalNote says what stands in place of a period's calculated grade, if anything does.
func (p *grades) totalNote(place grid.Place) g.Node {
	said, total := p.periodGrade(place), p.table.Total(place.Student, place.Column)
	if said.IsEmpty() {
		return nil
	}
	live := p.table.Sheet.StandingIn(place.Student, said.Period)
	now := p.totalWords(place.Column, live.Calculated, live.CalculatedMark)
	var state string
	switch {
	case isOverridden(said) && total.Live.Valid:
		state = say.Text("overridden; the work gives {{grade}}", now)
	case isOverridden(said):
		state = say.Text("entered by hand")
	case p.moved(place.Student, said.Period, total):
		return ui.Warning(say.Text("Stored as {{stored}}, but the work now gives {{grade}}.",
			p.totalWords(place.Column, total.Percent, total.Mark), now))
	case said.Stored.Valid:
		state = say.Text("stored when the period was closed")
	}
	return ui.Hint(ui.Facts(state, ui.When(said.Comment != "", say.Text("“{{comment}}”", said.Comment))))
}
