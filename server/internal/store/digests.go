package store

// DigestRequest is a wish for a Digest, until a link that was sent to its address is used.
type DigestRequest struct {
	Code      string `persist:",key"`
	TokenHash string
	Email     string
	Weekly    bool
	Expires   int64
}

// Digest is the regular mail of whoever holds a FamilyCode. It goes when the code does.
type Digest struct {
	Code   string `persist:",key"`
	Email  string
	Weekly bool
	// StopToken is in every mail, so it cannot be stored as a hash. All that it can do is end them.
	StopToken string
	// Due is the time of the first mail that has not been dealt with.
	Due int64
	// NextTry is Due until a server claims that mail, and then the time at which its claim runs out.
	NextTry int64
}

// DigestTold is what a Digest's reader already knows about one child, as stamps from package news.
type DigestTold struct {
	Code   string `persist:",key"`
	Number string `persist:",key"`
	Stamps string
}
