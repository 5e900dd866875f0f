// Package dropdown lists a course's categories, sections and periods for a drop-down list.
package dropdown

import (
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// Categories offers each category by its id, after a choice of none that has the label.
func Categories(book *model.Book, none string) []ui.Choice {
	choices := []ui.Choice{{Label: none}}
	for _, category := range book.Categories {
		choices = append(choices, ui.Choice{Value: category.ID, Label: category.Name})
	}
	return choices
}

// Sections offers no choice to someone who is limited to one section, unless they must clear the filter.
func Sections(s *sheet.Sheet, chosen string) []ui.Choice {
	sections, all := s.Sections(), say.Text("All sections")
	if s.Person.Limited() {
		if all = say.Text("All your sections"); len(sections) == 1 && chosen == "" {
			return nil
		}
	}
	choices := []ui.Choice{{Label: all}}
	for _, section := range sections {
		choices = append(choices, ui.Choice{Value: section, Label: section})
	}
	return choices
}

// Periods is Categories for grading periods, each followed by those inside it.
func Periods(book *model.Book, none string) []ui.Choice { return periods(book, none, true) }

// PeriodsForWork offers only the periods that can hold work: those with none inside them.
func PeriodsForWork(book *model.Book, none string) []ui.Choice { return periods(book, none, false) }

func periods(book *model.Book, none string, parents bool) []ui.Choice {
	namesakes := map[string]int{}
	for _, period := range book.Periods {
		namesakes[period.Name]++
	}
	choices := []ui.Choice{{Label: none}}
	for _, node := range year.Tree(book.Periods) {
		label := node.Name
		if parent, found := year.Find(book.Periods, node.Parent); found && namesakes[label] > 1 {
			label = say.Text("{{whole}}, {{part}}", parent.Name, label)
		}
		if parents || node.Leaf {
			choices = append(choices, ui.Choice{Value: node.ID, Label: label})
		}
	}
	return choices
}
