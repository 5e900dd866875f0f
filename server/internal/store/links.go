package store

import "database/sql"

// How says what made a Link.
type How string

// The ways to make a link. A number that a teacher types is not among them.
const (
	ByRoster       How = "roster"
	ByConfirmation How = "confirmed"
)

// Link is the school's word that a course's row is a Pupil. Nothing else shows a row to those outside its course.
type Link struct {
	_       struct{} `persist:"pupil_link"`
	Course  string   `json:"course" persist:",key"`
	Student string   `json:"student" persist:",key"`
	Number  string   `json:"number"`
	// RowName and RowNumber are what the row said when the link was made.
	RowName   string `json:"row_name"`
	RowNumber string `json:"row_number"`
	How       How    `json:"how"`
	By        string `json:"by"`
	At        int64  `json:"at"`
}

// LinkedRow is a Link with what its row says now.
type LinkedRow struct {
	Link
	CourseName, PupilName string
	// Present is false while the row is in the trash. The fields below are then empty.
	Present                   bool
	Name, Typed, Joined, Left string
}

// InForce reports whether the link grants anything. A row that has been given another name may now hold
// another child's grades, so it is shown to nobody's family until an admin confirms it again.
func (r LinkedRow) InForce() bool {
	return r.Present && (r.Name == r.RowName || Names.SameName(r.Name, r.RowName) || Names.SameName(r.Name, r.PupilName))
}

// LinksOf returns a pupil's links that are in force, by the course's name.
func (tx *Tx) LinksOf(number string) (links []Link, err error) {
	rows, err := tx.LinkedRowsOf(number)
	for _, row := range rows {
		if row.InForce() {
			links = append(links, row.Link)
		}
	}
	return links, err
}

// LinkOf returns a row's link, if it has one that is in force.
func (tx *Tx) LinkOf(course, student string) (link Link, found bool, err error) {
	rows, err := tx.linkedRows(`WHERE pupil_link.course = ? AND pupil_link.student = ?`, course, student)
	if len(rows) == 0 || !rows[0].InForce() {
		return link, false, err
	}
	return rows[0].Link, true, err
}

// LinkedRowsOf returns all of a pupil's links, in force or not.
func (tx *Tx) LinkedRowsOf(number string) ([]LinkedRow, error) {
	return tx.linkedRows(`WHERE pupil_link.number = ?`, number)
}

// LinkedRowsIn returns all of a course's links, in force or not.
func (tx *Tx) LinkedRowsIn(course string) ([]LinkedRow, error) {
	return tx.linkedRows(`WHERE pupil_link.course = ?`, course)
}

func (tx *Tx) linkedRows(where string, args ...any) (rows []LinkedRow, err error) {
	var r LinkedRow
	var name sql.NullString
	err = tx.Query(`
		SELECT pupil_link.course, pupil_link.student, pupil_link.number, row_name, pupil_link.row_number, how, "by", at,
			COALESCE(course.name, ''), pupil.name, student.name,
			COALESCE(student.number, ''), COALESCE(student.joined, ''), COALESCE(student."left", '')
		FROM pupil_link JOIN pupil ON pupil.number = pupil_link.number
			LEFT JOIN course ON course.course_id = pupil_link.course
			LEFT JOIN student ON student.course_id = pupil_link.course AND student.id = pupil_link.student
		`+where+` ORDER BY course.name, pupil_link.course, pupil_link.student`, args,
		[]any{
			&r.Course, &r.Student, &r.Number, &r.RowName, &r.RowNumber, &r.How, &r.By, &r.At,
			&r.CourseName, &r.PupilName, &name, &r.Typed, &r.Joined, &r.Left,
		},
		func() error {
			r.Name, r.Present = name.String, name.Valid
			rows = append(rows, r)
			return nil
		})
	return rows, err
}
