// Package printing has the pages that are meant for paper: progress reports and the class sheet.
package printing

import (
	"slices"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// view shows the controls on the screen alone, over the paper.
func view(c page.Course, title string, controls, paper g.Node) page.View {
	if len(c.Students) == 0 {
		return page.Headed(title, roster.Empty(c))
	}
	heading := ui.Heading(title, ui.Action(say.Text("Print"), c.Tab.Window.Print, ui.Primary))
	return page.Show(title, h.Div(h.Class("controls"), heading, h.Div(h.Class("row bottom"), controls)), paper)
}

// audience is the students that a page is printed for. The zero audience is the whole class.
type audience string

func section(name string) audience  { return audience("section:" + name) }
func oneStudent(id string) audience { return audience("student:" + id) }

// in leaves out those who have withdrawn, unless one is asked for by name.
func (who audience) in(c page.Course) []model.Student {
	if id, alone := strings.CutPrefix(string(who), "student:"); alone {
		return slices.DeleteFunc(slices.Clone(c.Students), func(s model.Student) bool { return s.ID != id })
	}
	return slices.DeleteFunc(c.Roster(), func(s model.Student) bool {
		return who != "" && who != section(s.Section)
	})
}

func sectionChoices(students []model.Student) (choices []ui.Choice) {
	seen := map[string]bool{"": true}
	for _, s := range students {
		if !seen[s.Section] {
			seen[s.Section] = true
			label := say.Text("Section {{section}}", s.Section)
			choices = append(choices, ui.Choice{Value: string(section(s.Section)), Label: label})
		}
	}
	return choices
}

// studentChoices offers someone who has withdrawn only while they are the one chosen.
func studentChoices(c page.Course, chosen audience) (choices []ui.Choice) {
	for _, s := range c.Ordered(c.Students) {
		if who := oneStudent(s.ID); who == chosen || !year.Withdrawn(s, c.Tab.Now().Format(time.DateOnly)) {
			choices = append(choices, ui.Choice{Value: string(who), Label: distinctName(c, s)})
		}
	}
	return choices
}

// audienceField offers parts of the class beside the whole, if there are any.
func audienceField(chosen *audience, parts []ui.Choice) g.Node {
	if len(parts) == 0 {
		return nil
	}
	whole := []ui.Choice{{Label: say.Text("The whole class")}}
	return ui.SelectField(say.Text("For"), chosen, append(whole, parts...)...)
}

// distinctName tells namesakes apart, so that neither is handed the other's page.
func distinctName(c page.Course, s model.Student) string { return ui.Facts(s.Name, c.Distinction(s)) }
