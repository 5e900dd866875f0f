// Package exporter writes a course as a file: for a spreadsheet, for another system's upload, or whole.
// It hands back the ids and headers that an import kept; see package external.
// Each format has a file here, and a row in the list below.
package exporter

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/internal/sheetcsv"
	"gradebook/server/internal/adjusted"
	"gradebook/shared/model"
)

// Options say what to write.
type Options struct {
	// Format is one of Formats.
	Format string
	// Assignment, if set, is the id or name of the only assignment to write.
	Assignment string
	// Adjusted writes scores as they count, after curves, late penalties and
	// the minimum score, instead of as they were entered.
	Adjusted bool
	// Order, if set, is one of Orders. A file that holds the whole course keeps the course's own.
	Order string
	// Now dates the records of formats that need a date, and says who has been withdrawn.
	Now time.Time
}

// writer is one export in the making.
type writer struct {
	*preview.Download
	// book is what gets written of the course.
	book, course *model.Book
	now          time.Time
	// chosen says that the one assignment was asked for.
	chosen bool
	// to is the system that an upload is for.
	to receiver
}

type format struct {
	name, ending string
	write        func(*writer) error
}

func formats() []format {
	return []format{
		{"course", ".json", (*writer).courseFile},
		{"csv", ".csv", (*writer).csv},
		{"xlsx", ".xlsx", (*writer).workbook},
		{"xml", ".xml", (*writer).xml},
		{"canvas", " for Canvas.csv", upload(canvas)},
		{"moodle", " for Moodle.csv", upload(moodle)},
		{"blackboard", " for Blackboard.csv", upload(blackboard)},
		{"brightspace", " for Brightspace.csv", upload(brightspace)},
		{"powerteacher", " for PowerTeacher.zip", upload(powerTeacher)},
		{"oneroster", " OneRoster 1.2.zip", upload(oneRoster(oneRoster12))},
		{"oneroster-1.1", " OneRoster 1.1.zip", upload(oneRoster(oneRoster11))},
	}
}

// Formats names the formats.
func Formats() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return names
}

// Write makes a file of the book. An error is fit to show to a teacher.
func Write(book *model.Book, options Options) (*preview.Download, error) {
	at := slices.Index(Formats(), strings.ToLower(options.Format))
	if at < 0 {
		return nil, message.Error("the format is {{format}}; it must be one of {{formats}}",
			message.Quoted(options.Format), Formats())
	}
	f := formats()[at]
	own := *book // whose scores are only read, and are too many to copy
	own.Assignments = slices.Clone(book.Assignments)
	file := &preview.Download{Name: sheetcsv.FileName(book.Course.Name, f.ending)}
	w := &writer{Download: file, book: &own, course: book, now: options.Now, chosen: options.Assignment != ""}
	students, err := sorted(book.Students, options.Order)
	if err != nil {
		return nil, err
	}
	isWhole := f.name == "course" || f.name == "xml" // these keep the order and the rules too
	if !isWhole {
		own.Students = students
	}
	if w.chosen {
		if err := w.keepOnly(options.Assignment); err != nil {
			return nil, err
		}
	}
	if options.Adjusted {
		w.book, _ = adjusted.Book(w.book)
	} else if !isWhole {
		w.noteUnadjusted()
	}
	if err := f.write(w); err != nil {
		return nil, err
	}
	w.MediaType = mediaTypes[w.Name[strings.LastIndex(w.Name, "."):]]
	return w.Download, nil
}

var mediaTypes = map[string]string{
	".json": "application/json",
	".csv":  "text/csv; charset=utf-8",
	".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
	".xml":  "application/xml",
	".zip":  "application/zip",
}

// keepOnly leaves one assignment in the book.
func (w *writer) keepOnly(idOrName string) error {
	var named []model.Assignment
	for _, a := range w.book.Assignments {
		if a.ID == idOrName {
			named = []model.Assignment{a}
			break
		}
		if strings.EqualFold(a.Name, idOrName) {
			named = append(named, a)
		}
	}
	switch {
	case len(named) == 0:
		return message.Error("the course has no assignment {{name}}", fmt.Sprintf("%.60q", idOrName))
	case len(named) > 1:
		return message.Plural(len(named),
			"the course has {{count}} assignment called {{name}}; give an id instead, such as {{id}}",
			"the course has {{count}} assignments called {{name}}; give an id instead, such as {{id}}",
			strconv.Quote(named[0].Name), named[0].ID).Err()
	}
	w.book.Assignments = named
	return nil
}
