// Package rubrics has the list of a course's rubrics, and the page on which a class is marked with one.
package rubrics

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/rubricform"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/shared/model"
)

// List is the page of all the course's rubrics.
func List(c page.Course) page.Page {
	return func() page.View {
		title := say.Text("Rubrics")
		actions := g.If(c.May(access.Teach), g.Group{
			g.If(c.HasOtherCourses(),
				ui.Action(say.Text("Copy from another course"), func() { rubricform.OpenCopy(c) })),
			ui.Action(say.Text("New rubric"), func() { rubricform.OpenNew(c, "") }, ui.Primary),
		})
		if len(c.Rubrics) == 0 {
			advice := say.Text("Build one as a table, or paste it from a spreadsheet.")
			return page.Headed(title, ui.Empty(say.Text("No rubrics yet"), advice, actions))
		}
		return page.Show(title, ui.Heading(title, actions),
			ui.Hint(say.Text("To use a rubric, choose it when you add or edit an assignment.")),
			h.Ul(h.Class("list rubrics"), g.Map(c.Rubrics, func(r model.Rubric) g.Node { return listRow(c, r) })))
	}
}

func listRow(c page.Course, rubric model.Rubric) g.Node {
	menu := func() g.Node {
		return g.Group{
			g.Map(c.WorkWith(rubric.ID), func(work model.Assignment) g.Node {
				return ui.LinkTo(c.At("marking", work.ID), say.Text("Mark {{assignment}}", work.Name))
			}),
			c.Dialogs.Item(say.Text("Duplicate"), func() { rubricform.Duplicate(c, rubric) }),
			c.Dialogs.Item(say.Text("Delete"), func() { rubricform.Delete(c, rubric) }, ui.Danger),
		}
	}
	edit := ui.Action(say.Text("Edit"), func() { rubricform.Open(c, rubric.ID) },
		h.Aria("label", say.Text("Edit {{name}}", rubric.Name)))
	return h.Li(h.ID("rubric:"+rubric.ID),
		h.Div(ui.Bold(rubric.Name), ui.Aside(rubricform.Summary(c.Sheet, &rubric))),
		g.If(c.May(access.Teach), g.Group{edit, c.Dialogs.OptionsButton(rubric.Name, menu)}))
}
