package replica_test

import (
	"fmt"
	"testing"

	"gradebook/app/internal/replica"
	"gradebook/internal/ledger"
	"gradebook/server/servertest"
	"gradebook/shared/persist"
)

const (
	toMarks  = `{"op":"save","kind":"assignment","id":"a1","set":{"entry":"mark"}}`
	toPoints = `{"op":"save","kind":"assignment","id":"a1","set":{"entry":""},"was":{"entry":"mark"}}`
	german   = `{"best":1,"worst":6,"step":0.1}`
	swiss    = `{"best":6,"worst":1,"step":0.1}`
)

// marking is a course with German marks, and two teachers' tabs. Its a1 is out of 10.
type marking struct {
	t          *testing.T
	id         string
	ada        *servertest.Client
	here, away *replica.Replica
}

func newMarking(t *testing.T, ops ...string) marking {
	m := marking{t: t, ada: servertest.Start(t).Teacher("ada")}
	m.id = m.ada.Biology()
	m.here, m.away = newDevice(m.ada).openTab(t), newDevice(m.ada.Share(m.id, "bo", "teacher")).openTab(t)
	for _, op := range append([]string{m.scale("null", german)}, ops...) {
		m.ada.Commit(m.id, op)
	}
	m.sync()
	return m
}

func (m marking) scale(was, now string) string {
	return fmt.Sprintf(`{"op":"save","kind":"course","id":%q,"set":{"marks":%s},"was":{"marks":%s}}`, m.id, now, was)
}

func (m marking) apply(tab *replica.Replica, ops ...string) (undo []persist.Op) {
	m.t.Helper()
	undo, err := tab.Course(m.id).Apply(parseOps(m.t, ops...))
	must(m.t, err)
	return undo
}

// sync lets here's changes arrive first.
func (m marking) sync() {
	for _, tab := range []*replica.Replica{m.here, m.away, m.here} {
		syncUp(m.t, tab)
	}
}

// expect checks what a1:s1 holds, and the values that a person is offered for it.
func (m marking) expect(stored string, offered ...string) (disputes []ledger.Dispute) {
	m.t.Helper()
	m.sync()
	expectScore(m.t, m.here.Course(m.id), "a1:s1", stored)
	must(m.t, m.here.Course(m.id).View(m.t.Context(), func(tx persist.Tx) (err error) {
		disputes, err = ledger.Disputes(tx)
		return err
	}))
	var got, want []string
	for _, d := range disputes {
		got = append(got, string(d.Offered))
	}
	for _, number := range offered {
		want = append(want, `{"points":`+number+`}`)
	}
	if fmt.Sprint(got) != fmt.Sprint(want) || m.here.Course(m.id).NeedsUpdate() {
		m.t.Fatalf("a person is offered %s, want %s", got, want)
	}
	return disputes
}

func score(was, now string) string { return servertest.SetScore("a1:s1", was, now) }

func TestPointsThatArriveAfterASwitchToMarksWaitForAPerson(t *testing.T) {
	m := newMarking(t)
	m.apply(m.away, score("", "8"))
	m.apply(m.here, toMarks)
	d := m.expect("", "2")[0]
	_, err := m.here.Course(m.id).Apply(d.Choose(d.Offered))
	must(t, err)
	m.expect("2")
}

func TestAMarkThatArrivesAfterASwitchWaitsForAPerson(t *testing.T) {
	m := newMarking(t, toMarks)
	m.apply(m.away, score("", "2"))
	m.apply(m.here, toPoints)
	m.expect("", "8")

	m = newMarking(t, toMarks)
	m.apply(m.away, score("", "2"))
	m.apply(m.here, m.scale(german, swiss))
	m.expect("", "5")
}

func TestASwitchAsksOnlyAboutScoresThatItsAuthorHadNotSeen(t *testing.T) {
	m := newMarking(t, score("", "8"))
	undo := m.apply(m.away, toMarks, score("8", "2"))
	m.expect("2")
	_, err := m.away.Course(m.id).Apply(undo)
	must(t, err)
	m.expect("8")

	m = newMarking(t)
	m.apply(m.here, score("", "8"))
	m.apply(m.away, toMarks)
	m.expect("2", "2")
}

func TestUndoingPointsAfterASwitchDoesNotMakeThemAMark(t *testing.T) {
	m := newMarking(t, score("", "6"))
	undo := m.apply(m.away, score("6", "8"))
	m.sync()
	m.apply(m.here, toMarks, score("8", "2"))
	m.sync()
	m.ada.Commit(m.id, score("2", "1"))
	_, err := m.away.Course(m.id).Apply(undo)
	must(t, err)
	m.expect("1", "3")
}

func TestAWaitingScoreKeepsItsShareThroughASwitch(t *testing.T) {
	m := newMarking(t, score("", "8"), score("", "2")) // the second is a conflict
	m.apply(m.here, toMarks, score("8", "2"))
	m.expect("2", "5")
}

func TestAScoreInTheTrashKeepsItsShareThroughASwitch(t *testing.T) {
	m := newMarking(t, score("", "8"), `{"op":"delete","kind":"student","id":"s1"}`, toMarks)
	m.apply(m.here, `{"op":"restore","kind":"student","id":"s1"}`)
	m.expect("2", "2")

	m = newMarking(t, toMarks, score("", "2"), `{"op":"delete","kind":"assignment","id":"a1"}`)
	m.expect("")
	m.apply(m.here, m.scale(german, swiss), `{"op":"restore","kind":"assignment","id":"a1"}`)
	m.expect("5", "5")
}

func TestAMarkThatMissesANewScaleWaitsWithItsShare(t *testing.T) {
	m := newMarking(t, toMarks)
	m.apply(m.away, score("", "2"))
	m.ada.Commit(m.id, m.scale(german, swiss))
	m.expect("", "5")
}

func TestASecondSwitchDoesNotMistakeAMarkForThePointsThatItSaw(t *testing.T) {
	m := newMarking(t, servertest.SetScore("a1:s1", "", "2"))
	for _, tab := range []*replica.Replica{m.here, m.away} {
		m.apply(tab, toMarks, servertest.SetScore("a1:s1", "2", "5"))
	}
	m.apply(m.here, servertest.SetScore("a1:s1", "5", "2"))
	m.expect("2", "5")
}

func TestASwitchToMarksThatMeetsANewScaleKeepsTheShare(t *testing.T) {
	m := newMarking(t, servertest.SetScore("a1:s1", "", "8"))
	m.apply(m.here, m.scale(german, swiss))
	m.apply(m.away, toMarks, servertest.SetScore("a1:s1", "8", "2"))
	m.sync()
	expectScore(t, m.here.Course(m.id), "a1:s1", "5")
}

func TestASwitchThatWaitedInTheTrashKeepsTheShare(t *testing.T) {
	m := newMarking(t, servertest.SetScore("a1:s2", "", "8"))
	m.ada.Commit(m.id, servertest.SetScore("a1:s1", "", "6")+`,{"op":"delete","kind":"assignment","id":"a1"}`)
	m.apply(m.away, toMarks, servertest.SetScore("a1:s2", "8", "2"))
	m.sync()
	m.apply(m.here, `{"op":"restore","kind":"assignment","id":"a1"}`)
	m.sync()
	expectScore(t, m.here.Course(m.id), "a1:s1", "3")
	expectScore(t, m.here.Course(m.id), "a1:s2", "2")
}

func TestPointsThatNeededNoConvertingStillFollowANewScale(t *testing.T) {
	m := newMarking(t, servertest.SetScore("a1:s1", "", "16"))
	m.apply(m.here, m.scale(german, french), servertest.Save("assignment", "a1", `"points":20`, `"points":10`))
	m.sync()
	m.apply(m.here, m.scale(french, german))
	m.apply(m.away, toMarks)
	m.sync()
	expectScore(t, m.here.Course(m.id), "a1:s1", "2")
}
