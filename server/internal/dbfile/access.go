package dbfile

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/ncruces/go-sqlite3"
)

// Source says where a restored school's accounts and sharing came from.
type Source int

// The sources.
const (
	// NoSource means the backup, for want of better: the replaced data was gone, unreadable or another school's.
	NoSource Source = iota
	// Replacing means the data that was replaced, but for the parts that could not be read.
	Replacing
	// NewerBackup means the backup, which is later than the data that it replaced.
	NewerBackup
)

// The parts of access, which are carried separately so that damage to one leaves the others.
const (
	Accounts = "accounts and passwords"
	SignIns  = "sign-ins and API tokens"
	Codes    = "access codes"
	Sharing  = "the sharing of courses"
	Erased   = "erased students"
)

// Carried is what CarryAccess did.
type Carried struct {
	Source Source
	// Unread lists the parts that are, or may be, as the backup has them.
	Unread []string
}

// CarryAccess gives the staged database the live one's accounts, sign-ins and codes, so that going back
// lets nobody in. Courses' staff it leaves in carried_member, since they change only with their history.
//
// The staged database is of this release. The live one may be of any, or damaged, or missing.
func CarryAccess(live, staged string) (carried Carried, err error) {
	err = with(staged, func(conn *sqlite3.Conn) error {
		c := &carrier{conn: conn}
		c.exec(`PRAGMA foreign_keys = ON`)
		c.exec(`DELETE FROM carried_member WHERE course_id IN (SELECT course_id FROM course)`) // they have come back
		if c.err != nil {
			return c.err
		}
		if info, err := os.Stat(live); err == nil && info.Size() > 0 {
			c.err = each(conn, `ATTACH ? AS live`, noRows, uri(live))
			carried.Source = c.source()
		}
		if err := c.takeFailure(); err != nil {
			return err
		}
		if carried.Source == Replacing {
			carried.Unread, err = c.carryParts()
		}
		return err
	})
	return carried, err
}

// carrier runs statements on the staged database, "main", with the other attached as "live".
// After an error it runs no more, until takeFailure.
type carrier struct {
	conn *sqlite3.Conn
	err  error
}

func (c *carrier) exec(statements string) {
	if c.err == nil {
		c.err = c.conn.Exec(statements)
	}
}

func (c *carrier) number(query string) (n int64) {
	if c.err == nil {
		c.err = each(c.conn, query, func(row *sqlite3.Stmt) { n = row.ColumnInt64(0) })
	}
	return n
}

// takeFailure clears the error, and returns it if it is the machine's fault and not the live data's.
func (c *carrier) takeFailure() error {
	err := c.err
	c.err = nil
	for _, failure := range []error{sqlite3.FULL, sqlite3.BUSY, sqlite3.NOMEM, sqlite3.IOERR_WRITE} {
		if errors.Is(err, failure) {
			return err
		}
	}
	return nil
}

// ifLiveHas returns a table of the live database, or an empty one like it if its release had none.
func (c *carrier) ifLiveHas(table string) string {
	if c.number(`SELECT 1 FROM live.sqlite_schema WHERE name = '`+table+`'`) == 0 {
		return `(SELECT * FROM main.` + table + ` WHERE false)`
	}
	return `live.` + table
}

// liveCourses selects the courses that the live database has, or awaits from a restore before.
func (c *carrier) liveCourses() string {
	return `SELECT course_id FROM live.course UNION SELECT course_id FROM ` + c.ifLiveHas("carried_member")
}

// copyRows copies the columns that both releases have, over any row with the same key.
func (c *carrier) copyRows(table, where string) {
	var columns []string
	if c.err == nil {
		c.err = each(c.conn, `SELECT name FROM pragma_table_info(?1, 'main')
			INTERSECT SELECT name FROM pragma_table_info(?1, 'live')`,
			func(row *sqlite3.Stmt) { columns = append(columns, `"`+row.ColumnText(0)+`"`) }, table)
	}
	const copying = `INSERT OR REPLACE INTO main.%[1]s (%[2]s) SELECT %[2]s FROM live.%[1]s WHERE %[3]s`
	c.exec(fmt.Sprintf(copying, table, strings.Join(columns, ", "), where))
}

func (c *carrier) source() Source {
	// Neither courses nor accounts are ever deleted, but two schools may each have an "admin".
	same := c.number(`SELECT 1 FROM main.course WHERE course_id IN (`+c.liveCourses()+`) LIMIT 1`) +
		c.number(`SELECT 1 FROM main.account JOIN live.account USING (login)
			WHERE NOT EXISTS (SELECT 1 FROM main.course)
				OR main.account.password_hash = NULLIF(live.account.password_hash, '') LIMIT 1`)
	if c.err != nil { // the courses cannot be read, but the accounts may be
		c.err = c.takeFailure()
		same = c.number(`SELECT 1 FROM main.account JOIN live.account USING (login) LIMIT 1`)
	}
	if same == 0 {
		return NoSource
	}
	lead := c.number(`SELECT (SELECT COALESCE(MAX(value), 0) FROM ` + c.ifLiveHas("access_stamp") + `)
		- (SELECT value FROM main.access_stamp)`)
	if lead == 0 { // then only the sharing can differ
		const changes = `(SELECT COUNT(*) FROM %s.history WHERE kind = 'member')`
		lead = c.number(`SELECT ` + fmt.Sprintf(changes, "live") + ` - ` + fmt.Sprintf(changes, "main"))
	}
	if lead < 0 {
		return NewerBackup
	}
	if lead > 0 { // so that the result counts as later than both
		c.exec(`UPDATE main.access_stamp SET value = 1 + MAX(value,
			(SELECT COALESCE(MAX(value), 0) FROM ` + c.ifLiveHas("access_stamp") + `))`)
	}
	return Replacing
}

func (c *carrier) carryParts() (unread []string, err error) {
	for _, part := range []struct {
		name  string
		carry func()
	}{
		{Roster, c.carryRoster},
		{Accounts, c.carryAccounts}, {SignIns, c.carrySignIns}, {Codes, c.carryCodes},
		{ReportAccess, c.carryReportAccess},
		{Codes, c.carryGuardians},
		{Sharing, c.carryStaff}, {Sharing, c.carryBatches}, {"", c.carryAuthors},
	} {
		c.exec(`BEGIN`)
		part.carry()
		c.exec(`COMMIT`)
		if c.err == nil {
			continue
		}
		_ = c.conn.Exec(`ROLLBACK`) // some errors have done so already
		if err := c.takeFailure(); err != nil {
			return nil, err
		}
		if part.name != "" && !slices.Contains(unread, part.name) {
			unread = append(unread, part.name)
		}
	}
	return unread, nil
}

func (c *carrier) carryAccounts() {
	c.copyRows("account", "true")
	c.exec(`DELETE FROM main.invitation`)
	c.copyRows("invitation", "login IN (SELECT login FROM main.account)")
	c.copyRows("settings", "root NOT IN (SELECT root FROM main.settings)")
	c.exec(`UPDATE main.settings SET admin_tokens_only = now.admin_tokens_only
		FROM live.settings AS now WHERE now.root = settings.root`)
}

func (c *carrier) carrySignIns() {
	c.exec(`DELETE FROM main.session WHERE login IS NOT NULL`) // their tokens go with them
	c.copyRows("session", "login IN (SELECT login FROM main.account)")
	c.copyRows("api_token", "session IN (SELECT token_hash FROM main.session)")
}

func (c *carrier) carryCodes() {
	c.exec(`DELETE FROM main.access_code WHERE course IN (` + c.liveCourses() + `)`)
	// The code of a student who was deleted since would work again, now that they are back.
	c.copyRows("access_code", `NOT (
		EXISTS (SELECT 1 FROM live.trash WHERE course_id = course AND id = 'student:' || student)
		AND EXISTS (SELECT 1 FROM main.student AS s WHERE s.course_id = course AND s.id = access_code.student))`)
	c.copyRows("session", "login IS NULL")
	c.copyRows("session_code", "code IN (SELECT hash FROM main.access_code)")
}

func (c *carrier) carryStaff() {
	c.exec(`DELETE FROM main.carried_member WHERE course_id IN (` + c.liveCourses() + `)`)
	c.exec(`INSERT INTO main.carried_member
		SELECT course_id, id, role, '', ` + c.sectionsOf("member") + ` FROM live.member`)
	c.exec(`INSERT OR IGNORE INTO main.carried_member
		SELECT course_id, login, role, author, ` + c.sectionsOf("carried_member") + `
		FROM ` + c.ifLiveHas("carried_member") + `
		WHERE course_id NOT IN (SELECT course_id FROM live.course)`)
	// A course that has lost all its members is marked too, so that the restore can say so.
	c.exec(`INSERT OR IGNORE INTO main.carried_member
		SELECT course_id, id, '', '', NULL FROM main.member
		WHERE course_id IN (SELECT course_id FROM live.course)`)
}

// sectionsOf selects that column of a live table, or NULL if its release had none.
func (c *carrier) sectionsOf(table string) string {
	if c.number(`SELECT 1 FROM pragma_table_info('`+table+`', 'live') WHERE name = 'sections'`) == 0 {
		return `NULL`
	}
	return `sections`
}

func (c *carrier) carryBatches() {
	c.exec(`INSERT OR IGNORE INTO main.carried_batch SELECT course_id, batch FROM (
			SELECT course_id, batch FROM live.outcome WHERE error_code = ''
			UNION SELECT course_id, batch FROM ` + c.ifLiveHas("carried_batch") + `
			EXCEPT SELECT course_id, batch FROM main.outcome WHERE error_code = '')
		WHERE course_id IN (SELECT course_id FROM main.carried_member)`)
}

func (c *carrier) carryAuthors() {
	c.exec(`UPDATE main.carried_member SET author = COALESCE((
		SELECT h.author FROM live.history AS h
		WHERE h.course_id = carried_member.course_id AND student = '' AND object = login AND kind = 'member'
		ORDER BY sequence DESC LIMIT 1), author)`)
}
