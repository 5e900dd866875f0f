package importing

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/preview"
)

// questions puts the close calls above the rest of the preview, which follows from their answers.
func (c cards) questions() g.Node {
	if len(c.answer.Questions) == 0 {
		return nil
	}
	return ui.Card(say.Text("Please check"), h.ID("import-questions"), g.Map(c.answer.Questions, c.question))
}

func (c cards) question(q preview.Question) g.Node {
	chosen := q.Assumed
	if answer := c.choices.Answers[q.ID]; answer != "" && c.outdated {
		chosen = answer
	}
	var note string
	if c.choices.Answers[q.ID] == "" {
		note = say.Text("assumed")
		if q.Remembered {
			note = say.Text("as last time")
		}
	}
	option := func(o preview.Option) g.Node {
		radio := h.Input(h.Type("radio"), h.Name("question-"+q.ID), ui.Holds(strconv.FormatBool(o.Value == chosen)),
			ui.NotKept, ui.On("input", func(*ui.Event) { c.choices.Answers[q.ID] = o.Value }))
		tag := g.If(o.Value == chosen && note != "", ui.Tag(note))
		return h.Label(h.Class("check"), radio, h.Span(g.Text(say.Message(o.Said())), tag))
	}
	return h.FieldSet(h.Class("question"), h.Legend(g.Text(say.Message(q.Said()))), g.Map(q.Options, option))
}

// remembered says that earlier choices were used, and offers to do without them.
func (c cards) remembered() g.Node {
	if !c.answer.Remembered && !c.choices.Afresh {
		return nil
	}
	text := say.Text("Choices from an earlier import into this course are used again.")
	action := say.Text("Start afresh")
	if c.choices.Afresh {
		text, action = say.Text("Choices from earlier imports are not used."), say.Text("Use them")
	}
	return h.Div(h.ID("import-remembered"), h.Class("row"),
		h.Span(g.Text(text)), ui.Action(action, func() { c.choices.Afresh = !c.choices.Afresh }))
}
