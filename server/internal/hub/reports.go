package hub

import (
	"context"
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
	byCourse map[string]map[*listener]*reader
	due      map[string]bool
	checking bool
	running  sync.WaitGroup
}

// reader is one listener's report on one course.
type reader struct {
	*listener
	students []string
	told     protocol.Cursor // touched only by the goroutine that checks
}

func newReports(svc *service.Service) *reports {
	return &reports{service: svc, byCourse: map[string]map[*listener]*reader{}, due: map[string]bool{}}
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
		if r.byCourse[report.ID] == nil {
			r.byCourse[report.ID] = map[*listener]*reader{}
		}
		r.byCourse[report.ID][l] = &reader{l, report.Students, report.Cursor}
		r.markDue(report.ID) // it may have changed since it was read
	}
	return err
}

func (r *reports) forget(l *listener) {
	if !l.caller.Family {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	for course, readers := range r.byCourse {
		if delete(readers, l); len(readers) == 0 {
			delete(r.byCourse, course)
		}
	}
}

// changed notes a commit without waiting.
func (r *reports) changed(course string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.byCourse[course] != nil {
		r.markDue(course)
	}
}

func (r *reports) markDue(course string) {
	r.due[course] = true
	if !r.checking {
		r.checking = true
		r.running.Go(r.checkAll)
	}
}

func (r *reports) checkAll() {
	for due := r.takeDue(); len(due) > 0; due = r.takeDue() {
		for course, readers := range due {
			r.check(course, readers)
		}
		time.Sleep(reportPause)
	}
}

func (r *reports) takeDue() map[string][]*reader {
	r.mu.Lock()
	defer r.mu.Unlock()
	due := map[string][]*reader{}
	for course := range r.due {
		for _, reader := range r.byCourse[course] {
			due[course] = append(due[course], reader)
		}
	}
	clear(r.due)
	r.checking = len(due) > 0
	return due
}

func (r *reports) check(course string, readers []*reader) {
	groups := make([][]string, len(readers))
	for i, reader := range readers {
		groups[i] = reader.students
	}
	cursors, err := r.service.ReportCursors(context.Background(), course, groups)
	for i, reader := range readers {
		if err != nil {
			reader.drop() // it asks for itself when it connects again
		} else if now := cursors[i]; now != reader.told {
			reader.told = now
			// After is not the reader's cursor, so they pull.
			reader.send(encode(protocol.Event{Course: course, After: now, Cursor: now, Gone: now == protocol.Cursor{}}))
		}
	}
}
