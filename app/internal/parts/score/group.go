package score

import (
	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// TellOfGroup speaks up if the score just saved went to its student's group too. It names nobody, for Privacy's sake.
func TellOfGroup(c page.Course) {
	sharing, happened := c.TakeSharing()
	if !happened {
		return
	}
	filled := say.Count(sharing.Filled,
		"Also given to {{count}} other in group {{group}}.",
		"Also given to {{count}} others in group {{group}}.", sharing.Group)
	kept := say.Count(sharing.Kept, "{{count}} member keeps what they had.", "{{count}} members keep what they had.")
	c.Notices.OfferUndo(ui.Sentences(filled, ui.When(sharing.Kept > 0, kept)), c.UndoOfLatest())
}

// groupWords names a cell's group, as one of a line of facts. It is "" for none.
func groupWords(s *sheet.Sheet, cell model.Cell) string {
	group := s.Group(cell)
	if group == "" {
		return ""
	}
	if count := len(s.Differing(cell)); count > 0 {
		return say.Count(count,
			"group {{group}}, where {{count}} other differs", "group {{group}}, where {{count}} others differ", group)
	}
	return say.Text("group {{group}}", group)
}

func giveToGroup(c page.Course, cell model.Cell) {
	if !c.FinishTyping() {
		return
	}
	if count := len(c.Differing(cell)); count > 0 {
		c.Did(say.Count(count,
			"Changed {{count}} other score in group {{group}} to {{score}}.",
			"Changed {{count}} other scores in group {{group}} to {{score}}.",
			c.Group(cell), ValueWords(c.Sheet, cell, c.Score(cell).Value)), c.GiveToGroup(cell))
	}
}
