package view

import (
	"encoding/json"
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// mostShifts is how many students an effect lists.
const mostShifts = 60

// effect previews what a draft would do to the class. It grades again only when the draft or the course has changed.
type effect struct {
	of       string
	revision int
	shifts   []sheet.Shift
	closed   []string
}

// render takes the draft, and any scores that would be saved with it.
func (e *effect) render(c *course, draft *sheet.Draft, scores []model.Score) g.Node {
	of, _ := json.Marshal([]any{draft.Ops(), len(scores)}) // ops are JSON already
	book := draft.Over(c.Sheet, scores)
	if string(of) != e.of || e.revision != c.Revision {
		e.of, e.revision, e.shifts, e.closed = string(of), c.Revision, nil, nil
		if sheet.Gradable(book) {
			e.shifts, e.closed = c.Effect(book), c.ClosedButMoved(book)
		}
	}
	return g.Group{g.If(len(e.closed) > 0, ui.Warning("This also changes totals in a closed period: "+strings.Join(e.closed, ", ")+
		". The rules are the whole course's.")), e.table(c, book)}
}

func (e *effect) table(c *course, book *model.Book) g.Node {
	if len(e.shifts) == 0 {
		return ui.Hint("No one's grade changes.")
	}
	up, down, letters := 0, 0, 0
	for _, shift := range e.shifts {
		if shift.After.Percent.Decimal > shift.Before.Percent.Decimal {
			up++
		} else if shift.After.Percent != shift.Before.Percent {
			down++
		}
		if shift.After.Letter != shift.Before.Letter {
			letters++
		}
	}
	summary := h.P(h.Strong(g.Textf("%s would change: ", ui.Count(len(e.shifts), "grade"))),
		g.Textf("%d up, %d down, %s.", up, down, ui.Count(letters, "new letter")))
	if c.conference() != "" {
		return summary
	}
	return h.Div(h.Class("effect"), summary,
		h.Div(h.Class("scrolls"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "Grades that would change"),
			h.Table(ui.Columns("Student", "#Now", "#After"), h.TBody(g.Map(e.shifts[:min(len(e.shifts), mostShifts)], func(shift sheet.Shift) g.Node {
				return h.Tr(g.If(shift.After.Letter != shift.Before.Letter, h.Class("new-letter")), h.Td(g.Text(shift.Student.Name)),
					ui.Number(grade(c.Course, shift.Before)), ui.Number(grade(book.Course, shift.After)))
			})))),
		g.If(len(e.shifts) > mostShifts, ui.Hint(fmt.Sprintf("And %d more.", len(e.shifts)-mostShifts))))
}
