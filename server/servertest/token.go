package servertest

import "gradebook/internal/protocol"

// Token makes an API token for the client's account.
func (c *Client) Token() (token protocol.Token) {
	c.server.t.Helper()
	c.Call("POST", "/tokens", `{"name":"A script"}`, &token)
	return token
}
