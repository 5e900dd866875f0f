package replica_test

import (
	"maps"
	"testing"

	"gradebook/app/internal/sheet"
	"gradebook/server/servertest"
	"gradebook/shared/model"
)

func TestAGlanceAtACachedCourseShowsWhatTheWholeOfItDoes(t *testing.T) {
	ada := servertest.Start(t).Teacher("ada")
	course, laptop := ada.Biology(), newDevice(ada)
	apply := func(device device, ops ...string) {
		tab := device.openTab(t)
		syncUp(t, tab)
		_, err := tab.Course(course).Apply(parseOps(t, ops...))
		must(t, err)
		syncUp(t, tab)
	}
	apply(newDevice(ada), // these are in the laptop's snapshot
		`{"op":"save","kind":"score","id":"a1:s1","set":{"value":{"points":4}}}`,
		`{"op":"save","kind":"score","id":"a1:s2","set":{"value":{"points":5}}}`,
		`{"op":"save","kind":"meeting","id":"m1","set":{"date":"2026-11-02"}}`,
		`{"op":"save","kind":"attendance_mark","id":"m1:s1","set":{"status":"absent"}}`)
	apply(laptop, `{"op":"save","kind":"attendance_mark","id":"m1:s2","set":{"status":"late"}}`) // this in a delta
	typeScore(t, laptop.openTab(t).Course(course), "a1:s1", 7)                                   // and this unsent

	source := laptop.openTab(t).Course(course)
	glance := sheet.Glance(source, course, "ada")
	if len(glance.Scores) > 0 {
		t.Fatalf("a glance has read %v", glance.Scores)
	}
	if got := glance.Standing("s1").Items[0].Score; got != 7*model.One || len(glance.Scores) != 1 {
		t.Errorf("the first student has %v, and %d scores have been read", got, len(glance.Scores))
	}
	typeScore(t, source, "a1:s2", 9) // before that student has been read
	glance.Refresh()
	glance.ReadScores()
	if whole := sheet.Open(source, course, "ada"); !maps.Equal(glance.Scores, whole.Scores) {
		t.Errorf("the glance has %v, and not %v", glance.Scores, whole.Scores)
	}
	expectScore(t, source, "a1:s2", "9")
	first, second := glance.AttendanceMark("m1", "s1"), glance.AttendanceMark("m1", "s2")
	if first.Status != model.WasAbsent || second.Status != model.WasLate {
		t.Errorf("the marks are %q and %q", first.Status, second.Status)
	}
}
