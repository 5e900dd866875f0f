package model

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

const (
	fileFormat  = "gradebook-course"
	fileVersion = 1
)

type courseFile struct {
	Format      string           `json:"format"`
	Version     int              `json:"version"`
	Course      Course           `json:"course"`
	Periods     []Period         `json:"periods"`
	Categories  []Category       `json:"categories"`
	Assignments []fileAssignment `json:"assignments"`
	Students    []Student        `json:"students"`
	Scores      []fileScore      `json:"scores"`
}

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
	var file courseFile
	err := json.Unmarshal(data, &file)
	switch {
	case file.Format == fileFormat && file.Version > fileVersion:
		return nil, fmt.Errorf("this course file is version %d; this release reads version %d, so update gradebook", file.Version, fileVersion)
	case err != nil:
		return nil, describeJSONError(data, err)
	case file.Format != fileFormat || file.Version < 1:
		return nil, fmt.Errorf(`this is not a course file: it needs "format":%q and "version":%d`, fileFormat, fileVersion)
	}
	book, err := file.book()
	if err != nil {
		return nil, err
	}
	return book, book.Validate()
}

func (f courseFile) book() (*Book, error) {
	book := &Book{Course: f.Course, Periods: f.Periods, Categories: f.Categories, Students: f.Students,
		Scores: make(map[Cell]Score, len(f.Scores))}
	for _, entry := range f.Assignments {
		a := entry.Assignment
		a.PointsUnknown = string(entry.Points) == "null"
		if entry.Points != nil {
			if err := a.Points.UnmarshalJSON(entry.Points); err != nil {
				return nil, fmt.Errorf("assignment %s: points: %w", quote(a.ID), err)
			}
		}
		book.Assignments = append(book.Assignments, a)
	}
	for _, s := range f.Scores {
		cell := Cell{s.Assignment, s.Student}
		if _, twice := book.Scores[cell]; twice {
			return nil, fmt.Errorf("student %s has two scores for assignment %s", quote(s.Student), quote(s.Assignment))
		}
		book.SetScore(Score{cell.ID(), s.Assignment, s.Student, Value(s.plainValue), s.Comment, s.Waived})
	}
	book.Number()
	return book, nil
}

func describeJSONError(data []byte, err error) error {
	lineAt := func(offset int64) int { return 1 + bytes.Count(data[:min(int(offset), len(data))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d is not valid JSON: %w", lineAt(syntax.Offset), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d: %q cannot be a JSON %s", lineAt(wrong.Offset), wrong.Field, wrong.Value)
	}
	return err
}

// CourseFile writes the book as a course file.
func (b *Book) CourseFile() ([]byte, error) {
	b = b.Clone()
	b.setPositions(func(int) int { return 0 }) // the lists' order says it
	file := courseFile{fileFormat, fileVersion, b.Course, append([]Period{}, b.Periods...),
		append([]Category{}, b.Categories...), []fileAssignment{}, append([]Student{}, b.Students...), []fileScore{}}
	for _, a := range b.Assignments {
		points, _ := NullDecimal{a.Points, !a.PointsUnknown}.MarshalJSON()
		file.Assignments = append(file.Assignments, fileAssignment{a, points})
	}
	for _, student := range b.Students {
		for _, a := range b.Assignments {
			if s := b.Scores[Cell{a.ID, student.ID}]; !s.IsEmpty() {
				file.Scores = append(file.Scores, fileScore{s.Student, s.Assignment, plainValue(s.Value), s.Comment, s.Waived})
			}
		}
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(file)
	return out.Bytes(), err
}
