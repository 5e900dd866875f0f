package exporter

import (
	"cmp"
	"slices"
	"strconv"

	"gradebook/internal/message"
	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

// column is where an assignment's scores go in another system, as far as the last import showed.
type column struct {
	header string
	// known says that the header is the system's own.
	known bool
	// answersTo lists the names and ids by which the system would find the column.
	answersTo []string
	// unit is empty for points.
	unit string
	// maximum is 0 if it is unknown, or if the upload sets it.
	maximum  model.Decimal
	heldBack bool
}

// keptColumn reads what an import kept under a system's key. Other work is headed by its name and the ending.
func keptColumn(a model.Assignment, key, ending string) column {
	kept := a.External
	maximum, _ := model.ParseDecimal(kept[key+external.Maximum])
	return column{
		header: cmp.Or(kept[key], a.Name+ending), known: kept[key] != "",
		unit: kept[key+external.Unit], maximum: maximum, heldBack: kept[key+external.HeldBack] != "",
	}
}

func (w *writer) headers() (headers []string) {
	for _, a := range w.book.Assignments {
		headers = append(headers, w.to.column(a).header)
	}
	return headers
}

func (w *writer) countUnknown() int {
	return len(w.namesOfWork(func(a model.Assignment) bool { return !w.to.column(a).known }))
}

// leaveOutOtherUnits leaves alone the columns in which our points would mean something else.
func (w *writer) leaveOutOtherUnits() {
	in := func(unit string) func(model.Assignment) bool {
		return func(a model.Assignment) bool { return w.to.column(a).unit == unit }
	}
	if names := w.leaveOutWork(in(external.InWords)); len(names) > 0 {
		w.AddNote(message.Plural(len(names),
			"{{count}} assignment is left out, since {{system}} grades it in letters or words ({{names}}). "+
				"Enter those grades there.",
			"{{count}} assignments are left out, since {{system}} grades them in letters or words ({{names}}). "+
				"Enter those grades there.",
			w.to.name, firstFew(names)))
	}
	if names := w.leaveOutWork(in(external.InPercent)); len(names) > 0 {
		w.AddNote(message.Plural(len(names),
			"{{count}} assignment is left out, since it came as percentages and {{system}} takes points ({{names}}). "+
				"Give it the maximum that it has there, and import a download that shows points.",
			"{{count}} assignments are left out, since they came as percentages and {{system}} takes points "+
				"({{names}}). Give them the maximums that they have there, and import a download that shows points.",
			w.to.name, firstFew(names)))
	}
}

// leaveOutClashes drops work whose scores the system would put in another assignment's column.
func (w *writer) leaveOutClashes() {
	claims := map[string]int{}
	for _, a := range w.course.Assignments {
		isThis := func(written model.Assignment) bool { return written.ID == a.ID }
		if c := w.to.column(a); c.known || slices.ContainsFunc(w.book.Assignments, isThis) {
			for _, name := range c.answersTo {
				claims[name]++
			}
		}
	}
	clashes := func(a model.Assignment) bool {
		c := w.to.column(a)
		return !c.known && slices.ContainsFunc(c.answersTo, func(name string) bool { return claims[name] > 1 })
	}
	if names := w.leaveOutWork(clashes); len(names) > 0 {
		w.AddNote(message.Plural(len(names),
			"{{count}} assignment is left out, since {{system}} would take it for another ({{names}}). Rename it.",
			"{{count}} assignments are left out, since {{system}} would take them for others ({{names}}). Rename them.",
			w.to.name, firstFew(names)))
	}
}

// fitToMaximums keeps each score's share where the maximum has changed here, and the upload cannot change it there.
func (w *writer) fitToMaximums() {
	for i, a := range w.book.Assignments {
		theirs := w.to.column(a).maximum
		if theirs <= 0 || a.Points <= 0 || theirs == a.Points {
			continue
		}
		w.convert(a, func(points model.Decimal) model.Decimal { return points.Scale(theirs, a.Points) })
		w.book.Assignments[i].Points = theirs
		w.AddNote(message.New("{{assignment}} is out of {{ours}} here, so its scores are converted to be out of "+
			"{{theirs}}, as in {{system}}. If you have changed that too, import its latest file first.",
			strconv.Quote(a.Name), message.Number(a.Points), message.Number(theirs), w.to.name))
	}
}
