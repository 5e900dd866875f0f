package assignmentform

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/rubricform"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// newRubric is the choice of a rubric that is yet to be made. No id has a colon.
const newRubric = ":new"

func (f *form) rubricField() g.Node {
	a, label := f.edited, say.Text("Rubric")
	offered := []ui.Choice{{Label: say.Text("None")}}
	for _, rubric := range f.draft.Rubrics {
		offered = append(offered, ui.Choice{Value: rubric.ID, Label: rubric.Name})
	}
	offered = append(offered, ui.Choice{Value: newRubric, Label: say.Text("A new rubric…")})
	choose := func(id string) {
		if f.makesRubric = id == newRubric; f.makesRubric {
			id = f.was.Rubric // until there is a new one
		}
		a.Rubric = id
	}
	chosen, advice := a.Rubric, ""
	if rubric := f.draft.Rubric(a.Rubric); f.makesRubric {
		chosen, advice = newRubric, say.Text("You will build it next.")
	} else if rubric != nil && rubric.Most() != a.Points && a.Entry != model.EntryMark {
		advice = say.Text("The rubric is out of {{most}}, and is scaled to the work's {{maximum}}.",
			rubric.Most(), a.Points)
	}
	return h.Div(h.ID("rubric"), ui.Field(label, ui.Chooser(chosen, offered, choose, h.Aria("label", label))),
		g.If(advice != "", ui.Hint(advice)))
}

// saveAndMakeRubric goes on to the rubric's own dialog, if a new one was chosen.
func (f *form) saveAndMakeRubric() error {
	err := f.save()
	if err == nil && f.makesRubric {
		rubricform.OpenNew(f.c, f.edited.ID)
	}
	return err
}
