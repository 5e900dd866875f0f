package store

import (
	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

// school describes what belongs to no one course.
var school = persist.MustDictionary(
	Account{}, Session{}, APIToken{}, Invitation{}, AccessCode{}, SessionCode{}, Settings{}, CourseSummary{},
	Pupil{}, Link{}, LinkRefusal{}, RosterClass{},
	protocol.SchoolYear{}, Grant{}, AccessEntry{},
	Guardian{}, GuardianChild{}, FamilyCode{}, SessionFamilyCode{}, DigestRequest{}, Digest{}, DigestTold{},
)

// Account is a member of staff.
type Account struct {
	Login    string `persist:",key"`
	Name     string
	Admin    bool
	Disabled bool
	// PasswordHash is empty until the account's invitation is accepted.
	PasswordHash string
	// Email is where a link to reset the password is sent, or "".
	Email string
}

// Session is one signed-in browser or script. One begun with an access code has no Login.
type Session struct {
	TokenHash string `persist:",key"`
	Login     string `persist:",ref=account"`
	Expires   int64
	// Shared marks a sign-in on a shared computer, which is never renewed.
	Shared bool
}

// Invitation lets its holder set an account's password, or with no Login create the first account.
type Invitation struct {
	TokenHash string `persist:",key"`
	Login     string `persist:",ref=account"`
	Expires   int64
}

// CoursesOf lists the courses in which the account has a role.
func (tx *Tx) CoursesOf(login string) ([]protocol.CourseEntry, error) {
	entries := []protocol.CourseEntry{}
	var e protocol.CourseEntry
	err := tx.Query(`
		SELECT course.course_id, course.name, member.role, course.archived, epoch.value, course.sequence
		FROM member JOIN course ON course.course_id = member.course_id CROSS JOIN epoch
		WHERE member.id = ? ORDER BY course.name, course.course_id`,
		[]any{login}, []any{&e.ID, &e.Name, &e.Role, &e.Archived, &e.Cursor.Epoch, &e.Cursor.Sequence},
		func() error {
			access.ListAs(&e, kinds.Role(e.Role))
			entries = append(entries, e)
			return nil
		})
	return entries, err
}
