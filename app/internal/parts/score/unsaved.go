package score

import (
	"strings"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// UnsavedText is what was typed, for showing outside its field.
func UnsavedText(unsaved sheet.Unsaved) string { return textOrBlank(unsaved.Text) }

func textOrBlank(typed string) string {
	if text := strings.TrimSpace(typed); text != "" {
		return text
	}
	return say.Text("blank")
}

// UnsavedWords says why a cell's text is not its score, and what the score is.
func UnsavedWords(c page.Course, unsaved sheet.Unsaved) string {
	if !c.HasCell(unsaved.Cell()) {
		return say.Text("Not saved. Its student or assignment has been deleted; " +
			"restore that from the Trash to finish it.")
	}
	sentences := []string{say.Text("Not finished, so not saved.")}
	if unsaved.Reason != "" {
		sentences = []string{say.Text("Not saved."), say.Sentence(unsaved.Reason)}
	}
	cell := unsaved.Cell()
	switch saved := c.Score(cell).Value; {
	case saved != unsaved.Seen.Value:
		sentences = append(sentences, say.Text("The saved score is now {{score}}.", ValueWords(c.Sheet, cell, saved)))
	case saved != model.Value{}:
		sentences = append(sentences, savedScoreWords(c.Sheet, cell))
	}
	if hasOldMaximum(c.Sheet, unsaved) {
		sentences = append(sentences, oldMaximumWords(unsaved))
	}
	if work, _ := c.Assignment(cell.Assignment); work.Entry != unsaved.Entry {
		sentences = append(sentences,
			say.Text("The work is now entered in another way; this still means what it did when you typed it."))
	}
	return ui.Sentences(sentences...)
}

func savedScoreWords(s *sheet.Sheet, cell model.Cell) string {
	return say.Text("The saved score is {{score}}.", ValueWords(s, cell, s.Score(cell).Value))
}

// hasOldMaximum reports whether text counts out of a maximum that the assignment no longer has.
func hasOldMaximum(s *sheet.Sheet, unsaved sheet.Unsaved) bool {
	assignment, _ := s.Assignment(unsaved.Cell().Assignment)
	return unsaved.Maximum != assignment.Points && unsaved.Entry != model.EntryMark
}

func oldMaximumWords(unsaved sheet.Unsaved) string {
	return say.Text("You typed this when the work was out of {{maximum}}.", unsaved.Maximum)
}

// DiscardUnsaved drops unsaved text, and offers to bring it back.
func DiscardUnsaved(c page.Course, all ...sheet.Unsaved) {
	for _, unsaved := range all {
		c.Cancel(unsaved.Cell())
	}
	c.Notices.OfferUndo(discardedWords(all), func() {
		for _, unsaved := range all {
			c.Hold(unsaved)
		}
		c.RereadDrafts() // which drops them again if their student has just been erased
	})
}

func discardedWords(all []sheet.Unsaved) string {
	if len(all) == 1 {
		return say.Text("Discarded “{{text}}” for {{cell}}.", UnsavedText(all[0]), all[0].Title)
	}
	return say.Count(len(all),
		"Discarded what you typed in {{count}} cell.", "Discarded what you typed in {{count}} cells.")
}
