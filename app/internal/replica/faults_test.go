package replica_test

import (
	"errors"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"gradebook/app/internal/replica"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/servertest"
	"gradebook/shared/persist"
)

// pair is a course that ada owns and shares with bo, each with a tab that has it.
type pair struct {
	*servertest.Server
	t         *testing.T
	course    string
	adas, bos device
	ada, bo   *replica.Replica
}

func startPair(t *testing.T) pair {
	t.Helper()
	p := pair{Server: servertest.Start(t), t: t}
	owner := p.Teacher("ada")
	p.course = owner.Biology()
	p.adas, p.bos = newDevice(owner), newDevice(owner.Share(p.course, "bo", "teacher"))
	p.ada, p.bo = p.adas.openTab(t), p.bos.openTab(t)
	p.sync(p.ada, p.bo)
	return p
}

func (p pair) sync(tabs ...*replica.Replica) {
	p.t.Helper()
	for _, tab := range tabs {
		syncUp(p.t, tab)
	}
}

// apply makes one change of ops written as JSON.
func (p pair) apply(tab *replica.Replica, ops ...string) {
	p.t.Helper()
	_, err := tab.Course(p.course).Apply(parseOps(p.t, ops...))
	must(p.t, err)
	must(p.t, tab.Flush(p.t.Context()))
}

func (p pair) set(tab *replica.Replica, was, now string) {
	p.t.Helper()
	p.apply(tab, servertest.SetScore("a2:s1", was, now))
}

// expect checks, on a new device, the cell that set writes and the values in dispute.
func (p pair) expect(want string, disputed ...string) {
	p.t.Helper()
	tab := newDevice(p.adas.client).openTab(p.t)
	p.sync(tab)
	expectScore(p.t, tab.Course(p.course), "a2:s1", want)
	must(p.t, tab.Course(p.course).View(p.t.Context(), func(tx persist.Tx) error {
		disputes, err := ledger.Disputes(tx)
		var got []string
		for _, d := range disputes {
			got = append(got, d.By+" "+string(d.Offered))
		}
		if !slices.Equal(got, disputed) {
			p.t.Errorf("in dispute: %q, want %q", got, disputed)
		}
		return err
	}))
}

func TestAnAnswerThatIsLostOrNotOursAcknowledgesNothing(t *testing.T) {
	p := startPair(t)
	p.set(p.bo, "", "5")
	const anothersResult = `{"results":[{"id":"other","status":"committed","cursor":"x.1"}]}`
	for _, answer := range []string{"", "<html>Accept our terms</html>", "{}", anothersResult} {
		p.bos.tamper = func(method, honest string) (string, error) {
			switch {
			case method != http.MethodPost:
				return honest, nil
			case answer == "":
				return "", errNoNetwork
			}
			return answer, nil
		}
		if err := p.bo.Sync(t.Context()); err == nil || p.bo.Status().Waiting != 1 {
			t.Errorf("after the answer %q: %v, %+v", answer, err, p.bo.Status())
		}
	}
	p.sync(p.ada)
	p.set(p.ada, "5", "") // were bo's change applied again, it would fill the cell again
	p.bos.tamper = nil
	p.sync(p.ada, p.bo)
	p.expect("")
}

func TestAPortalsEmptyListingRemovesNothing(t *testing.T) {
	p := startPair(t)
	p.bos.tamper = func(string, string) (string, error) { return `{"courses":[]}`, nil }
	if p.bo.Refresh(); p.bo.Sync(t.Context()) == nil || len(p.bo.Courses()) != 1 {
		t.Errorf("the device now lists %v", p.bo.Courses())
	}
}

func TestEventsMayComeLateTwiceOrNever(t *testing.T) {
	p := startPair(t)
	var events []protocol.Event
	p.Intercept(func(_ []string, event protocol.Event) { events = append(events, event) })
	for _, step := range [][2]string{{"", "1"}, {"1", "2"}, {"2", "3"}, {"3", "4"}} {
		p.adas.client.Commit(p.course, servertest.SetScore("a2:s1", step[0], step[1]))
	}
	for _, i := range []int{0, 1, 1, 0, 3} {
		p.bo.Receive(events[i])
	}
	expectScore(t, p.bo.Course(p.course), "a2:s1", "2")
	must(t, p.bo.Sync(t.Context()))
	p.bo.Receive(events[2])
	expectScore(t, p.bo.Course(p.course), "a2:s1", "4")
}

func TestEditsThatBuildOnARefusedOneAreKeptAndRetriedWithIt(t *testing.T) {
	p := startPair(t)
	p.adas.client.Commit(p.course, closeQ1)
	p.apply(p.bo, servertest.SetScore("a1:s1", "", "1"), servertest.SetScore("a2:s1", "", "2"))
	p.set(p.bo, "2", "3")
	p.apply(p.bo, servertest.SetScore("a2:s2", "", "4"))
	p.sync(p.bo)
	p.expect("")
	expectScore(t, p.bo.Course(p.course), "a2:s2", "4")
	refusals := p.bo.Refusals()
	if len(refusals) != 2 || refusals[1].Reason.Code != protocol.Dependent {
		t.Fatalf("refused: %+v", refusals)
	}
	p.adas.client.Commit(p.course, reopenQ1)
	p.bo.Retry(refusals[0].Batch.ID)
	p.sync(p.bo)
	p.expect("3")
}

func TestLosingACourseLeavesOnlyTheUnsentEditsAndTheirNames(t *testing.T) {
	p := startPair(t)
	p.set(p.bo, "", "5")
	p.adas.client.Commit(p.course, `{"op":"delete","kind":"member","id":"bo"}`)
	p.sync(p.bo)
	reopened := p.bos.openTab(t)
	names := reopened.Names(p.course)
	named := names.Of("student", "s1") == "Ada Tamberlin" && names.Of("assignment", "a2") == "Genes"
	if len(reopened.Refusals()) != 1 || !named {
		t.Errorf("refused: %+v, with the names %v", reopened.Refusals(), names)
	}
	if p.bos.holds("Milo") || len(reopened.Courses()) != 0 {
		t.Error("the device still holds the course")
	}
	reopened.Discard(reopened.Refusals()[0].Batch.ID)
	if must(t, reopened.Flush(t.Context())); p.bos.holds("Tamberlin") {
		t.Error("the device still holds a name")
	}
}

func TestStorageErasedUnderAnOpenTabIsFilledAgain(t *testing.T) {
	p := startPair(t)
	p.apply(p.bo, servertest.SetScore("a1:s1", "", "1"))
	p.sync(p.bo)
	p.set(p.bo, "", "5")
	clear(p.bos.records)
	must(t, p.bo.Reload(t.Context()))
	must(t, p.bo.Flush(t.Context()))
	reopened := p.bos.openTab(t)
	expectScore(t, reopened.Course(p.course), "a1:s1", "1")
	p.sync(reopened)
	p.expect("5")
}

func TestStorageThatCouldNotBeReadAtFirstIsReadLater(t *testing.T) {
	p := startPair(t)
	p.set(p.bo, "", "5")
	p.bos.unreadable = errors.New("the connection was closed")
	reopened := p.bos.openTab(t)
	if p.sync(reopened); reopened.Status().StorageErr == nil {
		t.Error("the status hides the failure")
	}
	p.bos.unreadable = nil
	if p.sync(reopened); reopened.Status().StorageErr != nil {
		t.Errorf("the status is still %+v", reopened.Status())
	}
	p.expect("5")
}

func TestALaterReleasesStorageIsLeftAlone(t *testing.T) {
	laptop := newDisk()
	laptop.records["format"] = []byte("5")
	_, err := replica.Open(t.Context(), replica.Config{Storage: laptop})
	if !errors.Is(err, replica.ErrNewerFormat) || len(laptop.records) != 1 {
		t.Errorf("opening it gave %v and left %q", err, laptop.records)
	}
}

func TestARestoreIsMadeGoodInWhicheverOrderDevicesReturn(t *testing.T) {
	for _, correction := range []string{"7", ""} {
		p := startPair(t)
		lastNight := p.Backup()
		p.apply(p.ada, `{"op":"save","kind":"student","id":"s3","set":{"name":"Noor"}}`)
		p.set(p.ada, "", "5")
		p.sync(p.ada, p.bo)
		p.set(p.bo, "5", correction)
		p.apply(p.bo, servertest.SetScore("a1:s3", "", "9"))
		p.sync(p.bo)
		for _, order := range [][]*replica.Replica{{p.ada, p.bo}, {p.bo, p.ada, p.bo}} {
			p.Restore(lastNight)
			p.sync(order...)
			p.expect(correction)
			expectScore(t, p.bo.Course(p.course), "a1:s3", "9")
		}
	}
}

func TestAReplayThatDisagreesIsAConflict(t *testing.T) {
	p := startPair(t)
	lastNight := p.Backup()
	p.set(p.ada, "", "5")
	p.sync(p.ada)
	p.Restore(lastNight)
	p.sync(p.bo)
	p.set(p.bo, "", "7")
	p.sync(p.bo, p.ada)
	p.expect("7", `ada {"points":5}`)
}

func TestAChangeThatAClosedTabFiledLateIsStillReplayed(t *testing.T) {
	p := startPair(t)
	lastNight, slow := p.Backup(), p.bos.openTab(t)
	_, err := slow.Course(p.course).Edit(saveScore("a2:s1", 5))
	must(t, err)
	must(t, slow.Sync(t.Context()))
	p.Restore(lastNight)
	p.sync(p.bo)
	must(t, slow.Flush(t.Context()))
	p.sync(p.bo)
	p.expect("5")
}

func TestSentChangesAreKeptForThirtyOfTheServersDays(t *testing.T) {
	for days, want := range map[int]string{29: "5", 32: ""} {
		p := startPair(t)
		lastMonth := p.Backup()
		p.set(p.bo, "", "5")
		for range 2 { // a session lasts only while it is used
			p.sync(p.ada, p.bo)
			p.Advance(time.Duration(days) * 12 * time.Hour)
		}
		p.sync(p.ada, p.bo)
		p.Restore(lastMonth)
		p.bos.client.Header, p.adas.client.Header = p.Teacher("bo").Header, p.Teacher("ada").Header
		p.sync(p.bo)
		p.expect(want)
	}
}

func TestADamagedCacheIsFetchedAgainAndTheOutboxKept(t *testing.T) {
	p := startPair(t)
	p.set(p.bo, "", "5")
	for key, packed := range p.bos.records {
		if strings.HasPrefix(key, "cache:") {
			p.bos.records[key] = append(packed, 0xff)
		}
	}
	reopened := p.bos.openTab(t)
	p.sync(reopened)
	p.expect("5")
	expectServersCopy(t, p.bos, reopened, p.course)
}

func TestATabSendsWhatAnotherQueuedAfterARestoreBeforeItsOwnLaterEdit(t *testing.T) {
	p := startPair(t)
	lastNight, first := p.Backup(), p.bos.openTab(t)
	typeScore(t, first.Course(p.course), "a2:s1", 5)
	syncUp(t, first)
	second := p.bos.openTab(t)
	p.Restore(lastNight)

	// The first tab hears of the restore and queues the 5 again, and then its network fails.
	p.bos.tamper = func(_, answer string) (string, error) {
		p.bos.down = true
		return answer, nil
	}
	first.Refresh()
	if first.Sync(t.Context()) == nil {
		t.Fatal("the network did not fail")
	}
	must(t, first.Flush(t.Context()))
	p.bos.tamper, p.bos.down = nil, false

	typeScore(t, second.Course(p.course), "a2:s1", 7)
	syncUp(t, second)
	must(t, second.Reload(t.Context()))
	expectScore(t, second.Course(p.course), "a2:s1", "7")
}
