package api_test

import (
	"strings"
	"testing"
	"time"

	"gradebook/server/servertest"
)

func TestATokenActsAsItsAccountUntilItIsRevoked(t *testing.T) {
	server := servertest.Start(t)
	ada := server.Teacher("ada")
	course, token := ada.Biology(), ada.Token()
	script := server.Stranger()
	script.Header.Set("Authorization", "Bearer "+token.Secret)
	status := func(client *servertest.Client, method, path string) int {
		status, _ := client.Do(method, path, `{"name":"More"}`)
		return status
	}

	server.Advance(400 * 24 * time.Hour)
	ada = server.Teacher("ada")
	script.Commit(course, setScore("a1:s1", "", "7"))
	expect(t, "a token making a token", status(script, "POST", "/tokens"), 403)
	_, list := ada.Do("GET", "/tokens", "")
	expect(t, "the list has the id", strings.Contains(list, token.ID), true)
	expect(t, "the list has the secret", strings.Contains(list, token.Secret), false)
	_, list = server.Admin("root").Do("GET", "/tokens", "")
	expect(t, "someone else's list", list, `{"tokens":[]}`)
	expect(t, "someone else revoking it", status(server.Teacher("bo"), "POST", "/tokens/"+token.ID+"/revoke"), 404)

	socket := script.Listen()
	expect(t, "revoking it", status(ada, "POST", "/tokens/"+token.ID+"/revoke"), 200)
	_, err := socket.Next()
	expect(t, "its socket closed", err != nil, true)
	expect(t, "using it afterwards", status(script, "GET", "/courses"), 401)

	script.Header.Set("Authorization", "Bearer "+ada.Token().Secret)
	expect(t, "signing other devices out", status(ada, "POST", "/session/end-others"), 200)
	expect(t, "a token after that", status(script, "GET", "/courses"), 401)
}
