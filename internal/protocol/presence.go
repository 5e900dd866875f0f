package protocol

import "time"

// A Place counts for PresenceLifetime, so a client repeats it every PresenceRenewal.
const (
	PresenceLifetime = 50 * time.Second
	PresenceRenewal  = 20 * time.Second
)

// Place is where someone is working. Its zero value is nowhere.
type Place struct {
	Course string `json:"course,omitempty"`
	// Cell is the id of a score, if they are in one.
	Cell string `json:"cell,omitempty"`
}

// Colleague is someone else in a course. It is advice: it stops nobody from editing their cell.
type Colleague struct {
	Login string `json:"login"`
	Name  string `json:"name"`
	Cell  string `json:"cell,omitempty"`
}
