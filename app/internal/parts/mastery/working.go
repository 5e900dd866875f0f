package mastery

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/naming"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// Student is one student's results, with the book that they come from.
type Student struct {
	*model.Book
	ID      string
	Results *model.MasteryResult
}

// Working explains the result on one standard: its ratings in order, the arithmetic, and what was passed over.
func (s Student) Working(standard int) g.Node {
	r, rules := &s.Results.Standards[standard], s.Course.Mastery.OrDefault()
	description := s.Standards[standard].Description
	var rows g.Group
	var figures []string // of those that are used
	for _, child := range r.Children {
		result := &s.Results.Standards[child]
		rows = append(rows, row(Node{Standard: &s.Standards[child]}.Title(),
			ui.When(!result.Level.Valid, say.Text("no result, so left out")), Result(result), result.Level.Valid))
		if result.Level.Valid {
			figures = append(figures, say.Number(result.Fine()))
		}
	}
	for _, rating := range r.Evidence {
		work := s.Assignments[rating.Work]
		notes := ui.Facts(say.Day(work.Due), ui.When(rating.FromPicks, say.Text("from the rubric")))
		if rating.Used {
			figures = append(figures, say.Number(rating.Level))
		} else {
			notes = ui.Facts(notes, say.Text(whyUnused[rules.Method]))
		}
		rows = append(rows, row(work.Name, notes, s.named(rating.Level), rating.Used))
	}
	head := ui.Head(ui.Column("Work, oldest first"), ui.NumberColumn("Rating"))
	if len(r.Children) > 0 {
		head = ui.Head(ui.Column("Inside it"), ui.NumberColumn("Result"))
	}
	rows = append(rows, s.passedOver(standard)...)
	return h.Div(h.Class("working"),
		g.If(description != "", h.P(h.Class("prose hint"), g.Text(description))),
		g.If(len(rows) > 0, h.Table(head, h.TBody(rows))),
		h.Div(h.Class("formula"), g.Map(arithmetic(rules, r, figures), func(line string) g.Node {
			return h.P(g.Text(line))
		})),
		g.Iff(len(r.Evidence) > 1, func() g.Node {
			last := r.Evidence[len(r.Evidence)-2:]
			return h.P(h.Class("hint"), ui.Text(
				"Trend:{{arrow}} from {{before}} to {{latest}} in the last two ratings.",
				Trend(s.Results, standard), last[0].Level, last[1].Level))
		}))
}

var whyUnused = map[model.MasteryMethod]message.Key{
	model.Latest:   "not the latest",
	model.Highest:  "not the highest",
	model.Median:   "not in the middle",
	model.Mode:     "not the commonest",
	model.Recent:   "not recent enough",
	model.NMastery: "under mastery",
}

func (s Student) named(level model.Decimal) string {
	return strings.TrimSpace(say.Number(level) + " " + NameOf(s.Course.Mastery, level))
}

func row(name, notes, figure string, counts bool) g.Node {
	return h.Tr(g.If(!counts, h.Class("uncounted")), h.Td(g.Text(name+" "), h.Small(g.Text(notes))), ui.Number(figure))
}

// passedOver lists the ratings that no method would count.
func (s Student) passedOver(standard int) (rows g.Group) {
	r, id := &s.Results.Standards[standard], s.Standards[standard].ID
	for i := range s.Assignments {
		work := &s.Assignments[i]
		cell := model.Cell{Assignment: work.ID, Student: s.ID}
		typed, picked := s.Rating(cell, id).Level, s.RatingFromPicks(work, s.ID, id)
		level, why := cmp.Or(typed, picked), ""
		switch {
		case !level.Valid:
		case len(r.Children) > 0:
			why = say.Text("passed over, as this standard has others inside it")
		case work.Omit:
			why = say.Text("passed over, as the work is not counted")
		case s.Scores[cell].Value.Mark == model.Excused:
			why = say.Text("passed over, as the work is excused")
		case typed.Valid && picked.Valid && typed != picked:
			level, why = picked, say.Text("from the rubric; the teacher’s own rating comes first")
		}
		if why != "" {
			rows = append(rows, row(work.Name, why, s.named(level.Decimal), false))
		}
	}
	return rows
}

// arithmetic leads from the figures that are used to the grader's result, a line at a time.
func arithmetic(rules model.Mastery, r *model.StandardResult, figures []string) []string {
	method, last := say.Text("The result is {{method}}.", naming.Method(rules)), len(figures)-1
	switch {
	case len(r.Children) > 0:
		method, rules.Method = say.Text("The result is the average of the results inside it."), model.Average
	case len(r.Evidence) == 0:
		return []string{say.Text("No rating counts yet, so there is no result.")}
	}
	if !r.Level.Valid {
		return []string{method, say.Count(len(figures),
			"So far there is {{count}}, so there is no result.", "So far there are {{count}}, so there is no result.")}
	}
	lines, result := []string{method}, say.Number(r.Fine())
	switch {
	case last == 0 || slices.Contains([]model.MasteryMethod{model.Latest, model.Highest}, rules.Method):
		lines = append(lines, say.Text("That is {{result}}.", result))
	case rules.Method == model.Mode:
		lines = append(lines, say.Text("That is {{result}}. A tie goes to the one seen latest.", result))
	case rules.Method == model.Weighted:
		lines = append(lines, blend(rules, figures[last], mean(figures[:last]), result))
	case rules.Method == model.Decaying:
		lines = append(lines, decay(rules, r)...)
	default:
		lines = append(lines, mean(figures)+" = "+result)
	}
	// 2.996 is shown as 3, but has the name of the level below.
	if !r.Reaches(r.Level.Decimal) && (r.Name != NameOf(rules, r.Level.Decimal) || r.Level == rules.At) {
		lines = append(lines, say.Text("It is shown as {{level}}, but falls just short of that.", r.Level))
	}
	return lines
}

func mean(figures []string) string {
	if len(figures) == 1 {
		return figures[0]
	}
	return "(" + strings.Join(figures, " + ") + ") ÷ " + say.Whole(len(figures))
}

const hundred = 100 * model.One

func blend(rules model.Mastery, newest, others, result string) string {
	weight := rules.Weight.Decimal
	own, rest := words.Share(weight), words.Share(hundred-weight)
	return own + " × " + newest + " + " + rest + " × " + others + " = " + result
}

// decay has a line for each rating after the first. They are to four places, and the last is the grader's.
func decay(rules model.Mastery, r *model.StandardResult) (lines []string) {
	soFar := r.Evidence[0].Level
	for i, rating := range r.Evidence[1:] {
		next := soFar + (rating.Level-soFar).Scale(rules.Weight.Decimal, hundred)
		if i == len(r.Evidence)-2 {
			next = r.Fine().Decimal
		}
		lines, soFar = append(lines, blend(rules, say.Number(rating.Level), say.Number(soFar), say.Number(next))), next
	}
	return lines
}
