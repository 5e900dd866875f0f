package store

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
	// Name is empty if the row is Gone.
	Name string
	// Present is false while the row is in the trash. The fields below are then empty.
	Present             bool
	Typed, Joined, Left string
}

// Row is the row by itself.
func (r LinkedRow) Row() Row { return Row{r.Course, r.CourseName, r.Student, r.Name, r.Typed} }

// Gone reports whether the row is not even in the trash, as after a restore to before it was added.
func (r LinkedRow) Gone() bool { return r.Name == "" }

// Renamed reports whether the row has been given a name that is neither the one vouched for nor the pupil's.
func (r LinkedRow) Renamed() bool {
	return r.Name != r.RowName && !Names.SameName(r.Name, r.RowName) && !Names.SameName(r.Name, r.PupilName)
}

// InForce reports whether the link grants anything. A row that has been renamed may now hold
// another child's grades, so it is shown to nobody's family until an admin confirms it again.
func (r LinkedRow) InForce() bool { return r.Present && !r.Renamed() }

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

// LinkedRows returns all the links in the school, in force or not.
func (tx *Tx) LinkedRows() ([]LinkedRow, error) { return tx.linkedRows(``) }

func (tx *Tx) linkedRows(where string, args ...any) (rows []LinkedRow, err error) {
	var r LinkedRow
	err = tx.Query(`
		SELECT pupil_link.course, pupil_link.student, pupil_link.number, row_name, pupil_link.row_number,
			how, pupil_link."by", pupil_link.at,
			COALESCE(course.name, ''), pupil.name, COALESCE(student.name, trash.name, ''), student.id IS NOT NULL,
			COALESCE(student.number, ''), COALESCE(student.joined, ''), COALESCE(student."left", '')
		FROM pupil_link JOIN pupil ON pupil.number = pupil_link.number
			LEFT JOIN course ON course.course_id = pupil_link.course
			LEFT JOIN student ON student.course_id = pupil_link.course AND student.id = pupil_link.student
			LEFT JOIN trash ON trash.course_id = pupil_link.course AND trash.id = 'student:' || pupil_link.student
		`+where+` ORDER BY course.name, pupil_link.course, pupil_link.student`, args,
		[]any{
			&r.Course, &r.Student, &r.Number, &r.RowName, &r.RowNumber, &r.How, &r.By, &r.At,
			&r.CourseName, &r.PupilName, &r.Name, &r.Present, &r.Typed, &r.Joined, &r.Left,
		},
		func() error {
			rows = append(rows, r)
			return nil
		})
	return rows, err
}
