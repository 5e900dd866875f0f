package store

import "encoding/json"

// Hint is passing news for every server, such as who is editing what. It is not
// stored and may be lost, so repeat it and let what it says expire.
type Hint struct {
	Topic string `json:"topic"`
	// Data must be under 7,000 bytes to reach other servers.
	Data json.RawMessage `json:"data"`
}

// Broadcast announces the hint as a Notice on every server. It calls this
// server's listener before it returns, and does not wait for the others.
// For news that must not be lost, such as a revocation, use Tx.Notify.
func (s *Store) Broadcast(hint Hint) {
	s.announce(Notice{Hint: &hint})
	if s.peers != nil {
		select {
		case s.peers.hints <- hint:
		default:
		}
	}
}
