package dbfile

// carryGuardians takes who may read whose grades, and who gets mail, wholly from the live database.
// It runs after the pupils and the families' sessions have been carried.
func (c *carrier) carryGuardians() {
	c.exec(`DELETE FROM main.guardian`) // and with them, the rows of every table below
	if c.ifLiveHas("guardian") != "live.guardian" {
		return
	}
	const ofKnownPupil = "number IN (SELECT number FROM main.pupil)"
	c.copyRows("guardian", "true")
	c.copyRows("guardian_child", ofKnownPupil)
	c.copyRows("family_code", "true")
	c.copyRows("session_family_code", "session IN (SELECT token_hash FROM main.session)")
	c.copyRows("digest_request", "true")
	c.copyRows("digest", "true")
	c.copyRows("digest_told", ofKnownPupil)
}
