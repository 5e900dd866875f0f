package servertest

import (
	"fmt"

	"gradebook/internal/protocol"
)

// Code issues an access code for a student or their guardian.
func (c *Client) Code(course, student string, holder protocol.Holder) string {
	c.server.t.Helper()
	var issued protocol.Slips
	c.Call("POST", "/courses/"+course+"/codes", fmt.Sprintf(`{"holder":%q,"students":[%q]}`, holder, student), &issued)
	return issued.Slips[0].Code
}

// WithCode returns a new session begun with an access code.
func (s *Server) WithCode(code string) *Client {
	s.t.Helper()
	client := s.Stranger()
	var account protocol.Account
	client.Call("POST", "/login", fmt.Sprintf(`{"code":%q}`, code), &account)
	client.Login = account.Login
	return client
}
