// Package sheetcsv writes a course as CSV that spreadsheets open correctly.
// The browser runs it too, so it imports only small packages.
package sheetcsv

import (
	"strings"

	"gradebook/shared/model"
)

// The sheet's fixed labels, by which an import recognises it.
const (
	NameLabel     = "Student"
	NumberLabel   = "Student ID"
	EmailLabel    = "Email"
	SectionLabel  = "Section"
	KeyLabel      = "Gradebook ID"
	PointsLabel   = "Points possible"
	CategoryLabel = "Category"
	EntryLabel    = "Entered as"
	JoinedLabel   = "First day"
	LeftLabel     = "Last day"

	percentLabel = "Total %"
	letterLabel  = "Letter grade"
	markLabel    = "Mark"
	commentLabel = "Comment"
)

// Cell is one cell of the sheet.
type Cell struct {
	Text string
	// Numeric says that Text is a number, to be calculated with.
	Numeric bool
}

// Sheet is a course laid out as rows: names of columns first, then rows that
// describe the assignments, then a row for each student.
type Sheet struct {
	Heading, Students [][]Cell
	// The scores fill the columns from FirstScore up to Total, counted from 0.
	FirstScore, Total int
}

// Layout arranges the book's students, scores as entered, and current totals.
func Layout(book *model.Book) Sheet {
	const details = 4
	results := newResults(book)
	sheet := Sheet{FirstScore: details, Total: details + len(book.Assignments)}
	sheet.Heading = heading(book, results.labels())
	for _, s := range book.Students {
		row := texts(s.Name, s.Number, s.Email, s.Section)
		for i := range book.Assignments {
			work := &book.Assignments[i]
			score, _ := results.grader.Score(model.Cell{Assignment: work.ID, Student: s.ID})
			row = append(row, scoreCell(score.Value, work, &book.Course))
		}
		sheet.Students = append(sheet.Students, append(row, results.of(s)...))
	}
	return sheet
}

func heading(book *model.Book, results []Cell) [][]Cell {
	categoryNames := map[string]string{}
	for _, c := range book.Categories {
		categoryNames[c.ID] = c.Name
	}
	names := texts(NameLabel, NumberLabel, EmailLabel, SectionLabel)
	points, categories := texts(PointsLabel, "", "", ""), texts(CategoryLabel, "", "", "")
	entries, allPoints := texts(EntryLabel, "", "", ""), true
	for _, a := range book.Assignments {
		names = append(names, Cell{Text: a.Name})
		points = append(points, Cell{a.Points.String(), true})
		categories = append(categories, Cell{Text: categoryNames[a.Category]})
		entries = append(entries, Cell{Text: enteredAs(&a, &book.Course)})
		allPoints = allPoints && a.Entry == model.EntryPoints
	}
	blanks := make([]Cell, len(results))
	rows := [][]Cell{append(names, results...), append(points, blanks...)}
	if len(book.Categories) > 0 {
		rows = append(rows, append(categories, blanks...))
	}
	if !allPoints {
		rows = append(rows, append(entries, blanks...))
	}
	return rows
}

func texts(values ...string) []Cell {
	cells := make([]Cell, len(values))
	for i, value := range values {
		cells[i].Text = value
	}
	return cells
}

// Write returns the book as CSV, with the byte-order mark that Excel needs to
// read it as UTF-8.
func Write(book *model.Book) []byte {
	sheet := Layout(book)
	return write(append(sheet.Heading, sheet.Students...))
}

// Table is Write for any rows. Negative numbers are not taken for formulas.
func Table(rows [][]string) []byte {
	cells := make([][]Cell, len(rows))
	for i, row := range rows {
		for _, text := range row {
			cells[i] = append(cells[i], Cell{Text: text, Numeric: isNegativeNumber(text)})
		}
	}
	return write(cells)
}

func isNegativeNumber(text string) bool {
	if !strings.HasPrefix(text, "-") || strings.Contains(text, ",") {
		return false
	}
	_, err := model.ParseDecimal(text)
	return err == nil
}

func write(rows [][]Cell) []byte {
	out := []byte("\ufeff")
	for _, row := range rows {
		for i, cell := range row {
			if i > 0 {
				out = append(out, ',')
			}
			out = append(out, field(cell)...)
		}
		out = append(out, "\r\n"...)
	}
	return out
}

func field(cell Cell) string {
	if cell.Numeric {
		return cell.Text
	}
	text := Guard(cell.Text)
	if losesDigits(text) {
		text = "'" + text
	}
	// Where the list separator is a semicolon, an unquoted one starts a new cell.
	if strings.ContainsAny(text, ",;\"\t\r\n") {
		return Quote(text)
	}
	return text
}

// Quote puts a CSV field in quotation marks.
func Quote(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

// FileName makes a name that any system accepts from a title and an ending such as ".csv".
func FileName(title, ending string) string {
	const longest = 60
	words := strings.FieldsFunc(title, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`/\:*?"<>|.`, r) })
	name := []rune(strings.Join(words, " "))
	if len(name) == 0 {
		return "grades" + ending
	}
	return string(name[:min(len(name), longest)]) + ending
}
