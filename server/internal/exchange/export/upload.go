package export

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"

	"gradebook/internal/sheetcsv"
	"gradebook/server/internal/exchange"
	"gradebook/shared/model"
)

const byteOrderMark = "\ufeff"

// delimited writes rows as CSV. Text that a spreadsheet would run stays text.
func delimited(rows [][]string, quoteAll bool) []byte {
	var out bytes.Buffer
	for _, row := range rows {
		for i, cell := range row {
			if i > 0 {
				out.WriteByte(',')
			}
			if _, err := model.ParseDecimal(cell); err != nil || cell[0] == '+' {
				cell = sheetcsv.Guard(cell)
			}
			if quoteAll || strings.ContainsAny(cell, ",;\"\t\r\n") {
				cell = sheetcsv.Quote(cell)
			}
			out.WriteString(cell)
		}
		out.WriteString("\r\n")
	}
	return out.Bytes()
}

// part is one file of a zip.
type part struct {
	name string
	rows [][]string
}

func (w *writer) zip(parts []part) error {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, p := range parts {
		file, err := archive.CreateHeader(&zip.FileHeader{Name: p.name, Method: zip.Deflate, Modified: w.now})
		if err == nil {
			_, err = file.Write(delimited(p.rows, false))
		}
		if err != nil {
			return fmt.Errorf("zip %s: %w", p.name, err)
		}
	}
	err := archive.Close()
	w.Data = out.Bytes()
	return err
}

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

// headers returns the header kept under key for each assignment, or else its name with an ending.
func (w *writer) headers(key, ending string) (headers []string, unknown int) {
	for _, a := range w.book.Assignments {
		header := a.External[key]
		if header == "" {
			header = a.Name + ending
			unknown++
		}
		headers = append(headers, header)
	}
	return headers, unknown
}

func (w *writer) noteExcused(system string) {
	excused := 0
	for _, s := range w.book.Students {
		for _, a := range w.book.Assignments {
			if w.value(a, s).Mark == model.Excused {
				excused++
			}
		}
	}
	if excused > 0 {
		w.note("%s blank: excuse the work in %s itself.", count(excused, "excused score is", "excused scores are"), system)
	}
}

// noteKeyless warns of students whom the system has no way to recognise.
func (w *writer) noteKeyless(system, what string, key func(model.Student) string) {
	var names []string
	for _, s := range w.book.Students {
		if key(s) == "" {
			names = append(names, s.Name)
		}
	}
	if len(names) > 0 {
		w.note("%s no %s, which %s needs (%s). Import a file from %[3]s into this course first.",
			count(len(names), "student has", "students have"), what, system, firstFew(names))
	}
}

func firstFew(names []string) string {
	const listed = 3
	if len(names) > listed {
		return strings.Join(names[:listed], "; ") + "; …"
	}
	return strings.Join(names, "; ")
}

func username(s model.Student) string { return s.External[exchange.KeyUsername] }

// splitName divides a name where the import found it divided, or else at a comma or the last space.
func splitName(s model.Student) (given, family string) {
	if family = s.External[exchange.KeyFamilyName]; family != "" {
		if given, found := strings.CutSuffix(s.Name, " "+family); found {
			return given, family
		}
	}
	if family, given, found := strings.Cut(s.Name, ", "); found {
		return given, family
	}
	at := strings.LastIndex(s.Name, " ")
	return s.Name[:max(at, 0)], s.Name[at+1:]
}
