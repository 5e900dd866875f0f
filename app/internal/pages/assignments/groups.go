package assignments

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/dropdown"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/stats"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// What the list can be divided by.
const (
	byProgress = ""
	byCategory = "category"
	byPeriod   = "period"
	byNothing  = "nothing"
)

// group is a part of the list, in the grid's order.
type group struct {
	title    string
	work     []model.Assignment
	progress []stats.Progress
}

// grouping is the remembered one, unless the course no longer has what it divides by.
func grouping(c page.Course) string {
	by := c.Display().Grouping
	if by == byCategory && len(c.Categories) == 0 || by == byPeriod && len(c.Periods) == 0 {
		return byProgress
	}
	return by
}

// groupingChooser is left out while every choice would give the same list.
func groupingChooser(c page.Course, groups int) g.Node {
	choices := []ui.Choice{{Value: byProgress, Label: say.Text("By progress")}}
	if len(c.Categories) > 0 {
		choices = append(choices, ui.Choice{Value: byCategory, Label: say.Text("By category")})
	}
	if len(c.Periods) > 0 {
		choices = append(choices, ui.Choice{Value: byPeriod, Label: say.Text("By period")})
	}
	if len(choices) == 1 && groups < 2 && grouping(c) == byProgress {
		return nil
	}
	choices = append(choices, ui.Choice{Value: byNothing, Label: say.Text("In one list")})
	return ui.Chooser(grouping(c), choices, func(by string) {
		display := c.Display()
		display.Grouping = by
		c.SetDisplay(display)
	}, h.Aria("label", say.Text("Arrange")))
}

// divide returns the groups that have any of the work.
func divide(c page.Course, work []model.Assignment) []group {
	by, headings := grouping(c), []ui.Choice{{}}
	switch by {
	case byProgress:
		headings = []ui.Choice{
			stats.ToMark:   {Label: say.Text("To mark")},
			stats.Upcoming: {Label: say.Text("Coming up")},
			stats.Done:     {Label: say.Text("Done")},
		}
	case byCategory:
		headings = dropdown.Categories(c.Book, say.Text("No category"))
	case byPeriod:
		headings = dropdown.Periods(c.Book, say.Text("No period"))
	}
	groups := make([]group, len(headings))
	class, today := stats.Class{Sheet: c.Sheet, Students: c.Enrolled()}, c.Today()
	for _, a := range work {
		progress := class.Progress(&a, today)
		at := int(progress.Stage)
		if by != byProgress {
			id := ui.When(by == byCategory, a.Category) + ui.When(by == byPeriod, a.Period)
			at = max(0, slices.IndexFunc(headings, func(heading ui.Choice) bool { return heading.Value == id }))
		}
		groups[at] = group{headings[at].Label, append(groups[at].work, a), append(groups[at].progress, progress)}
	}
	return slices.DeleteFunc(groups, func(part group) bool { return len(part.work) == 0 })
}
