package replica_test

import (
	"fmt"
	"strings"
	"testing"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/persist"
)

const (
	french     = `{"best":20,"worst":0,"step":0.1}`
	deleteWork = `{"op":"delete","kind":"assignment","id":"a1"}`
)

// key gives one mark from 50%, and another below.
func key(upper, lower int) string {
	return fmt.Sprintf(`[{"min":50,"mark":%d},{"min":0,"mark":%d}]`, upper, lower)
}

func setKey(was, now string) string {
	return fmt.Sprintf(`{"op":"save","kind":"assignment","id":"a1","set":{"key":%s},"was":{"key":%s}}`, now, was)
}

// expectKey checks a1's key on the server, and the keys that a person is offered for it.
func (m marking) expectKey(want string, offered ...string) {
	m.t.Helper()
	m.sync()
	if work := m.ada.Objects(m.id)["assignment a1"]; !strings.Contains(work, `"key":`+want) {
		m.t.Errorf("the work is %s, want the key %s", work, want)
	}
	var got []string
	must(m.t, m.here.Course(m.id).View(m.t.Context(), func(tx persist.Tx) error {
		disputes, err := ledger.Disputes(tx)
		for _, d := range disputes {
			if d.Field == "key" {
				got = append(got, string(d.Offered))
			}
		}
		return err
	}))
	if fmt.Sprint(got) != fmt.Sprint(offered) || len(m.away.Refusals()) > 0 {
		m.t.Errorf("a person is offered %s, want %s; refused: %v", got, offered, m.away.Refusals())
	}
}

func TestAKeyInTheTrashKeepsItsWorthThroughANewScale(t *testing.T) {
	m := newMarking(t, setKey("null", key(1, 5)), deleteWork)
	m.apply(m.here, m.scale(german, swiss))
	m.apply(m.here, `{"op":"restore","kind":"assignment","id":"a1"}`)
	m.expectKey(key(6, 2))
}

func TestAKeyAndANewScaleMayArriveInEitherOrder(t *testing.T) {
	m := newMarking(t, setKey("null", key(1, 6)))
	m.apply(m.here, m.scale(german, swiss), setKey(key(1, 6), key(6, 1)))
	m.apply(m.away, setKey(key(1, 6), key(1, 5)))
	m.expectKey(key(6, 2))

	m = newMarking(t)
	m.apply(m.here, setKey("null", key(1, 5)))
	m.apply(m.away, m.scale(german, swiss))
	m.expectKey(key(6, 2))
}

func TestKeysInAConflictKeepTheirWorthThroughANewScale(t *testing.T) {
	m := newMarking(t, setKey("null", key(1, 6)))
	m.apply(m.here, setKey(key(1, 6), key(1, 5)))
	m.apply(m.away, m.scale(german, swiss), setKey(key(1, 6), key(6, 1)))
	m.expectKey(key(6, 2), key(6, 1))
	m.apply(m.here, m.scale(swiss, french), setKey(key(6, 2), key(20, 4)))
	m.expectKey(key(20, 4), key(20, 0))
}

func TestAKeyWhoseNewScaleLosesIsPutOnTheOneThatWon(t *testing.T) {
	m := newMarking(t)
	m.apply(m.here, m.scale(german, french))
	m.apply(m.away, m.scale(german, swiss), setKey("null", key(6, 2)))
	m.expectKey(key(20, 4))
}

func TestUndoKeepsTheWorthOfAKey(t *testing.T) {
	m := newMarking(t, setKey("null", key(1, 5)))
	undo := m.apply(m.here, m.scale(german, swiss), setKey(key(1, 5), key(6, 2)))
	m.expectKey(key(6, 2))
	_, err := m.here.Course(m.id).Apply(undo)
	must(t, err)
	m.expectKey(key(1, 5))

	undo = m.apply(m.away, setKey(key(1, 5), "null"))
	m.sync()
	m.apply(m.here, m.scale(german, swiss))
	m.sync()
	_, err = m.away.Course(m.id).Apply(undo)
	must(t, err)
	m.expectKey(key(6, 2))
}

func TestADeviceShowsAKeysWorthBeforeItSyncs(t *testing.T) {
	m := newMarking(t, setKey("null", key(1, 5)), deleteWork)
	expectShown := func(want string) {
		t.Helper()
		must(t, m.here.Course(m.id).View(t.Context(), func(tx persist.Tx) error {
			work, err := tx.Get(kinds.AssignmentKind, "a1")
			if got := string(kinds.AssignmentKind.Field("key").Encode(work)); got != want {
				t.Errorf("the device shows the key %s, want %s", got, want)
			}
			return err
		}))
	}
	m.apply(m.here, m.scale(german, swiss))
	m.apply(m.here, `{"op":"restore","kind":"assignment","id":"a1"}`)
	expectShown(key(6, 2))

	undo := m.apply(m.here, setKey(key(6, 2), "null"))
	m.apply(m.here, m.scale(swiss, french))
	_, err := m.here.Course(m.id).Apply(undo)
	must(t, err)
	expectShown(key(20, 4))
	m.expectKey(key(20, 4))
}
