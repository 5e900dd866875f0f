package model

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/message"
)

const (
	fileFormat = "gradebook-course"
	// A course is written as the firstVersion unless it uses something that only the latestVersion has.
	firstVersion  = 1
	latestVersion = 2

	// A file's other members are the Book's lists.
	courseMember = "course"
	scoresMember = "scores"
)

// firstLists are written even when empty. A later list is not, so that a course's file stays as it was.
var firstLists = []string{"periods", "categories", "assignments", "students"}

// fileAssignment tells "points":null, which is unknown, from no points, which is 0.
type fileAssignment struct {
	Assignment
	Points json.RawMessage `json:"points"`
}

type fileScore struct {
	Student    string `json:"student"`
	Assignment string `json:"assignment"`
	plainValue
	Comment string `json:"comment,omitzero"`
	Waived  bool   `json:"waived,omitzero"`
}

// ParseCourseFile reads and validates a course file. Fields that it does not
// know are passed over, since later releases add some.
func ParseCourseFile(data []byte) (*Book, error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if err := checkFormat(data); err != nil {
		return nil, err
	}
	parts, err := splitFile(bytes.TrimSpace(data))
	if err != nil {
		return nil, err
	}
	if err := parts.checkLimits(); err != nil {
		return nil, err
	}
	file := fileReader{data, parts}
	book, err := file.outline()
	if err != nil {
		return nil, err
	}
	if err := book.Validate(); err != nil {
		return book, err
	}
	if err := book.validateNames(); err != nil {
		return book, err
	}
	return book, file.addScores(book)
}

// checkFormat refuses all but a valid JSON object that says it is a course file of a known version.
func checkFormat(data []byte) error {
	var head struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	err := json.Unmarshal(data, &head)
	switch {
	case head.Format == fileFormat && head.Version > latestVersion:
		return message.Error(
			"this course file is version {{version}}; this release reads version {{known}}, so update gradebook",
			strconv.Itoa(head.Version), strconv.Itoa(latestVersion))
	case err != nil:
		return describeJSONError(data, err)
	case head.Format != fileFormat || head.Version < 1:
		return message.Error(`this is not a course file: it needs "format":{{format}} and "version":{{version}}`,
			quote(fileFormat), strconv.Itoa(firstVersion))
	}
	return nil
}

type fileReader struct {
	data  []byte
	parts fileParts
}

// outline reads everything but the scores.
func (f fileReader) outline() (*Book, error) {
	book := &Book{Scores: map[Cell]Score{}}
	if err := f.decode(courseMember, f.parts[courseMember], &book.Course); err != nil {
		return nil, err
	}
	var assignments []fileAssignment
	for _, list := range lists {
		var err error
		switch target := list.Pointer(book); {
		case list.IsByStudent():
			err = f.addRecords(book, list)
		case target == &book.Assignments:
			err = f.decode(list.Name, f.parts[list.Name], &assignments)
		default:
			err = f.decode(list.Name, f.parts[list.Name], target)
		}
		if err != nil {
			return nil, err
		}
	}
	for _, entry := range assignments {
		a := entry.Assignment
		a.PointsUnknown = string(entry.Points) == "null"
		if entry.Points != nil {
			if err := a.Points.UnmarshalJSON(entry.Points); err != nil {
				return nil, message.Error("assignment {{id}}: points: {{cause}}", quote(a.ID), err)
			}
		}
		book.Assignments = append(book.Assignments, a)
	}
	for i := range book.PeriodGrades {
		grade := &book.PeriodGrades[i]
		grade.ID = PeriodGradeID(grade.Period, grade.Student)
	}
	book.Number()
	return book, nil
}

// addScores checks each score as it comes, so a list of nonsense ends early.
func (f fileReader) addScores(book *Book) error {
	list := f.parts[scoresMember]
	if !list.isList() { // which is right only if it is absent or null
		return f.decode(scoresMember, list, new([]fileScore))
	}
	cells := book.cells()
	for entry := range list.entries() {
		var s fileScore
		if err := f.decode(scoresMember, entry, &s); err != nil {
			return err
		}
		cell := Cell{s.Assignment, s.Student}
		if _, twice := book.Scores[cell]; twice {
			return message.Error("student {{student}} has two scores for assignment {{assignment}}",
				quote(s.Student), quote(s.Assignment))
		}
		score := Score{cell.ID(), s.Assignment, s.Student, Value(s.plainValue), s.Comment, s.Waived}
		if err := cells.validate(score); err != nil {
			return err
		}
		score.Derive() // so that its three ids share one string
		book.SetScore(score)
	}
	return nil
}

// decode reads one of the file's members, or a part of it, and says where in the file any mistake is.
func (f fileReader) decode(member string, part span, target any) error {
	if len(part) == 0 {
		return nil
	}
	err := json.Unmarshal(part, target)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		wrong.Offset += int64(cap(f.data) - cap(part)) // where the part starts, since it is a slice of the data
		wrong.Field = strings.TrimSuffix(member+"."+wrong.Field, ".")
	}
	return describeJSONError(f.data, err)
}

func describeJSONError(data []byte, err error) error {
	lineAt := func(offset int64) string {
		return strconv.Itoa(1 + bytes.Count(data[:min(int(offset), len(data))], []byte("\n")))
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return message.Error("line {{line}} is not valid JSON: {{cause}}", lineAt(syntax.Offset), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return message.Error("line {{line}}: {{field}} cannot be a JSON {{type}}",
			lineAt(wrong.Offset), strconv.Quote(wrong.Field), wrong.Value)
	}
	return err
}

// CourseFile writes the book as a course file.
func (b *Book) CourseFile() ([]byte, error) {
	w := newFileWriter()
	w.write("{\n \"format\": ", fileFormat)
	outline := b.cloneLists()
	outline.ForgetMissing()
	outline.PeriodGrades = slices.DeleteFunc(outline.PeriodGrades, PeriodGrade.IsEmpty)
	w.member("version", outline.fileVersion())
	w.member(courseMember, b.Course)
	outline.setPositions(func(int) int { return 0 }) // the lists' order says it
	for _, list := range lists {
		entries := make([]any, 0, list.Len(outline))
		for entry := range list.Entries(outline) {
			entries = append(entries, fileEntry(entry))
		}
		if len(entries) > 0 || slices.Contains(firstLists, list.Name) {
			w.member(list.Name, entries)
		}
	}
	w.scores(b)
	if w.err != nil {
		return nil, w.err
	}
	w.out.WriteString("\n}\n")
	return w.out.Bytes(), nil
}

// fileEntry returns an entry of a list as the file has it.
func fileEntry(entry any) any {
	if held, isRecord := entry.(record); isRecord {
		return fileRecord(held)
	}
	if grade, isGrade := entry.(*PeriodGrade); isGrade {
		written := *grade
		written.ID = "" // its period and student say it
		return written
	}
	a, isAssignment := entry.(*Assignment)
	if !isAssignment {
		return entry
	}
	points, _ := NullDecimal{a.Points, !a.PointsUnknown}.MarshalJSON() // a number cannot fail
	written := fileAssignment{*a, points}
	written.RescaledFrom = nil // it is about edits on their way to this course, which a copy has none of
	return written
}

// fileWriter writes a file a value at a time, so that the scores are never all copied. It keeps its first error.
type fileWriter struct {
	out     bytes.Buffer
	encoder *json.Encoder
	err     error
}

func newFileWriter() *fileWriter {
	w := &fileWriter{}
	w.encoder = json.NewEncoder(&w.out)
	w.encoder.SetEscapeHTML(false)
	w.encoder.SetIndent(" ", " ")
	return w
}

func (w *fileWriter) write(before string, value any) {
	if w.err != nil {
		return
	}
	w.out.WriteString(before)
	if w.err = w.encoder.Encode(value); w.err == nil {
		w.out.Truncate(w.out.Len() - len("\n"))
	}
}

func (w *fileWriter) member(name string, value any) { w.write(",\n \""+name+"\": ", value) }

func (w *fileWriter) scores(b *Book) {
	w.out.WriteString(",\n \"" + scoresMember + "\": [")
	w.encoder.SetIndent("  ", " ")
	before, end := "\n  ", "]"
	for _, student := range b.Students {
		for _, a := range b.Assignments {
			if s := b.Scores[Cell{a.ID, student.ID}]; !s.IsEmpty() {
				w.write(before, fileScore{s.Student, s.Assignment, plainValue(s.Value), s.Comment, s.Waived})
				before, end = ",\n  ", "\n ]"
			}
		}
	}
	w.out.WriteString(end)
}
