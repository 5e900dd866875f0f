package main

import (
	"fmt"
	"slices"
	"time"
)

const (
	rounds      = 5
	roundLength = 2 * time.Second
)

// load is 50 teachers, each in a course of their own, and what they have achieved in each round.
type load struct {
	servers  []*server
	teachers []*teacher

	editsPerSecond, cpuPerEdit samples
}

// newLoad starts a server on SQLite and fills it.
func (b *bench) newLoad(students int) (*load, error) {
	s, err := b.serveSQLite()
	if err != nil {
		return nil, err
	}
	staff, err := hire(s, teacherCount)
	if err != nil {
		return nil, err
	}
	l := &load{}
	for _, c := range staff {
		l.teachers = append(l.teachers, &teacher{client: c, course: halfGraded(students)})
	}
	for pair := range slices.Chunk(l.teachers, 2) { // one is encoded while the other is stored
		if err := together(pair, (*teacher).createCourse); err != nil {
			return nil, err
		}
	}
	return l, l.connect(s)
}

// connect spreads the teachers over servers that share a database.
func (l *load) connect(servers ...*server) error {
	l.servers = servers
	for i, t := range l.teachers {
		t.hangUp()
		t.host = servers[i%len(servers)].host()
	}
	return together(l.teachers, (*teacher).listen)
}

// round lets the teachers work, and notes how much they got done.
func (l *load) round() error {
	saved, cpu, start := l.saved(), l.cpuSeconds(), time.Now()
	if err := l.work(roundLength); err != nil {
		return err
	}
	edits := float64(l.saved() - saved)
	l.editsPerSecond = append(l.editsPerSecond, edits/time.Since(start).Seconds())
	l.cpuPerEdit = append(l.cpuPerEdit, (l.cpuSeconds()-cpu)*1e6/edits)
	return nil
}

func (l *load) work(length time.Duration) error {
	end := time.Now().Add(length)
	return together(l.teachers, func(t *teacher) error {
		defer t.hangUp() // the server would, if the wait for the next round were long
		for time.Now().Before(end) {
			if err := t.saveNext(); err != nil {
				return err
			}
		}
		return t.catchUp()
	})
}

func (l *load) saved() (edits int) {
	for _, t := range l.teachers {
		edits += t.saved
	}
	return edits
}

// cpuSeconds is 0 on a system where the servers cannot tell.
func (l *load) cpuSeconds() (total float64) {
	for _, s := range l.servers {
		seconds, _ := s.metric("process_cpu_seconds_total")
		total += seconds
	}
	return total
}

func (l *load) String() string {
	text := l.editsPerSecond.format("%.0f", "edits/s")
	if cpu := l.cpuPerEdit.median(); cpu > 0 {
		text += fmt.Sprintf(", %.0f µs of server CPU each", cpu)
	}
	return text
}

// alternate gives each a round in turn, so that a busy spell on the machine falls on all alike.
func alternate(turns ...func() error) error {
	for range rounds {
		for _, turn := range turns {
			if err := turn(); err != nil {
				return err
			}
		}
	}
	return nil
}
