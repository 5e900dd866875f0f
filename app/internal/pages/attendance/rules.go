package attendance

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/parts/effect"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// openRules edits the late worth and the free absences.
func openRules(c page.Course) {
	draft := c.Draft()
	rules := &draft.Course.Attendance
	var numbers ui.Numbers
	var preview effect.Preview
	late, free := say.Text("Late is worth (%)"), say.Text("Free absences")
	outcome := func() g.Node {
		if !slices.ContainsFunc(c.Assignments, func(a model.Assignment) bool { return a.FromAttendance }) {
			return ui.Hint(say.Text("Attendance is in nobody’s grade until you add a graded item."))
		}
		if cmp.Or(numbers.Err(), draft.Course.Validate()) != nil {
			return nil
		}
		return preview.Draw(c, draft, nil)
	}
	c.Dialogs.Show(&page.Dialog{
		Title: say.Text("What attendance is worth"),
		Body: func() g.Node {
			return g.Group{
				ui.Row(ui.Field(late, numbers.Optional(late, &rules.Late, h.Placeholder("100"))),
					ui.Field(free, numbers.Whole(free, &rules.FreeAbsences))),
				ui.Hint(say.Text("Present is worth 100%, and absent 0. Excused meetings are left out, " +
					"and so are the free absences, which are each student’s first.")),
				outcome(),
			}
		},
		Submit: say.Text("Save"),
		Save: func() error {
			if err := cmp.Or(numbers.Err(), draft.Course.Validate()); err != nil {
				return err
			}
			return c.Save(say.Text("the change to what attendance is worth"), draft)
		},
	})
}

func addGradedItem(c page.Course) {
	assignmentform.Open(c, "", func(a *model.Assignment) {
		a.Name, a.FromAttendance, a.NeverDrop = say.Text("Attendance"), true, true
	})
}
