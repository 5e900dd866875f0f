package replica_test

import (
	"errors"
	"strings"
	"testing"

	"gradebook/app/internal/replica"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/servertest"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Assignment is as an imagined earlier release had it. That release had no periods or categories at all.
type Assignment struct {
	ID       string        `json:"id" persist:",key"`
	Position int           `json:"position,omitzero"`
	Name     string        `json:"name"`
	Points   model.Decimal `json:"points"`
	Curve    struct {
		Kind model.CurveKind `json:"kind,omitzero"`
	} `json:"curve,omitzero"`
}

var olderDictionary = persist.MustDictionary(model.Course{}, kinds.Member{}, Assignment{}, model.Student{},
	model.Score{}, kinds.Conflict{}, kinds.Trash{}, kinds.Erasure{})

func (d device) openOlderTab(t *testing.T) *replica.Replica {
	t.Helper()
	r, err := replica.OpenKnowing(t.Context(), d.config(), olderDictionary)
	must(t, err)
	return r
}

// plainCourse makes a course that olderDictionary covers.
func plainCourse(owner *servertest.Client) string {
	id := ledger.NewID()
	owner.Commit(id, `{"op":"save","kind":"course","id":"`+id+`","set":{"name":"Art"}},
		{"op":"save","kind":"assignment","id":"a1","set":{"name":"Clay","points":10}},
		{"op":"save","kind":"student","id":"s1","set":{"name":"Ada"}}`)
	return id
}

func expectNeedsUpdate(t *testing.T, when string, course *replica.Course, want bool) {
	t.Helper()
	if got := course.NeedsUpdate(); got != want {
		t.Errorf("%s, NeedsUpdate is %v", when, got)
	}
}

const (
	addPeriod = `{"op":"save","kind":"period","id":"q1","set":{"name":"Q1"}}`
	setDue    = `{"op":"save","kind":"assignment","id":"a1","set":{"due":"2026-09-30"}}`
)

// newThings are ops whose results olderDictionary does not cover.
var newThings = map[string]string{
	"a kind":               addPeriod,
	"a field":              setDue,
	"a member of a field":  `{"op":"save","kind":"assignment","id":"a1","set":{"curve":{"kind":"add","amount":2}}}`,
	"a kind in the trash":  addPeriod + `,{"op":"delete","kind":"period","id":"q1"}`,
	"a field in the trash": setDue + `,{"op":"delete","kind":"assignment","id":"a1"}`,
	"a field in a conflict": `{"op":"save","kind":"assignment","id":"a1",
		"set":{"due":"2026-09-30"},"was":{"due":"2026-01-01"}}`,
}

func TestAnUpdatedClientHasWhatItDidNotUnderstandWithoutAsking(t *testing.T) {
	server := servertest.Start(t)
	ada := server.Teacher("ada")
	var event protocol.Event
	server.Intercept(func(_ []string, latest protocol.Event) { event = latest })
	for what, ops := range newThings {
		for _, route := range []string{"a whole fetch", "a pull", "an event"} {
			t.Run(what+" by "+route, func(t *testing.T) {
				id, laptop := plainCourse(ada), newDevice(ada)
				older := laptop.openOlderTab(t)
				if route != "a whole fetch" {
					syncUp(t, older)
					expectNeedsUpdate(t, "at first", older.Course(id), false)
				}
				ada.Commit(id, ops)
				if route == "an event" {
					older.Receive(event)
					must(t, older.Flush(t.Context()))
				} else {
					syncUp(t, older)
				}
				expectNeedsUpdate(t, "once it has come", older.Course(id), true)

				laptop.down = true
				reloaded := laptop.openOlderTab(t)
				expectNeedsUpdate(t, "after a reload", reloaded.Course(id), true)
				expectServersCopy(t, laptop, laptop.openTab(t), id)

				clear(laptop.records) // so that it writes a snapshot from memory
				must(t, reloaded.Reload(t.Context()))
				must(t, reloaded.Flush(t.Context()))
				updated := laptop.openTab(t)
				expectNeedsUpdate(t, "after the update", updated.Course(id), false)
				expectServersCopy(t, laptop, updated, id)

				laptop.down = false
				fetches := laptop.countWholeFetches()
				if syncUp(t, updated); *fetches != 0 {
					t.Error("the updated client fetched a course again")
				}
			})
		}
	}
}

func TestAnOlderTabLosesNothingThatANewerOneCached(t *testing.T) {
	ada := servertest.Start(t).Teacher("ada")
	for what, ops := range newThings {
		t.Run(what, func(t *testing.T) {
			id, laptop := plainCourse(ada), newDevice(ada)
			newer := laptop.openTab(t)
			syncUp(t, newer)
			older := laptop.openOlderTab(t)
			expectNeedsUpdate(t, "with nothing new in use", older.Course(id), false)

			ada.Commit(id, ops)
			syncUp(t, newer)
			must(t, older.Reload(t.Context()))
			expectNeedsUpdate(t, "having read the newer tab's record", older.Course(id), true)
			syncUp(t, older)
			expectNeedsUpdate(t, "after a sync", older.Course(id), true)

			clear(laptop.records)
			must(t, older.Reload(t.Context()))
			must(t, older.Flush(t.Context()))
			expectServersCopy(t, laptop, laptop.openTab(t), id)
		})
	}
}

func TestTheNeedForAnUpdateEndsWithItsCause(t *testing.T) {
	ada := servertest.Start(t).Teacher("ada")
	id, laptop := plainCourse(ada), newDevice(ada)
	older := laptop.openOlderTab(t)
	ada.Commit(id, setDue)
	syncUp(t, older)
	ada.Commit(id, `{"op":"save","kind":"assignment","id":"a1","set":{"due":""},"was":{"due":"2026-09-30"}}`)
	syncUp(t, older)
	expectNeedsUpdate(t, "once the field is unset", older.Course(id), false)
	expectNeedsUpdate(t, "after a reload", laptop.openOlderTab(t).Course(id), false)
}

func TestAnUnknownObjectsRemovalIsKeptToo(t *testing.T) {
	ada := servertest.Start(t).Teacher("ada")
	id, laptop := plainCourse(ada), newDevice(ada)
	older := laptop.openOlderTab(t)
	for _, op := range []string{addPeriod, `{"op":"delete","kind":"period","id":"q1"}`} {
		ada.Commit(id, op)
		syncUp(t, older)
	}
	expectServersCopy(t, laptop, laptop.openTab(t), id)
}

// hearing makes the server seem to be a later one, which says one thing in place of another.
func (d device) hearing(known, unknown string) {
	d.tamper = func(_, answer string) (string, error) { return strings.ReplaceAll(answer, known, unknown), nil }
}

func TestWhatIsNotUnderstoodCannotBeChangedButTheRestCan(t *testing.T) {
	const (
		markMissing  = `{"op":"save","kind":"score","id":"a1:s1","set":{"value":{"mark":"missing"}}}`
		curve        = `{"op":"save","kind":"assignment","id":"a1","set":{"curve":{"kind":"sqrt"}}}`
		clearScore   = `{"op":"save","kind":"score","id":"a1:s1","set":{"value":null}}`
		renameWork   = `{"op":"save","kind":"assignment","id":"a1","set":{"name":"Cell walls"},"was":{"name":"Cells"}}`
		deleteWork   = `{"op":"delete","kind":"assignment","id":"a1"}`
		restoreWork  = `{"op":"restore","kind":"assignment","id":"a1"}`
		removeStaff  = `{"op":"delete","kind":"member","id":"ada"}`
		changeCourse = `{"op":"save","kind":"course","id":"COURSE","set":{"round_whole":true}}`
	)
	for _, c := range []struct{ name, setUp, known, unknown, refused string }{
		{"a mark", markMissing, `"missing"`, `"absent"`, clearScore},
		{"a member of a value", markMissing, `"mark":"missing"`, `"typed":"B+"`, clearScore},
		{"a curve", curve, `"sqrt"`, `"bell"`, renameWork},
		{"a field", curve, `"curve":`, `"retakes":`, deleteWork},
		{"a role", curve, `"role":"owner"`, `"role":"head"`, removeStaff},
		{"a weighting", curve, `"weighting":"points"`, `"weighting":"equal"`, changeCourse},
		{"a mark in the trash", markMissing + "," + deleteWork, `"missing"`, `"absent"`, restoreWork},
		{"a kind in the trash", markMissing + "," + deleteWork, `"score","id":"a1:`, `"badge","id":"a1:`, restoreWork},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := startPair(t)
			p.adas.client.Commit(p.course, c.setUp)
			laptop := newDevice(p.bos.client)
			laptop.hearing(c.known, c.unknown)
			p.sync(laptop.openTab(t))

			tab := laptop.openTab(t)
			expectNeedsUpdate(t, "after a reload", tab.Course(p.course), true)
			_, err := tab.Course(p.course).Apply(parseOps(t, strings.ReplaceAll(c.refused, "COURSE", p.course)))
			if !errors.Is(err, replica.ErrNeedsUpdate) || len(tab.Unsent()) != 0 {
				t.Errorf("changing it gave %v and queued %v", err, tab.Unsent())
			}
			p.set(tab, "", "5")
			p.sync(tab)
			p.expect("5")
		})
	}
}

func TestAnUnsentEditIsSentThoughItsObjectIsNoLongerUnderstood(t *testing.T) {
	p := startPair(t)
	p.set(p.bo, "", "5")
	p.adas.client.Commit(p.course, `{"op":"save","kind":"score","id":"a2:s1","set":{"value":{"mark":"missing"}}}`)
	p.bos.hearing(`"missing"`, `"absent"`)
	p.sync(p.bo)
	p.expect("missing", `bo {"points":5}`)

	expectNeedsUpdate(t, "with an unknown mark in a conflict", p.bo.Course(p.course), true)
	must(t, p.bo.Course(p.course).View(t.Context(), func(tx persist.Tx) error {
		disputes, err := ledger.Disputes(tx)
		if len(disputes) != 0 {
			t.Errorf("it offers to settle %+v", disputes)
		}
		return err
	}))
}

func TestAnOlderTabSendsWhatANewerOneQueued(t *testing.T) {
	p := startPair(t)
	p.apply(p.bo, `{"op":"save","kind":"category","id":"hw","set":{"drop_lowest":1}}`)
	for key, value := range p.bos.records {
		if strings.HasPrefix(key, "outbox:") {
			p.bos.records[key] = []byte(strings.ReplaceAll(string(value), "drop_lowest", "keep_median"))
		}
	}
	older := p.bos.openTab(t)
	expectNeedsUpdate(t, "with an unknown field in the outbox", older.Course(p.course), true)
	if unsent := older.Unsent(); len(unsent) != 1 || unsent[0].Ops[0].Set["keep_median"] == nil {
		t.Errorf("it would send %+v", unsent)
	}
}

func TestAFamilysDeviceNeedsAnUpdateOnlyForWhatIsNew(t *testing.T) {
	server := servertest.Start(t)
	ada := server.Teacher("ada")
	id := plainCourse(ada)
	ada.Commit(id, `{"op":"save","kind":"student","id":"s1","set":{"override":{"letter":"A","reason":"Private"}}}`)
	phone := newDevice(server.WithCode(ada.Code(id, "s1", protocol.Student)))
	older := phone.openOlderTab(t)
	syncUp(t, older)
	expectNeedsUpdate(t, "with an override that lacks its reason", older.Course(id), false)

	ada.Commit(id, addPeriod)
	syncUp(t, older)
	expectNeedsUpdate(t, "with a period", older.Course(id), true)
	expectNeedsUpdate(t, "after the update", phone.openTab(t).Course(id), false)
}

func TestWhatTheLedgerStoresBesideAKindsFieldsIsUnderstood(t *testing.T) {
	p := startPair(t)
	p.apply(p.ada, `{"op":"save","kind":"student","id":"s3","set":{"name":"Noor"}}`)
	p.apply(p.bo, `{"op":"save","kind":"student","id":"s4","set":{"name":"Noor"}}`)
	p.adas.client.Commit(p.course, servertest.SetScore("a1:s1", "", "8")+`,{"op":"delete","kind":"student","id":"s1"},
		{"op":"save","kind":"score","id":"a1:s2","set":{"value":{"points":1}},"was":{"value":{"mark":"misspelt"}}}`)
	p.sync(p.ada, p.bo)
	for _, text := range []string{"twin", "out_of", "misspelt"} {
		if !p.bos.holds(text) {
			t.Errorf("the course has no %q", text)
		}
	}
	expectNeedsUpdate(t, "as it came", p.bo.Course(p.course), false)
	expectNeedsUpdate(t, "from the cache", p.bos.openTab(t).Course(p.course), false)
}
