package score

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// isHalfMarked reports whether a cell has no score only because its rubric is not finished.
func isHalfMarked(s *sheet.Sheet, cell model.Cell, counted model.Value) bool {
	if sheet.ComesBeforeRubric(counted) {
		return false
	}
	result := s.Marking(cell)
	return result.Picked > 0 && result.Picked < result.Criteria
}

// sourceLook gives the class of a cell whose points were not typed, and says the same to a screen reader.
func sourceLook(source model.Source) (class string, spoken g.Node) {
	return ui.When(source != model.FromScore, "derived"), g.Group{
		spokenIf(source == model.FromRubric, "from the rubric"),
		spokenIf(source == model.FromAttendance, "from attendance"),
	}
}

// rubricWords says why a cell's picks do not give its score, as one of a line of facts. It is "" if they do.
func rubricWords(s *sheet.Sheet, cell model.Cell) string {
	switch result := s.Marking(cell); {
	case result.Picked == 0:
	case sheet.ComesBeforeRubric(s.Score(cell).Value):
		return say.Text("counts in place of the rubric")
	case result.Picked < result.Criteria:
		return say.Text("{{picked}} of {{criteria}} criteria marked", result.Picked, result.Criteria)
	}
	return ""
}

// rubricAddress leads to a cell's rubric. It is "" if its work has none.
func rubricAddress(c page.Course, cell model.Cell) string {
	if work, _ := c.Assignment(cell.Assignment); work.Rubric == "" || !c.HasCell(cell) {
		return ""
	}
	return address.With(c.At("marking", cell.Assignment), "student", cell.Student)
}

func rubricActions(c page.Course, cell model.Cell) []Action {
	to := rubricAddress(c, cell)
	if to == "" {
		return nil
	}
	return []Action{{say.Text("Open rubric"), func() { c.Tab.Navigate(to) }, "rubric"}}
}

// rubricLink is for the score's dialog, whose field holds only what was typed.
func rubricLink(c page.Course, cell model.Cell) g.Node {
	to := rubricAddress(c, cell)
	return g.If(to != "", h.P(h.Class("hint"),
		ui.Text("A score typed here counts in place of the {{rubric}}.", ui.LinkTo(to, say.Text("rubric")))))
}
