package report

import (
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/news"
	"gradebook/internal/order"
	"gradebook/shared/model"
)

// linesInSight is how many of a list's lines show before the rest are folded.
const linesInSight = 3

// Line is one piece of work on an Agenda.
type Line struct {
	news.Item
	Course *model.Course
	// Address, if set, leads to the class, which the line then names.
	Address string
	New     bool
}

// Agenda says what is missing, what is due and what is new, in one class or in several.
func Agenda(lines []Line, now time.Time) g.Node {
	var missing, unsettled, upcoming, fresh []Line
	today := now.Format(time.DateOnly)
	order.By(lines, func(a, b Line) int { return strings.Compare(b.Due, a.Due) })
	for _, line := range lines {
		switch mark := line.Score.Value.Mark; {
		case line.Missing():
			missing = append(missing, line)
		case mark == model.Incomplete || mark == model.Absent:
			unsettled = append(unsettled, line)
		case line.Ungraded() && line.Due >= today:
			upcoming = append([]Line{line}, upcoming...) // the soonest first
		}
		if line.New {
			fresh = append(fresh, line)
		}
	}
	return g.Group{agendaCard(say.Text("Missing"), "lacking", missing),
		agendaCard(say.Text("To make up"), "", unsettled),
		agendaCard(say.Text("Coming up"), "", upcoming),
		agendaCard(say.Text("New since you last looked"), "fresh", fresh)}
}

func agendaCard(title, class string, lines []Line) g.Node {
	if len(lines) == 0 {
		return nil
	}
	shown := len(lines)
	if shown > linesInSight+1 { // a fold for one would save nothing
		shown = linesInSight
	}
	more := say.Count(len(lines)-shown, "{{count}} more", "{{count}} more")
	return h.Section(h.Class(ui.Classes("card agenda", class)), h.H2(g.Text(title)), ui.List(lines[:shown], Line.draw),
		g.If(shown < len(lines), h.Details(h.Summary(g.Text(more)), ui.List(lines[shown:], Line.draw))))
}

func (l Line) draw() g.Node {
	about := ui.Facts(ui.When(l.Address != "", l.Course.Name), words.Due(l.Assignment),
		ui.When(l.Ungraded(), words.Worth(l.Assignment)), ui.When(l.Score.Comment != "", say.Text("has a comment")))
	text := g.Group{ui.Bold(l.Name), ui.Aside(about)}
	var score g.Node
	if l.Missing() {
		score = missingFlag()
	} else if !l.Ungraded() {
		score = h.Span(h.Class("number"), g.Text(words.Score(*l.Course, l.Assignment, l.Score.Value)))
	}
	if l.Address == "" {
		return h.Li(h.Div(text), score)
	}
	return h.Li(h.A(h.Href(l.Address), text), score)
}

// missingFlag stands where a score would, so that missing work never looks like work that waits to be graded.
func missingFlag() g.Node { return Flag(say.Text("Missing")) }

// Flag is a label for what needs attention.
func Flag(text string) g.Node { return h.Span(h.Class("lack"), ui.Alert, g.Text(text)) }
