package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// distribution is a histogram of figures, in tenths of their maximum, with their mean, median and spread.
func distribution(figures []model.Decimal, maximum model.Decimal, unit string) g.Node {
	summary := sheet.Summarise(figures)
	if summary.Count == 0 {
		return ui.Hint("There will be a chart here once something is graded.")
	}
	stat := func(name, value string) g.Node { return h.Div(h.Dt(g.Text(name)), h.Dd(g.Text(value))) }
	return g.Group{histogram(figures, cmp.Or(maximum, max(summary.High, model.One))),
		h.Dl(h.Class("stats"), stat("Mean", summary.Mean.String()+unit), stat("Median", summary.Median.String()+unit),
			stat("Standard deviation", summary.Deviation.String()), stat("Range", summary.Low.String()+" to "+summary.High.String()+unit))}
}

func histogram(figures []model.Decimal, maximum model.Decimal) g.Node {
	var counts [10]int
	for _, figure := range figures {
		counts[max(0, min(int(10*figure/maximum), len(counts)-1))]++
	}
	bars := make(g.Group, len(counts))
	for i, count := range counts {
		bars[i] = h.Li(h.Aria("label", fmt.Sprintf("From %d%%: %s", 10*i, ui.Count(count, "student"))),
			h.Span(g.Text(when(count > 0, strconv.Itoa(count)))),
			h.Span(h.Class("bar"), ui.CSS(fmt.Sprintf("height:%dpx", 110*count/slices.Max(counts[:])))),
			h.Small(g.Textf("%d%%", 10*i)))
	}
	return h.Ol(h.Class("histogram"), h.Aria("label", "Students in each tenth of the maximum"), bars)
}

// trendChart is a line through a student's percentages, oldest first.
func trendChart(points []sheet.Point) g.Node {
	if len(points) < 2 {
		return ui.Hint("There will be a line here once two pieces of work are graded.")
	}
	const width, left, top, height = 400, 34, 8, 100
	y := func(percent model.Decimal) int { return top + height - int(max(0, min(percent/model.One, 105))) }
	number := func(name string, value int) g.Node { return g.Attr(name, strconv.Itoa(value)) }
	var line, told []string
	var marks g.Group
	for _, level := range []model.Decimal{0, 50 * model.One, 100 * model.One} {
		marks = append(marks, g.El("line", number("x1", left), number("x2", width), number("y1", y(level)), number("y2", y(level))),
			g.El("text", number("x", left-4), number("y", y(level)+3), g.Text(level.String()+"%")))
	}
	for i, point := range points {
		x := left + 6 + i*(width-left-12)/(len(points)-1)
		line = append(line, fmt.Sprintf("%d,%d", x, y(point.Percent)))
		told = append(told, point.Assignment.Name+" "+point.Percent.String()+"%")
		marks = append(marks, g.El("circle", number("cx", x), number("cy", y(point.Percent)), number("r", 3), g.El("title", g.Text(told[i]))))
	}
	return g.Group{g.El("svg", h.Class("trend"), g.Attr("viewBox", fmt.Sprintf("0 0 %d %d", width, height+2*top)), h.Role("img"),
		h.Aria("label", strings.Join(told, ", ")), marks, g.El("polyline", g.Attr("points", strings.Join(line, " ")))),
		ui.Hint("Each piece of graded work, from " + points[0].Assignment.Name + " to " + points[len(points)-1].Assignment.Name + ".")}
}
