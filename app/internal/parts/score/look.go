// Package score shows one score and takes typing for it: in a cell of the grid, in a list, and in its own dialog.
package score

import (
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/entry"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// The classes of a cell that holds unsaved text.
const (
	unfinishedClass = "unfinished"
	rejectedClass   = "rejected"
)

// widestPoints is how many characters of a score are sure to fit in a cell.
const widestPoints = 5

// Look returns a cell's classes and content, with drops as in a period's grade, or the course's for "".
// The grid calls it for every cell that it draws.
func Look(s *sheet.Sheet, cell model.Cell, period string) (classes string, content g.Node) {
	if unsaved, found := s.Unsaved(cell); found {
		return unsavedLook(unsaved)
	}
	saved, source := s.Effective(cell)
	halfMarked := isHalfMarked(s, cell, saved.Value)
	disputed := len(s.Conflicts) > 0 && s.Disputed(cell.ID())
	item := s.ItemIn(cell, period)
	inapplicable := !duty(s, cell, item).Applies()
	replaced := item.Steps != nil && isReplaced(item.Steps.Changes)
	if saved.IsEmpty() && !disputed && !inapplicable && !replaced && !halfMarked {
		return "", nil
	}
	assignment, _ := s.Assignment(cell.Assignment)
	keyed := keyMark(&assignment, item, s.Course.Marks)
	odd, commented := sheet.Suspicious(saved.Value, assignment), saved.Comment != ""
	derived, spokenSource := sourceLook(source)
	classes = ui.Classes(string(saved.Value.Mark), derived, ui.When(halfMarked, "half-marked"),
		ui.When(item.Dropped(), "dropped"), ui.When(item.Status == model.Omitted, "omitted"),
		ui.When(odd, "odd"), ui.When(commented, "commented"), ui.When(disputed, "disputed"),
		ui.When(inapplicable, "inapplicable"), ui.When(keyed != nil, "keyed"), ui.When(replaced, "replaced"))
	mark := markLabel(saved.Value.Mark)
	if inapplicable {
		mark = h.Small(ui.Text("n/a"))
	} else if halfMarked {
		mark = h.Small(ui.Text("Marking…"))
	}
	return classes, g.Group{
		g.If(odd || disputed, ui.Alert), mark, points(saved.Value.Points, &assignment, &s.Course, mark != nil), keyed,
		spokenSource, spokenIf(item.Dropped(), "dropped"), spokenIf(replaced, "replaced by a retake or an exam"),
		spokenIf(odd, "unusual"), spokenIf(commented, "has a comment"), spokenIf(disputed, "needs you"),
	}
}

// isReplaced reports whether retakes or an exam have left the work with another share than its own.
func isReplaced(changes []model.Change) bool {
	return len(changes) > 0 && changes[0].From != model.Some(changes[len(changes)-1].To)
}

// duty is Sheet.Duty, read from the working wherever that has it.
func duty(s *sheet.Sheet, cell model.Cell, item model.Item) model.Status {
	if item.Status == model.Omitted || item.Status == model.OutsidePeriods {
		return s.Duty(cell)
	}
	return item.Status
}

// keyMark is the mark that the work's key gives for a cell's points, or nil.
func keyMark(work *model.Assignment, item model.Item, marks model.Marks) g.Node {
	if work.Entry == model.EntryMark || item.Steps == nil || !item.Steps.Mark.Valid {
		return nil
	}
	return g.Group{g.Text(" → "), h.B(g.Text(localised(entry.ShowMark(item.Steps.Mark.Decimal, marks))))}
}

func unsavedLook(unsaved sheet.Unsaved) (class string, content g.Node) {
	class, icon := unfinishedClass, ui.Pencil
	if unsaved.Reason != "" {
		class, icon = rejectedClass, ui.Alert
	}
	return class, g.Group{icon, h.Span(g.Text(UnsavedText(unsaved))), ui.ForScreenReaders(say.Text("not saved"))}
}

func markLabel(mark model.Mark) g.Node {
	switch mark {
	case model.Excused:
		return h.Small(ui.Text("Excused"))
	case model.Missing:
		return h.Small(ui.Text("Missing"))
	case model.Late:
		return h.Small(ui.Text("Late"))
	case model.Incomplete:
		return h.Small(ui.Text("Incomplete"))
	case model.Absent:
		return h.Small(ui.Text("Absent"))
	}
	return nil
}

func points(value model.NullDecimal, work *model.Assignment, course *model.Course, afterMark bool) g.Node {
	var shown string
	if work.Entry == model.EntryPoints {
		shown = say.Number(value)
	} else if value.Valid {
		shown = Shown(value.Decimal, work, course)
	}
	text := g.Text(ui.When(afterMark, " ") + shown)
	// So that it ends in an ellipsis, and does not lose its first digits.
	if utf8.RuneCountInString(shown) > widestPoints {
		return h.Span(h.Class("long"), text)
	}
	return text
}

// spokenIf tells a screen reader what a class shows. It costs nothing in the many cells that lack the class.
func spokenIf(condition bool, key message.Key) g.Node {
	if !condition {
		return nil
	}
	return ui.ForScreenReaders(say.Text(key))
}
