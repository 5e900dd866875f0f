package dbfile

// ReportAccess is the part of access that says who may read report cards, and who has.
const ReportAccess = "access to report cards, and its record"

// carryReportAccess comes after the accounts. A live entry replaces the backup's, whose student may since be erased.
func (c *carrier) carryReportAccess() {
	c.exec(`DELETE FROM main.report_grant`)
	if c.number(`SELECT 1 FROM live.sqlite_schema WHERE name = 'report_grant'`) == 0 {
		return
	}
	c.copyRows("report_grant", "login IN (SELECT login FROM main.account)")
	c.copyRows("access_entry", "true")
}
