package store

// APIToken names a session that belongs to a script and never expires. It goes
// when the session does, so whatever signs an account out everywhere revokes it.
type APIToken struct {
	ID      string `persist:",key,generated"`
	Session string `persist:",parent=session"`
	Login   string
	Name    string
	Created int64
}
