package ui

import (
	"io"
)

// Icon is the path of a line drawing, 24 units square.
type Icon string

// The icons.
const (
	Alert     Icon = "M12 4 3 20h18zM12 10v4M12 17v.1"
	Back      Icon = "m14 6-6 6 6 6"
	Check     Icon = "m5 13 4 4L19 7"
	Close     Icon = "m6 6 12 12M18 6 6 18"
	Comment   Icon = "M4 5h16v11H10l-4 4v-4H4z"
	Down      Icon = "m6 9 6 6 6-6"
	Filter    Icon = "M4 6h16M7 12h10M10 18h4"
	Forward   Icon = "m10 6 6 6-6 6"
	Help      Icon = "M9 9a3 3 0 1 1 4 2.8c-.7.3-1 1-1 2.2M12 18v.1"
	Lock      Icon = "M6 11h12v9H6zM9 11V8a3 3 0 0 1 6 0v3"
	More      Icon = "M5 12h1M11.5 12h1M18 12h1"
	NoNetwork Icon = "M7 18a4 4 0 0 1-1-7.9M9.5 6.6A6 6 0 0 1 18 11a3.5 3.5 0 0 1 2 5.5M7 18h9M4 4l16 16"
	Pencil    Icon = "m5 19 1-4L16 5l3 3L9 18z"
	Person    Icon = "M12 12a4 4 0 1 0 0-8 4 4 0 0 0 0 8M5 20c1-4 4-5 7-5s6 1 7 5"
	Plus      Icon = "M12 5v14M5 12h14"
	Redo      Icon = "m15 5 4 4-4 4M19 9h-9a5 5 0 0 0 0 10h3"
	Search    Icon = "M11 17a6 6 0 1 0 0-12 6 6 0 0 0 0 12M15.5 15.5 20 20"
	Sending   Icon = "M12 19V6M7 11l5-5 5 5"
	Undo      Icon = "M9 5 5 9l4 4M5 9h9a5 5 0 0 1 0 10h-3"
	Unseen    Icon = "M3 12c4-8 14-8 18 0-4 8-14 8-18 0M4 4l16 16"
	Up        Icon = "m6 15 6-6 6 6"
)

// Render implements gomponents.Node.
func (i Icon) Render(w io.Writer) error {
	const start = `<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="`
	_, err := io.WriteString(w, start+string(i)+`"/></svg>`)
	return err
}
