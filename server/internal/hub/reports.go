package hub

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"gradebook/internal/protocol"
	"gradebook/server/internal/service"
)

// reportPause lets a teacher's quick edits share one look at the reports.
const reportPause = 100 * time.Millisecond

// reports tells students and guardians when their report has changed. They are
// never sent a commit, nor told of one that left their report as it was.
type reports struct {
	service *service.Service

	mu       sync.Mutex
	byCourse map[string]*audience
	running  sync.WaitGroup
}

// audience is those who have a report on one course open. While there are changes
// to look at it has a goroutine of its own, so a slow course holds up no other.
type audience struct {
	course        string
	readers       map[*listener]*reader
	due, checking bool
	watch         *service.ReportWatch // touched only by the goroutine that checks
}

// reader is one listener's report on one course. Only the goroutine that checks touches it.
type reader struct {
	*listener
	report service.OpenReport
	told   protocol.Cursor
}

func newReports(svc *service.Service) *reports {
	return &reports{service: svc, byCourse: map[string]*audience{}}
}

// follow subscribes a family's listener. A change to its codes drops it, so the subscription cannot go stale.
func (r *reports) follow(ctx context.Context, l *listener) error {
	if !l.caller.Family {
		return nil
	}
	current, err := r.service.Reports(ctx, l.caller)
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, report := range current {
		a := r.byCourse[report.ID]
		if a == nil {
			watch := r.service.WatchReports(report.ID)
			a = &audience{course: report.ID, readers: map[*listener]*reader{}, watch: watch}
			r.byCourse[report.ID] = a
		}
		a.readers[l] = &reader{l, service.OpenReport{Readable: report.Readable, New: true}, report.Cursor}
		r.markDue(a) // it may have changed since it was read
	}
	return err
}

func (r *reports) forget(l *listener) {
	if !l.caller.Family {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	for course, a := range r.byCourse {
		if delete(a.readers, l); len(a.readers) == 0 {
			delete(r.byCourse, course)
		}
	}
}

// changed notes a commit without waiting.
func (r *reports) changed(course string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if a := r.byCourse[course]; a != nil {
		r.markDue(a)
	}
}

func (r *reports) markDue(a *audience) {
	a.due = true
	if !a.checking {
		a.checking = true
		r.running.Go(func() {
			for readers := r.takeDue(a); len(readers) > 0; readers = r.takeDue(a) {
				a.check(readers)
				time.Sleep(reportPause)
			}
		})
	}
}

// takeDue returns the audience's readers if there is a change to look at, and otherwise ends its checking.
func (r *reports) takeDue(a *audience) (readers []*reader) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if a.due {
		readers = slices.AppendSeq(make([]*reader, 0, len(a.readers)), maps.Values(a.readers))
	}
	a.due, a.checking = false, len(readers) > 0
	return readers
}

func (a *audience) check(readers []*reader) {
	open := make([]service.OpenReport, len(readers))
	for i, reader := range readers {
		open[i] = reader.report
	}
	cursors, err := a.watch.Look(context.Background(), open)
	if err != nil {
		for _, reader := range readers {
			reader.drop() // it asks for itself when it connects again
		}
		return
	}
	for i, now := range cursors {
		reader := readers[i]
		reader.report.New = false
		if now != reader.told {
			reader.told = now
			// After is not the reader's cursor, so they pull.
			gone := now == protocol.Cursor{}
			reader.send(encode(protocol.Event{Course: a.course, After: now, Cursor: now, Gone: gone}))
		}
	}
}
