package api_test

import (
	"strings"
	"testing"
	"time"

	"gradebook/internal/protocol"
	"gradebook/server/internal/mail/mailtest"
	"gradebook/server/internal/service"
	"gradebook/server/servertest"
)

// forgetful is a school with mail, in which ada and zed have addresses and bo has none.
type forgetful struct {
	*servertest.Server
	inbox *mailtest.Server
}

func newForgetful(t *testing.T) forgetful {
	t.Helper()
	t.Parallel()
	inbox := mailtest.Start(t)
	f := forgetful{servertest.Start(t, servertest.WithMail(t, inbox)), inbox}
	for login, email := range map[string]string{"ada": "ada@example.org", "bo": "", "zed": "zed@example.org"} {
		account := protocol.Account{Login: login, Email: email}
		expect(t, "adding", f.Service.AddAccount(t.Context(), service.Shell(""), account, "old password"), nil)
	}
	return f
}

func (f forgetful) ask(login string) (int, string) {
	return f.Stranger().Visit("POST", "/mail/password", "login="+login)
}

func (f forgetful) token() string {
	f.ask("Ada")
	return strings.TrimPrefix(linkIn(f.inbox.Next().Body, "/join"), "/join#")
}

func (f forgetful) use(token string) int {
	status, _ := f.Stranger().Do("POST", "/invitations/accept", `{"token":"`+token+`","password":"new password"}`)
	return status
}

func (f forgetful) signIn(password string) (*servertest.Client, int) {
	client := f.Stranger()
	status, _ := client.Do("POST", "/login", `{"login":"ada","password":"`+password+`"}`)
	return client, status
}

func TestAPasswordIsResetByMailOnce(t *testing.T) {
	f := newForgetful(t)
	earlier, token := f.token(), f.token()
	session, status := f.signIn("old password")
	expect(t, "the old password, until the link is used", status, 200)
	expect(t, "using it", f.use(token), 200)
	expect(t, "using it again", f.use(token), 404)
	expect(t, "an earlier link", f.use(earlier), 404)
	_, status = f.signIn("old password")
	expect(t, "the old password", status, 401)
	_, status = f.signIn("new password")
	expect(t, "the new one", status, 200)
	expect(t, "the old session", session.SocketStatus(), 401)
}

func TestAResetLinkEndsWithTimeOrAChangeOfAddressOrPassword(t *testing.T) {
	f := newForgetful(t)
	token := f.token()
	f.Advance(61 * time.Minute)
	expect(t, "after an hour", f.use(token), 404)

	token = f.token()
	f.Admin("office").Call("POST", "/accounts/ada/email", `{"email":"new@example.org"}`, new(any))
	expect(t, "after a change of address", f.use(token), 404)

	token = f.token()
	session, _ := f.signIn("old password")
	session.Call("POST", "/session/password", `{"current":"old password","new":"remembered"}`, new(any))
	expect(t, "after a change of password", f.use(token), 404)
}

func TestAskingForAResetGivesNothingAwayAndIsLimited(t *testing.T) {
	f := newForgetful(t)
	_, want := f.ask("nobody")
	for _, login := range []string{"bo", "ada", "ada", "ada", "ada", "ada", "zed"} {
		_, page := f.ask(login)
		expect(t, "the answer for "+login, page, want)
	}
	for _, to := range []string{"ada", "ada", "ada", "zed"} { // they are sent in order
		expect(t, "the next mail", f.inbox.Next().Recipients[0], to+"@example.org")
	}
	var status int
	for range 20 {
		status, _ = f.ask("nobody")
	}
	expect(t, "many requests from one address", status, 429)
}

func TestWithoutMailNothingOffersIt(t *testing.T) {
	t.Parallel()
	h := newHousehold(t)
	_, state := h.Stranger().Do("GET", "/mail", "")
	expect(t, "the state", state, `{"on":false}`)
	var listing protocol.Listing
	h.dana.Call("GET", "/courses", "", &listing)
	expect(t, "digests on offer", listing.Digests, false)
	for _, path := range []string{"/mail/password", "/mail/digest", "/mail/confirm"} {
		status, _ := h.dana.Visit("POST", path, "")
		expect(t, path, status, 404)
	}
}
