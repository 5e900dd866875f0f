package store

// LinkRefusal is an admin's word that a row is not a pupil, whatever number it has.
type LinkRefusal struct {
	Course  string `persist:",key"`
	Student string `persist:",key"`
	Number  string `persist:",key"`
}

// RosterClass remembers which course a class of the school's file goes into. With no Course, it is left out.
type RosterClass struct {
	Class  string `persist:",key"`
	Course string
}

// Row is a student as a course has them.
type Row struct {
	Course, CourseName, Student string
	Name                        string
	// Typed is the row's student number, which any of the course's teachers can change.
	Typed string
}

// UnlinkedRows returns every row in the school that has a number and no link, by the course's name.
func (tx *Tx) UnlinkedRows() (rows []Row, err error) {
	var r Row
	err = tx.Query(`
		SELECT course.course_id, course.name, student.id, student.name, student.number
		FROM student JOIN course ON course.course_id = student.course_id
		WHERE student.number <> '' AND NOT EXISTS (
			SELECT 1 FROM pupil_link WHERE pupil_link.course = student.course_id AND pupil_link.student = student.id)
		ORDER BY course.name, course.course_id, student.name, student.id`,
		nil, []any{&r.Course, &r.CourseName, &r.Student, &r.Name, &r.Typed}, func() error {
			rows = append(rows, r)
			return nil
		})
	return rows, err
}

// forgetLinks removes what the school has said about a row.
func (c *CourseTx) forgetLinks(student string) error {
	if err := c.parent.stampAccess(); err != nil {
		return err
	}
	if err := c.sql.Exec(`DELETE FROM pupil_link WHERE course = ? AND student = ?`, c.ID, student); err != nil {
		return err
	}
	return c.sql.Exec(`DELETE FROM link_refusal WHERE course = ? AND student = ?`, c.ID, student)
}
