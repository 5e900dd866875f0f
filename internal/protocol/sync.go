package protocol

import "gradebook/shared/persist"

// Listing is the caller's courses and how far each has got.
type Listing struct {
	Courses []CourseEntry `json:"courses"`
	Epoch   string        `json:"epoch"`
	// Now is the server's time in Unix seconds; a device never trusts its own.
	Now int64 `json:"now"`
	// Children are those whom a sign-in's family codes cover. Digests says that it can ask for mail about them.
	Children []Child `json:"children,omitempty"`
	Digests  bool    `json:"digests,omitempty"`
}

// CourseEntry is one line of a Listing. An owner's Role is "teacher".
type CourseEntry struct {
	ID       string `json:"id"`
	Name     string `json:"name"`
	Role     string `json:"role"`
	Owner    bool   `json:"owner,omitempty"`
	Archived bool   `json:"archived,omitempty"`
	Cursor   Cursor `json:"cursor"`
}

// Changes brings a copy of a course up to Cursor. With Reset, it replaces the copy.
type Changes struct {
	Objects []persist.Object `json:"objects"`
	Cursor  Cursor           `json:"cursor"`
	More    bool             `json:"more"`
	Reset   bool             `json:"reset,omitempty"`
}

// Push carries batches to the server, which applies them in order. If Epoch is
// given and is not the server's, none is applied.
type Push struct {
	Batches []persist.Batch `json:"batches"`
	Epoch   string          `json:"epoch,omitempty"`
}

// Results answers a Push, batch for batch.
type Results struct {
	Results []Result `json:"results"`
}

// The statuses of a Result.
const (
	Committed = "committed"
	Refused   = "refused"
)

// Result is the outcome of one batch.
type Result struct {
	ID        string           `json:"id"`
	Status    string           `json:"status"`
	Conflicts []persist.Object `json:"conflicts"`
	Error     *Error           `json:"error,omitempty"`
	// Cursor is the first state of the course that includes the batch.
	Cursor Cursor `json:"cursor,omitzero"`
}

// Event is a message from the server on the websocket.
type Event struct {
	Course  string           `json:"course,omitempty"`
	After   Cursor           `json:"after,omitzero"`
	Cursor  Cursor           `json:"cursor,omitzero"`
	Objects []persist.Object `json:"objects,omitzero"`
	// Gone says that the listener no longer has the course.
	Gone bool `json:"gone,omitempty"`
	Pong bool `json:"pong,omitempty"`
	// Present, unless nil, is everyone else in the course that the listener said it is in.
	Present []Colleague `json:"present,omitzero"`
}

// Signal is a message from the client on the websocket.
type Signal struct {
	// Ping asks for a Pong: a page cannot see the websocket's own pings.
	Ping bool `json:"ping,omitempty"`
	// At says where the sender is, and asks who else is in that course.
	At *Place `json:"at,omitempty"`
}
