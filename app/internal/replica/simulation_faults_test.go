package replica_test

import (
	"errors"
	"net/http"
	"slices"
)

// action is something that can happen to a tab, its device or the server.
type action struct {
	weight int
	// percent of seeds have it at all: rare faults show best when others are absent.
	percent int
	do      func(*world, *tab)
}

func (w *world) chooseActions() {
	only := func(inUse bool, percent int) int {
		if inUse {
			return percent
		}
		return 0
	}
	for _, a := range []action{
		{44, 100, (*world).typeScore},
		{10, 100, (*world).typeOwnCell},
		{6, 60, (*world).paste},
		{20, 60, (*world).editAnything},
		{6, 50, (*world).addAnything},
		{3, 50, (*world).removeRowOrColumn},
		{3, 40, (*world).removeAnything},
		{6, 70, (*world).bringBack},
		{6, 50, (*world).undo},
		{4, 35, (*world).togglePeriod},
		{6, 25, (*world).changeAccess},
		{8, 70, (*world).resolve},
		{6, 70, (*world).answerRefusal},
		{8, 60, (*world).rescale},
		{4, 40, (*world).correctMaximum},
		{12, 50, (*world).setForOneStudent},
		{14, 50, (*world).nestPeriod},
		{14, 50, (*world).chooseRetake},
		{6, 50, (*world).fixPeriodGrade},
		{8, only(w.hasSections, 80), (*world).changeSection},
		{6, only(w.hasSections, 50), (*world).changeLimit},
		{10, only(w.hasMarks, 100), (*world).switchEntry},
		{6, only(w.hasMarks, 70), (*world).switchScale},
		{6, only(w.hasMarks, 50), (*world).setKey},
		{16, only(w.hasMastery, 70), (*world).pickLevel},
		{16, only(w.hasMastery, 70), (*world).rate},
		{16, only(w.hasMastery, 70), (*world).editRubric},
		{6, only(w.hasMastery, 40), (*world).nestStandard},
		{6, only(w.hasMastery, 70), (*world).removeHolder},
		{20, only(w.hasMastery, 70), (*world).takeAttendance},
		{10, only(w.hasMastery, 50), (*world).seatStudent},
		{50, 100, (*world).sync},
		{16, 100, (*world).flush},
		{10, 100, (*world).reload},
		{30, 90, (*world).deliverEvent},
		{6, 70, (*world).partition},
		{6, 70, (*world).deliverLate},
		{4, 50, (*world).addTab},
		{3, 60, (*world).closeTab},
		{2, 60, (*world).restartDevice},
		{3, 30, (*world).fillDisk},
		{1, 40, (*world).restartServer},
		{4, 55, (*world).backUpOrRestore},
	} {
		if w.chance(a.percent) {
			w.actions = append(w.actions, slices.Repeat([]action{a}, a.weight)...)
		}
	}
}

var errNoNetwork = errors.New("no network")

// unreliable is a tab's way to the server.
func (w *world) unreliable(from *tab) exchange {
	d := from.device
	return func(method, path, body string) (int, string, error) {
		deliver := func() (int, string) {
			before := w.timeline.sequence
			status, answer := d.client.Direct(method, path, body)
			if method == http.MethodPost && status == http.StatusOK {
				w.observePush(d, answer, w.timeline.sequence-before)
			}
			if w.hasSections && status == http.StatusOK {
				w.observeAnswer(d, answer)
			}
			return status, answer
		}
		if w.healed {
			status, answer := deliver()
			return status, answer, nil
		}
		if method == http.MethodPost && !d.offline && w.chance(20) {
			w.delayed = append(w.delayed, func() { deliver() })
		}
		w.meanwhile()
		switch {
		case d.offline || w.chance(4):
			return 0, "", errNoNetwork
		case w.chance(2):
			return http.StatusOK, pick(w, []string{"<html>Accept our terms</html>", "{}", `{"results":[]}`}), nil
		}
		status, answer := deliver()
		w.meanwhile()
		if w.chance(8) || !slices.Contains(d.tabs, from) {
			w.note("%s loses an answer", d.name)
			return 0, "", errNoNetwork
		}
		return status, answer, nil
	}
}

func (w *world) meanwhile() {
	for w.depth < 3 && w.chance(15) {
		w.step()
	}
}

func (w *world) sync(tab *tab) {
	if tab.syncing {
		return
	}
	if w.chance(50) {
		tab.Refresh()
	}
	w.note("%s syncs", tab)
	tab.syncing = true
	_ = tab.Sync(w.t.Context()) // it often fails; healing shows whether that did harm
	tab.syncing = false
	if slices.Contains(tab.device.tabs, tab) && w.chance(80) {
		w.flush(tab)
	}
}

func (w *world) flush(tab *tab) {
	if tab.Flush(w.t.Context()) != nil {
		return
	}
	w.note("%s flushes", tab)
	for _, e := range tab.unkept {
		e.promised = true
	}
	tab.unkept = nil
}

func (w *world) reload(tab *tab) {
	w.note("%s reloads", tab)
	must(w.t, tab.Reload(w.t.Context()))
}

// deliverEvent mostly takes the oldest, and otherwise takes any, repeats it or drops it.
func (w *world) deliverEvent(tab *tab) {
	for len(tab.events) > 0 && w.chance(80) {
		i := 0
		if w.chance(20) {
			i = w.IntN(len(tab.events))
		}
		if w.chance(90) {
			w.note("%s hears of %v", tab, tab.events[i].Cursor)
			tab.Receive(tab.events[i])
		}
		if w.chance(85) {
			tab.events = slices.Delete(tab.events, i, i+1)
		}
	}
}

func (w *world) deliverLate(*tab) {
	if len(w.delayed) > 0 {
		w.note("an old request arrives")
		pick(w, w.delayed)()
	}
}

func (w *world) partition(tab *tab) {
	tab.device.offline = !tab.device.offline
	w.note("%s offline: %v", tab.device.name, tab.device.offline)
}

func (w *world) fillDisk(tab *tab) {
	d := tab.device
	d.disturbed = true
	if d.disk.failure == nil {
		d.disk.failure = errors.New("the disk is full")
	} else {
		d.disk.failure = nil
	}
	w.note("%s disk: %v", d.name, d.disk.failure)
}

func (w *world) addTab(tab *tab) {
	if len(tab.device.tabs) < 3 {
		w.note("%s opens", w.openTab(tab.device))
	}
}

func (w *world) closeTab(closed *tab) {
	d := closed.device
	w.note("%s closes", closed)
	d.tabs = slices.DeleteFunc(slices.Clone(d.tabs), func(other *tab) bool { return other == closed })
	if len(d.tabs) == 0 {
		w.openTab(d)
	}
}

func (w *world) restartDevice(tab *tab) {
	w.note("%s restarts", tab.device.name)
	tab.device.tabs = nil
	w.openTab(tab.device)
}

func (w *world) restartServer(*tab) {
	w.note("the server restarts")
	w.server.Restart()
	w.intercept()
}

// backUpOrRestore may go back to any backup, even one made on a timeline since abandoned.
func (w *world) backUpOrRestore(*tab) {
	if len(w.backups) == 0 || w.chance(30) {
		w.note("backup %d is made", len(w.backups))
		w.backups = append(w.backups, simBackup{w.server.Backup(), w.timeline.clone()})
		return
	}
	i := w.IntN(len(w.backups))
	w.note("backup %d is restored", i)
	w.restore(w.backups[i])
}

func (t *tab) String() string {
	return t.device.name + "." + string(rune('a'+slices.Index(t.device.tabs, t)))
}
