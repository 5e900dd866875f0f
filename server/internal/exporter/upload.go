package exporter

import (
	"slices"
	"strings"

	"gradebook/internal/message"
	"gradebook/shared/model"
)

// What the uploads to other systems have in common.

func (w *writer) value(a model.Assignment, s model.Student) model.Value {
	return w.book.Score(model.Cell{Assignment: a.ID, Student: s.ID}).Value
}

// points is a score for a system that has no marks, where missing work is 0.
func points(value model.Value) model.NullDecimal {
	switch value.Mark {
	case model.Excused:
		return model.NullDecimal{}
	case model.Missing:
		return model.Some(value.Points.Decimal)
	default:
		return value.Points
	}
}

// scores returns a student's cells, with the system's word for excused work.
func (w *writer) scores(s model.Student, excused string) []string {
	cells := make([]string, len(w.book.Assignments))
	for i, a := range w.book.Assignments {
		value := w.value(a, s)
		if cells[i] = points(value).String(); value.Mark == model.Excused {
			cells[i] = excused
		}
	}
	return cells
}

func (w *writer) isBlank(a model.Assignment, s model.Student) bool { return isBlank(w.value(a, s)) }

func isBlank(value model.Value) bool { return !points(value).Valid && value.Mark != model.Excused }

func (w *writer) countCells(counts func(model.Assignment, model.Value) bool) (count int) {
	for _, s := range w.book.Students {
		for _, a := range w.book.Assignments {
			if counts(a, w.value(a, s)) {
				count++
			}
		}
	}
	return count
}

func (w *writer) countMarked(marks ...model.Mark) int {
	return w.countCells(func(_ model.Assignment, value model.Value) bool { return slices.Contains(marks, value.Mark) })
}

func (w *writer) noteExcused() {
	if excused := w.countMarked(model.Excused); excused > 0 {
		w.AddNote(message.Plural(excused,
			"{{count}} excused score is blank: excuse the work in {{system}} itself.",
			"{{count}} excused scores are blank: excuse the work in {{system}} itself.", w.to.name))
	}
}

// noteBlanks warns of the empty cells that remain, since a table cannot leave out a single cell.
func (w *writer) noteBlanks() {
	if blanks := w.countCells(func(_ model.Assignment, value model.Value) bool { return isBlank(value) }); blanks > 0 {
		w.AddNote(message.Plural(blanks,
			"{{count}} cell is blank, which can erase a grade that only {{system}} has. "+
				"If you have graded there too, import its latest file first.",
			"{{count}} cells are blank, which can erase grades that only {{system}} has. "+
				"If you have graded there too, import its latest file first.", w.to.name))
	}
}

func (w *writer) noteOutOfRange() {
	outside := w.countCells(func(a model.Assignment, value model.Value) bool {
		return points(value).Decimal < 0 || points(value).Decimal > a.Points
	})
	if outside > 0 {
		w.AddNote(message.Plural(outside,
			"{{count}} score is over its maximum or below 0. {{system}} may change it, or refuse the file.",
			"{{count}} scores are over their maximum or below 0. {{system}} may change them, or refuse the file.",
			w.to.name))
	}
}

func firstFew(names []string) string {
	const listed = 3
	if len(names) > listed {
		return strings.Join(names[:listed], "; ") + "; …"
	}
	return strings.Join(names, "; ")
}
