package servertest

import (
	"gradebook/internal/protocol"
	"gradebook/server/internal/school"
)

// Token makes an API token for the client's account.
func (c *Client) Token() (token protocol.Token) {
	c.server.t.Helper()
	c.Call("POST", "/tokens", `{"name":"A script"}`, &token)
	return token
}

// RequestsPerSecond is the option that sets each account's limit.
func RequestsPerSecond(limit int) func(*school.Config) {
	return func(config *school.Config) { config.API.Limits.RequestsPerSecond = limit }
}
