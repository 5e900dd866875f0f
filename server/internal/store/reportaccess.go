package store

import "gradebook/shared/persist"

// Grant lets an account read report cards and transcripts.
type Grant struct {
	_     struct{} `persist:"report_grant"`
	ID    string   `json:"id" persist:",key"`
	Login string   `json:"login" persist:",ref=account"`
	// Homeroom is empty for all students.
	Homeroom string `json:"homeroom"`
}

// Deed is what an AccessEntry records.
type Deed string

// The deeds.
const (
	Granted        Deed = "granted"
	TakenBack      Deed = "taken_back"
	ReadCards      Deed = "read_cards"
	ReadTranscript Deed = "read_transcript"
	Exported       Deed = "exported"
)

// AccessEntry is a line in the record of who was let read others' grades, and who did. Only an erasure changes one.
type AccessEntry struct {
	ID string `json:"id" persist:",key"`
	// At is in microseconds, which keeps the entries in order.
	At int64 `json:"at"`
	// By is a login, or empty for a command on the server.
	By   string `json:"by"`
	Deed Deed   `json:"deed"`
	// Login is the account that was given or lost a Grant.
	Login string `json:"login,omitzero"`
	// These say whose grades. If all are empty, it is everyone's.
	YearGroup string `json:"year_group,omitzero"`
	Homeroom  string `json:"homeroom,omitzero"`
	Number    string `json:"number,omitzero"`
	// Term is a name, and Students counts those whose grades were read.
	Term     string `json:"term,omitzero"`
	Students int    `json:"students,omitzero"`
}

// Record adds an entry. That changes nobody's access, so it leaves the access stamp alone.
func (tx *Tx) Record(entry AccessEntry) error {
	entry.ID = persist.NewID()
	return persist.Of[AccessEntry](tx.Tx).Add(entry)
}

// GrantsOf returns an account's grants.
func (tx *Tx) GrantsOf(login string) ([]Grant, error) {
	return persist.Of[Grant](tx).Find(persist.Where("login", persist.Equal, login))
}

// RowsTyped returns, by course, the ids of the rows in which a teacher has typed the number. It grants nothing.
func (tx *Tx) RowsTyped(number string) (rows map[string][]string, err error) {
	rows = map[string][]string{}
	var course, student string
	const query = `SELECT course_id, id FROM student WHERE TRIM(number) = ?`
	return rows, tx.Query(query, []any{number}, []any{&course, &student}, func() error {
		rows[course] = append(rows[course], student)
		return nil
	})
}

// ErasedNumber stands in an AccessEntry for the number of a student who has been erased. No number has a line break.
const ErasedNumber = "\n"

// ForgetInRecord keeps the entries about a student, and takes their number out.
func (tx *Tx) ForgetInRecord(number string) error {
	return tx.Exec(`UPDATE access_entry SET number = ? WHERE number = ?`, ErasedNumber, number)
}
