package settings

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// feature is an optional part of a course.
type feature struct {
	name, purpose message.Key
	in            func(*model.Features) *bool
}

var allFeatures = []feature{
	{"Rubrics", "Mark work by picking a level for each criterion.",
		func(f *model.Features) *bool { return &f.Rubrics }},
	{"Standards", "Rate skills, and see who has mastered each.",
		func(f *model.Features) *bool { return &f.Standards }},
	{"Attendance", "Note who is late or absent.",
		func(f *model.Features) *bool { return &f.Attendance }},
	{"Seating", "Arrange the room, and call on a student at random.",
		func(f *model.Features) *bool { return &f.Seating }},
}

// features turns the optional parts on and off at once, apart from the form, since no grade depends on them.
func features(c page.Course) g.Node {
	if !c.May(access.Teach) {
		return nil
	}
	withoutSwitches := *c.Book
	withoutSwitches.Course.Features = model.Features{}
	on, inUse := c.Features(), withoutSwitches.Features()
	return ui.Card(say.Text("More tools"), g.Map(allFeatures, func(f feature) g.Node {
		set := func(to bool) {
			c.Notices.Report(c.Revise(say.Text("the change to the course's tools"), func(book *model.Book) {
				*f.in(&book.Course.Features) = to
			}))
		}
		hint, used := say.Text(f.purpose), *f.in(&inUse)
		if used {
			hint = say.Text("This stays on while the course uses it.")
		}
		return h.Div(ui.Switch(say.Text(f.name), *f.in(&on), set, ui.NotKept, g.If(used, h.Disabled())), ui.Hint(hint))
	}))
}
