package settings

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// schoolTermField says which of the school's terms a period stands for. A school without terms has no such field.
func (r *rules) schoolTermField(period *model.Period, name string) g.Node {
	if len(r.years) == 0 {
		return nil
	}
	choices := []ui.Choice{{Label: say.Text("The one with its name, if any")}}
	for _, y := range r.years {
		for _, term := range y.Terms {
			choices = append(choices, ui.Choice{Value: term.ID, Label: ui.Facts(term.Name, y.Name)})
		}
	}
	choose := func(id string) {
		for i, other := range r.draft.Periods {
			if other.Term == id { // a term has one period in a course
				r.draft.Periods[i].Term = ""
			}
		}
		period.Term = id
	}
	label := say.Text("School term")
	named := h.Aria("label", say.Text("{{whole}}, {{part}}", name, label))
	return ui.Field(label, ui.Chooser(period.Term, choices, choose, named))
}
