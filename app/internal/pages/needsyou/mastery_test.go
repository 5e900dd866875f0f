package needsyou_test

import (
	"testing"

	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/server/servertest"
	"gradebook/shared/model"
)

func withMastery(t *testing.T) course {
	k := shared(t)
	k.ada.Commit(k.id, servertest.Mastery())
	return k
}

func TestClashesOverPicksRatingsAttendanceAndSeatsAreNamed(t *testing.T) {
	k := withMastery(t)
	for _, c := range [][4]string{
		{"pick", "a1:s1:aim", `"level":"clear"`, `"level":"vague"`},
		{"rating", "a1:s1:t", `"level":3`, `"level":2`},
		{"attendance_mark", "m:s1", `"status":"present"`, `"status":"absent"`},
		{"seat", "c:s1", `"desk":{"row":1,"column":2}`, `"desk":{"row":3,"column":1}`},
	} {
		k.ada.Commit(k.id, servertest.Save(c[0], c[1], c[2], ""))
		k.bo.Commit(k.id, servertest.Save(c[0], c[1], c[3], ""))
	}
	b, c := k.open()
	b.Sees("Ada Tamberlin, Cells, Aim: level", "Keep Clear (4)", "Use Vague (1)",
		"Ada Tamberlin, Cells, Argues: rating", "Keep 3", "Use 2",
		"Ada Tamberlin, Class on 2020-09-03: attendance", "Keep present", "Use absent",
		"Ada Tamberlin, Seating chart: desk", "Keep row 1, column 2")
	b.Check("Select all", true)
	b.Click("Use waiting values")
	if mark := c.AttendanceMark("m", "s1"); mark.Status != model.WasAbsent || len(c.ToSettle()) > 0 {
		t.Errorf("the mark is %+v, and %v wait", mark, c.ToSettle())
	}
}

func TestAClashOverARubricShowsOnlyWhatDiffers(t *testing.T) {
	k := withMastery(t)
	k.ada.Commit(k.id, servertest.Save("rubric", "lab", servertest.Criteria(5, 4), servertest.Criteria(4, 4)))
	k.bo.Commit(k.id, servertest.Save("rubric", "lab", servertest.Criteria(6, 4), servertest.Criteria(4, 4)))
	b, _ := k.open()
	b.Sees("Lab: criteria", "Keep Aim: Clear (5) Saved", "Use Aim: Clear (6) Waiting")
}

func TestAPickForDeletedWorkKeepsItsNames(t *testing.T) {
	k := withMastery(t)
	k.ada.Commit(k.id, `{"op":"delete","kind":"assignment","id":"a1"}`)
	k.bo.Commit(k.id, servertest.Save("pick", "a1:s1:aim", `"level":"clear"`, ""))
	b, _ := k.open()
	b.Sees("Ada Tamberlin, Cells, Aim: level: Clear (4)")
}

func TestAnAssistantRestoresAMeetingWithTheirMark(t *testing.T) {
	k := withMastery(t)
	k.ada.Commit(k.id, `{"op":"delete","kind":"meeting","id":"m"},`+
		servertest.Save("member", "bo", `"role":"assistant"`, `"role":"teacher"`))
	k.bo.Commit(k.id, servertest.Save("attendance_mark", "m:s1", `"status":"late"`, ""))
	b := pagetest.Start(t, site, pagetest.Online(k.url, k.bo.Header))
	c := b.Course(k.id)
	b.Visit("/needs-you")
	b.Sees("Biology: Class on 2020-09-03 was deleted")
	b.Click("Restore it with 1 change")
	if mark := c.AttendanceMark("m", "s1"); mark.Status != model.WasLate {
		t.Errorf("the mark is %+v", mark)
	}
}

func TestARefusedPickAndMeetingAreNamed(t *testing.T) {
	k := withMastery(t)
	b, c := k.open()
	b.Window.Connect("")
	sheettest.Must(t, c.SavePicks("", model.Pick{Assignment: "a1", Student: "s1", Criterion: "aim", Level: "clear"}))
	present := sheet.Marking{Student: &c.Students[1], Edited: model.AttendanceMark{Status: model.WasPresent}}
	_, err := c.SaveAttendance("", sheet.Roll{Date: "2020-09-04", Nth: 1}, present)
	sheettest.Must(t, err)
	k.ada.Commit(k.id, servertest.Save("period", "q1", `"starts":"2020-09-01","ends":"2020-09-30","closed":true`, ""))
	b.Window.Connect(k.url)
	sheettest.Must(t, c.Server.Sync(t.Context()))
	b.Sees("Ada Tamberlin, Cells, Aim, level: Clear (4)", "Milo Reyne, Class on 2020-09-04, attendance: present")
}
