package servertest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"testing"
	"time"

	"gradebook/internal/protocol"
	"gradebook/server/internal/mail"
	"gradebook/server/internal/mail/mailtest"
	"gradebook/server/internal/school"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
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

// Guardian has an admin add a guardian of the pupils with those numbers, and issue their family code.
func (c *Client) Guardian(name string, children ...string) (id, code string) {
	c.server.t.Helper()
	change, err := json.Marshal(protocol.GuardianChange{Name: name, Add: children})
	c.server.must(err)
	var added protocol.FamilyMember
	c.Call("POST", "/school/guardians", string(change), &added)
	var issued protocol.FamilySlips
	c.Call("POST", "/school/family-codes", fmt.Sprintf(`{"id":%q}`, added.ID), &issued)
	return added.ID, issued.Slips[0].Code
}

// Link gives the school a pupil, and links them to a row that has the same name.
func (s *Server) Link(number, name, course, student string) {
	s.t.Helper()
	s.must(s.Store.Write(context.Background(), func(tx *store.Tx) error {
		return errors.Join(persist.Of[store.Pupil](tx).Save(store.Pupil{Number: number, Name: name, Homeroom: "9A"}),
			persist.Of[store.Link](tx).Save(
				store.Link{Course: course, Student: student, Number: number, RowName: name}))
	}))
}

// MailSite is where the links in a test's mail lead.
const MailSite = "https://grades.example.org"

// WithMail is the option for sending mail to a server of the test's own.
func WithMail(t testing.TB, to *mailtest.Server) func(*school.Config) {
	t.Helper()
	sender, err := mail.NewSender(mail.Config{URL: to.URL, Site: MailSite, Roots: to.Roots})
	if err != nil {
		t.Fatal(err)
	}
	// Half a day away, so that no digest falls due unless the test moves the clock.
	hour := time.Now().Add(12 * time.Hour).Hour()
	return func(config *school.Config) { config.Mail = service.Mail{Sender: sender, DigestHour: hour} }
}
