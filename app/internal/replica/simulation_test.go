package replica_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/cryptotest"

	"gradebook/app/internal/replica"
	"gradebook/internal/kinds/kindstest"
	"gradebook/internal/protocol"
	"gradebook/server/servertest"
	"gradebook/shared/persist"
)

var defaultSeeds = 200

const (
	stepsPerSeed = 120
	// seedsPerServer share a database, each with a course and accounts of its own.
	seedsPerServer = 10
)

// TestSimulation runs real replicas against the real server through random edits
// and faults, heals everything, and then looks for a value that went missing.
// GRADEBOOK_SEEDS sets how many runs; GRADEBOOK_SEED starts from that seed.
func TestSimulation(t *testing.T) {
	first, count := 1, setting(t, "GRADEBOOK_SEEDS", defaultSeeds)
	if seed := setting(t, "GRADEBOOK_SEED", 0); seed != 0 {
		first, count = seed, setting(t, "GRADEBOOK_SEEDS", 1)
	}
	seen := map[string]int{}
	for start := first; start < first+count && !t.Failed(); start += seedsPerServer {
		t.Run(fmt.Sprint("from seed ", start), func(t *testing.T) {
			server := servertest.Start(t)
			for seed := start; seed < min(start+seedsPerServer, first+count); seed++ {
				simulate(t, server, seed, seen)
			}
		})
	}
	t.Logf("%d seeds: %v", count, seen)
	expected := []string{replaced, inConflict, inRefused, replayed, repeated, doubted, atOdds, mergedIn}
	expected = append(expected, narrowedPull, storedMark, madeTwice, mergedRubric)
	for _, kind := range kindstest.Contents() {
		expected = append(expected, storedIn(kind.Name))
	}
	for _, fate := range expected {
		if count >= 40 && seen[fate] == 0 && !t.Failed() {
			t.Errorf("no edit was ever %s, so the simulation proves less than it should", fate)
		}
	}
}

func setting(t *testing.T, variable string, otherwise int) int {
	if os.Getenv(variable) == "" {
		return otherwise
	}
	n, err := strconv.Atoi(os.Getenv(variable))
	if err != nil || n < 1 {
		t.Fatalf("%s must be a whole number above 0", variable)
	}
	return n
}

// world is one seed's school. It has a single goroutine: things overlap because
// other steps are taken while a request is on its way.
type world struct {
	*rand.Rand
	*witness
	t       *testing.T
	server  *servertest.Server
	course  string
	owner   *servertest.Client
	devices []*simDevice
	actions []action
	backups []simBackup
	delayed []func()
	healed  bool
	depth   int
	serial  int
	// corrections counts the maximums changed without their scores.
	corrections int
	log         []string
	// hasSections says that the third teacher starts as an assistant for one section.
	hasSections, hasMarks, hasMastery bool
}

type simBackup struct {
	file     string
	timeline timeline
}

type simDevice struct {
	name    string
	client  *servertest.Client
	disk    *disk
	tabs    []*tab
	offline bool
	// ownCell is written from this device alone. Unless disturbed, it must end as ownValue.
	ownCell, ownValue string
	disturbed         bool
}

type tab struct {
	*replica.Replica
	device  *simDevice
	events  []protocol.Event
	unkept  []*edit
	undo    []persist.Op
	syncing bool
	// afterChange is the screen as the change that undo takes back left it.
	afterChange screen
}

func simulate(t *testing.T, server *servertest.Server, seed int, seen map[string]int) {
	cryptotest.SetGlobalRandom(t, uint64(seed)) // ids follow from the seed too
	w := &world{Rand: rand.New(rand.NewPCG(uint64(seed), 0)), witness: newWitness(seen), t: t, server: server}
	finished := false
	defer func() {
		if !finished {
			steps := strings.Join(w.log, "\n")
			t.Errorf("seed %d failed; repeat it with GRADEBOOK_SEED=%[1]d. Its steps:\n%s", seed, steps)
		}
	}()
	w.populate(seed)
	for range stepsPerSeed {
		w.step()
	}
	w.heal()
	w.judge()
	finished = true
}

func (w *world) populate(seed int) {
	w.owner = w.server.Teacher(fmt.Sprint("ada", seed))
	w.course = w.owner.Biology()
	staff := []*servertest.Client{w.owner, w.owner.Share(w.course, fmt.Sprint("bo", seed), "teacher"),
		w.owner.Share(w.course, fmt.Sprint("cy", seed), "teacher")}
	ops := `{"op":"save","kind":"assignment","id":"own","set":{"name":"Own","points":10}},` + yearOps
	for i := range 3 + w.IntN(6) {
		name := fmt.Sprint("device", i)
		w.devices = append(w.devices, &simDevice{
			name: name, client: staff[i%len(staff)], disk: newDisk(), ownCell: "own:" + name, ownValue: "null",
		})
		ops += `,{"op":"save","kind":"student","id":"` + name + `","set":{"name":"Own"}}`
	}
	if w.hasSections = w.chance(30); w.hasSections {
		ops += "," + w.limitOps(staff[2].Login)
	}
	if w.hasMarks = w.chance(30); w.hasMarks {
		ops += "," + w.marksOps()
	}
	if w.hasMastery = w.chance(40); w.hasMastery {
		ops += "," + masteryOps
	}
	w.timeline.sequence = w.owner.Commit(w.course, ops).Cursor.Sequence
	w.intercept()
	w.healed = true
	for _, d := range w.devices {
		syncUp(w.t, w.openTab(d).Replica)
	}
	w.healed = false
	w.chooseActions()
}

func (w *world) note(format string, args ...any) {
	w.log = append(w.log, strings.Repeat("  ", w.depth)+fmt.Sprintf(format, args...))
}

func (w *world) chance(percent int) bool { return w.IntN(100) < percent }

func pick[T any](w *world, from []T) T { return from[w.IntN(len(from))] }

func (w *world) step() {
	d := pick(w, w.devices)
	w.depth++
	pick(w, w.actions).do(w, pick(w, d.tabs))
	w.depth--
}

func (w *world) openTab(d *simDevice) *tab {
	opened := &tab{device: d}
	config := replica.Config{Account: d.client.Login, Storage: d.disk, Transport: api{w.unreliable(opened)}}
	var err error
	opened.Replica, err = replica.Open(w.t.Context(), config)
	must(w.t, err)
	d.tabs = append(d.tabs, opened)
	return opened
}

func (w *world) intercept() {
	w.server.Intercept(func(staff []string, event protocol.Event) {
		w.timeline.sequence = event.Cursor.Sequence
		for _, d := range w.devices {
			for _, tab := range d.tabs {
				if !d.offline && slices.Contains(staff, d.client.Login) {
					tab.events = append(tab.events, event)
				}
			}
		}
	})
}

// heal ends the faults and lets every tab sync until nothing more happens.
func (w *world) heal() {
	w.note("healing")
	w.healed = true
	for _, d := range w.devices {
		d.offline, d.disk.failure = false, nil
	}
	for round, before := 0, ""; ; round++ {
		for _, d := range w.devices {
			for _, tab := range d.tabs {
				must(w.t, tab.Reload(w.t.Context()))
				syncUp(w.t, tab.Replica)
				w.flush(tab)
			}
		}
		state := fmt.Sprint(w.timeline.sequence, w.pushes)
		if state == before {
			return
		}
		before = state
		if round == 10 {
			w.t.Fatal("the devices never come to rest")
		}
	}
}
