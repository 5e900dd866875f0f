package mastery

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// Of works out a student's results.
func Of(book *model.Book, grader *model.Grader, student string) Student {
	return Student{book, student, new(grader.Mastery(student))}
}

// Rated lists the standards on which the student has a rating that counts, and those that they are inside.
func (s Student) Rated() []Node {
	return Keep(Tree(s.Standards), func(n Node) bool { return len(s.Results.Standards[n.Index].Evidence) > 0 })
}

// Summary says how many standards the student has mastered.
func (s Student) Summary() string {
	rules := s.Course.Mastery.OrDefault()
	if s.Results.Rated == 0 {
		return say.Text("No standard has a result yet.")
	}
	return say.Count(s.Results.Rated, "{{mastered}} of {{count}} standard mastered, which takes {{level}} or more.",
		"{{mastered}} of {{count}} standards mastered, which takes {{level}} or more.",
		Mastered(rules, s.Results), rules.At)
}

// List has each standard that is Rated, which opens to show its working.
func (s Student) List() g.Node {
	return h.Div(h.Class("results"), ui.Hint(s.Summary()), g.Map(s.Rated(), func(n Node) g.Node {
		result := h.Span(h.Class("number"), g.Text(Result(&s.Results.Standards[n.Index])), Trend(s.Results, n.Index))
		return h.Details(h.Summary(Indented(n.Depth, n.Code, n.Name), g.Text(" "), result), s.Working(n.Index))
	}))
}

// Card is the List under a title. It is nil for a course without standards.
func (s Student) Card() g.Node {
	if len(s.Standards) == 0 {
		return nil
	}
	return ui.Card(say.Text("Standards"), s.List())
}

// Letter says how the results stand against each row of letters, down to the one that is met.
func (s Student) Letter() g.Node {
	all := s.Results
	verdict := say.Text("The standards give the letter {{letter}}: the first row that is met.", all.Letter)
	if all.Rated == 0 {
		verdict = say.Text("The letter comes from the standards, and none has a result yet.")
	} else if all.Letter == "" {
		verdict = say.Text("The letter comes from the standards, and no row is met yet.")
	}
	var rows g.Group
	for _, try := range all.Tries {
		rule := try.Row
		needs := say.Text("{{share}} at {{level}} or above", words.Share(rule.Share), rule.Level)
		has := say.Text("{{reaching}} of {{rated}}", try.Reaching, all.Rated)
		if rule.Floor > 0 {
			needs = ui.Facts(needs, say.Text("none under {{floor}}", rule.Floor))
			has = ui.Facts(has, say.Count(try.UnderFloor, "{{count}} under", "{{count}} under"))
		}
		outcome := say.Text("not met")
		if try.Met {
			outcome = say.Text("met")
		}
		rows = append(rows, h.Tr(g.If(!try.Met, h.Class("uncounted")),
			h.Th(h.Scope("row"), g.Text(rule.Letter)), h.Td(g.Text(needs)), h.Td(g.Text(has)), ui.Number(outcome)))
	}
	head := ui.Head(ui.Column("Letter"), ui.Column("Needs"), ui.Column("Has"), h.Td())
	return h.Section(h.P(h.Class("formula"), g.Text(verdict)), g.If(len(rows) > 0, h.Table(head, h.TBody(rows))))
}
