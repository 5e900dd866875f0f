package protocol

// Token describes an API token, with which a script acts as an account.
type Token struct {
	ID      string `json:"id"`
	Login   string `json:"login"`
	Name    string `json:"name"`
	Created int64  `json:"created"`
	// Secret is given only when the token is made.
	Secret string `json:"secret,omitempty"`
}

// Tokens lists API tokens, oldest first.
type Tokens struct {
	Tokens []Token `json:"tokens"`
}
