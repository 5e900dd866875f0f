// Package preview holds what the server and the browser say to each other
// about an import: a person's choices, and what the import would then do.
//
// Each field that holds English has a Phrase beside it, which says the same for a client to put into
// its reader's language. The methods in phrases.go set and read the two together.
package preview

import (
	"strconv"

	"gradebook/internal/message"
	"gradebook/shared/model"
)

// MaxFileSize is the size in bytes of the largest file that can be imported.
const MaxFileSize = 20 << 20

// Role is what a column of the file is taken for.
type Role string

// The roles. Maximum and Comment describe a column of scores beside them.
const (
	Ignored   Role = "ignore"
	Name      Role = "name"
	FirstName Role = "first-name"
	LastName  Role = "last-name"
	Number    Role = "id"
	Email     Role = "email"
	Username  Role = "username"
	Section   Role = "section"
	Scores    Role = "scores"
	Maximum   Role = "maximum"
	Comment   Role = "comment"
	// SystemKey is another system's own id for the student. It cannot be chosen.
	SystemKey Role = "key"
)

// Roles lists the roles that a person can give a column.
func Roles() []Role {
	return []Role{Scores, Name, FirstName, LastName, Number, Email, Username, Section, Maximum, Comment, Ignored}
}

// What a row or column can be matched with, besides an id in the course.
// No id holds a colon.
const (
	AddNew   = ":new"
	LeaveOut = ":skip"
)

// Choices are a person's corrections to how a file is read. The maps are keyed
// by Column.Index and Student.Row.
type Choices struct {
	// Sheet names a workbook's sheet, or a OneRoster package's class.
	Sheet  string                `json:"sheet,omitzero"`
	Roles  map[int]Role          `json:"roles,omitzero"`
	Points map[int]model.Decimal `json:"points,omitzero"`
	// OtherPoints is the maximum of every assignment that would have none.
	OtherPoints model.NullDecimal `json:"other_points,omitzero"`
	// Assignments holds an assignment's id or AddNew.
	Assignments map[int]string `json:"assignments,omitzero"`
	// Students holds a student's id, AddNew or LeaveOut.
	Students map[int]string `json:"students,omitzero"`
	// Answers holds an Option.Value for a Question.ID.
	Answers map[string]string `json:"answers,omitzero"`
	// Erase lets a blank cell erase a score.
	Erase bool `json:"erase,omitzero"`
	// Rescale answers yes wherever a changed maximum asks whether to rescale, unless Answers says otherwise.
	Rescale bool `json:"rescale,omitzero"`
	// Afresh leaves aside the choices that the course remembers from earlier imports.
	Afresh bool `json:"afresh,omitzero"`
	// CourseName names a new course.
	CourseName string `json:"course_name,omitzero"`
}

// Preview is everything that an import would do.
type Preview struct {
	// Format names the kind of file, such as Canvas.
	Format     string   `json:"format"`
	CourseName string   `json:"course_name"`
	Sheets     []string `json:"sheets,omitzero"`
	Sheet      string   `json:"sheet,omitzero"`
	Columns    []Column `json:"columns"`
	// Listed says that the file has no column for each assignment, so Columns
	// lists its assignments, which can only be Scores or Ignored.
	Listed   bool      `json:"listed,omitzero"`
	Students []Student `json:"students"`
	Changes  []Change  `json:"changes"`
	// Standards is present only for a file of standards, which has nothing else.
	Standards []Standard `json:"standards,omitzero"`
	// Unchanged counts scores that the course already has.
	Unchanged int `json:"unchanged"`
	// Kept counts scores that stay although the file's cell is blank.
	Kept    int    `json:"kept"`
	Skipped []Skip `json:"skipped"`
	// MoreSkipped counts what did not fit in Skipped.
	MoreSkipped int      `json:"more_skipped,omitzero"`
	Notices     []string `json:"notices,omitzero"`
	// Questions are the close calls in reading the file, answered or not.
	Questions []Question `json:"questions,omitzero"`
	// Remembered says that choices from an earlier import were used.
	Remembered bool `json:"remembered,omitzero"`

	FormatPhrase  message.Message   `json:"format_phrase,omitzero"`
	NoticePhrases []message.Message `json:"notice_phrases,omitzero"`
}

// Unknown lists the columns of scores that still need a maximum.
func (p *Preview) Unknown() []Column {
	var unknown []Column
	for _, c := range p.Columns {
		if c.Role == Scores && !c.Points.Valid {
			unknown = append(unknown, c)
		}
	}
	return unknown
}

// Column says what one column of the file was taken for.
type Column struct {
	// Index counts from 1.
	Index  int    `json:"index"`
	Header string `json:"header"`
	Sample string `json:"sample,omitzero"`
	Role   Role   `json:"role"`
	// Why explains an ignored column.
	Why       string          `json:"why,omitzero"`
	WhyPhrase message.Message `json:"why_phrase,omitzero"`
	// Name and Points are the assignment's after the import.
	Name   string            `json:"name,omitzero"`
	Points model.NullDecimal `json:"points,omitzero"`
	// Assignment is the id of the course's assignment; a new one has none.
	Assignment string `json:"assignment,omitzero"`
	// Undecided says that the column is ignored until a person chooses its assignment.
	Undecided bool `json:"undecided,omitzero"`
	// OldPoints is present when the import changes the maximum.
	OldPoints model.NullDecimal `json:"old_points,omitzero"`
	// Remembered says that it is taken for what a person chose in an earlier import.
	Remembered bool `json:"remembered,omitzero"`
}

// Match says how a row of the file was joined to a student.
type Match string

// The matches. An Undecided row is left out until a person chooses.
const (
	ByID      Match = "id"
	ByEmail   Match = "email"
	ByName    Match = "name"
	ByChoice  Match = "choice"
	ByMemory  Match = "remembered"
	Added     Match = "new"
	Undecided Match = "undecided"
	LeftOut   Match = "skipped"
)

// Student says whom one row of the file is about.
type Student struct {
	Row   int    `json:"row"`
	Name  string `json:"name"`
	Match Match  `json:"match"`
	// Student is the id of the course's student; a new one has none.
	Student string `json:"student,omitzero"`
	// Gains names details that the student lacked and the file supplies.
	Gains       []string          `json:"gains,omitzero"`
	GainPhrases []message.Message `json:"gain_phrases,omitzero"`
}

// Change is one cell that the import would change.
type Change struct {
	Student    string      `json:"student"`
	Assignment string      `json:"assignment"`
	From       model.Value `json:"from"`
	To         model.Value `json:"to"`
	// Marks is present when From and To are marks on that scale.
	Marks model.Marks `json:"marks,omitzero"`
	// OldComment and Comment are present when the comment changes.
	OldComment string `json:"old_comment,omitzero"`
	Comment    string `json:"comment,omitzero"`
}

// Skip is a part of the file that is not imported.
type Skip struct {
	// Where is a place such as "row 4, column C (Quiz 1)".
	Where       string          `json:"where"`
	WherePhrase message.Message `json:"where_phrase,omitzero"`
	Why         string          `json:"why"`
	WhyPhrase   message.Message `json:"why_phrase,omitzero"`
	// Lost marks what may have been a score or a student, unlike a title or an average.
	Lost bool `json:"lost,omitzero"`
}

// Letters names a column as a spreadsheet does: 1 is A and 27 is AA.
func Letters(index int) string {
	if index < 1 {
		return strconv.Itoa(index)
	}
	name := ""
	for ; index > 0; index = (index - 1) / 26 {
		name = string(rune('A'+(index-1)%26)) + name
	}
	return name
}
