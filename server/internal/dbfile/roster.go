package dbfile

// Roster is the part of access that says which rows are which of the school's students.
const Roster = "the school's students and their links to classes"

// carryRoster comes before any part whose tables refer to a pupil.
func (c *carrier) carryRoster() {
	if c.number(`SELECT 1 FROM live.sqlite_schema WHERE name = 'pupil'`) == 0 {
		return
	}
	c.exec(`DELETE FROM main.pupil WHERE number NOT IN (SELECT number FROM live.pupil)`) // they were erased
	// Replacing a pupil would delete all that refers to them.
	c.exec(`INSERT INTO main.pupil SELECT number, name, email, year_group, homeroom, "left" FROM live.pupil WHERE true
		ON CONFLICT (number) DO UPDATE SET name = excluded.name, email = excluded.email,
			year_group = excluded.year_group, homeroom = excluded.homeroom, "left" = excluded."left"`)
	for _, table := range []string{"pupil_link", "link_refusal", "roster_class"} {
		c.exec(`DELETE FROM main.` + table)
		c.copyRows(table, "true")
	}
}
