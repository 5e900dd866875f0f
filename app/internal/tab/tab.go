// Package tab is the browser tab that the app runs in: its address, its size and its one thread.
//
// All of the app's state belongs to that thread. Work that must wait goes to
// Tab.Background, which brings its result back between frames.
package tab

import (
	"context"
	"sync"
	"time"

	"gradebook/app/internal/address"
	"gradebook/app/internal/say"
)

// phoneWidth is the width under which grading is one list at a time. The style sheet agrees.
const phoneWidth = 720

// Lull is how long after opening a page the app waits before work that nobody is waiting for.
const Lull = 300 * time.Millisecond

// Tab is a Window, with what the app knows of it.
type Tab struct {
	Window Window
	Here   address.Address
	Phone  bool

	moved  func()
	mu     sync.Mutex
	posted []func()
}

// New returns a tab that calls moved whenever its address changes.
func New(window Window, moved func()) *Tab {
	t := &Tab{Window: window, Here: address.Parse(window.Address()), moved: moved}
	t.Measure()
	return t
}

// Measure takes the window's size, and reports whether it has become a phone's or stopped being one.
func (t *Tab) Measure() (changed bool) {
	width, _ := t.Window.Size()
	was := t.Phone
	t.Phone = width < phoneWidth
	return t.Phone != was
}

// Navigate goes to another page of the app.
func (t *Tab) Navigate(to string) {
	t.Window.SetAddress(to, false)
	t.FollowAddress()
}

// Redirect is Navigate from a page that Back should not return to.
func (t *Tab) Redirect(to string) {
	t.Window.SetAddress(to, true)
	t.FollowAddress()
}

// Amend changes the address of the page that is showing, and stays on it.
func (t *Tab) Amend(to string) {
	t.Window.SetAddress(to, true)
	t.Here = address.Parse(t.Window.Address())
}

// FollowAddress goes to the page that the address bar shows.
func (t *Tab) FollowAddress() {
	t.Here = address.Parse(t.Window.Address())
	t.moved()
}

// Post runs fn before the next frame. It may be called from any goroutine.
func (t *Tab) Post(fn func()) {
	t.mu.Lock()
	t.posted = append(t.posted, fn)
	t.mu.Unlock()
	t.Window.Invalidate()
}

// RunPosted runs what is waiting for this frame.
func (t *Tab) RunPosted() {
	t.mu.Lock()
	posted := t.posted
	t.posted = nil
	t.mu.Unlock()
	for _, fn := range posted {
		fn()
	}
}

// After posts fn once some time has passed.
func (t *Tab) After(wait time.Duration, fn func()) {
	time.AfterFunc(wait, func() { t.Post(fn) })
}

// Background runs work that may wait, and then passes its error to done.
func (t *Tab) Background(work func(context.Context) error, done func(error)) {
	go func() {
		err := work(context.Background())
		t.Post(func() { done(err) })
	}()
}

// Now is the time in the device's zone.
func (t *Tab) Now() time.Time { return t.Window.Local(time.Now()) }

// Moment writes a time that is given in seconds since 1970.
func (t *Tab) Moment(seconds int64) string {
	return say.Moment(t.Window.Local(time.Unix(seconds, 0)), t.Now())
}
