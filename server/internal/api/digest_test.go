package api_test

import (
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"gradebook/server/internal/mail/mailtest"
	"gradebook/server/internal/school"
	"gradebook/server/servertest"
)

// subscriber is a household whose guardian has confirmed a digest.
type subscriber struct {
	household
	inbox *mailtest.Server
}

func newSubscriber(t *testing.T, often string, options ...func(*school.Config)) subscriber {
	t.Helper()
	inbox := mailtest.Start(t)
	s := subscriber{newHousehold(t, append(options, servertest.WithMail(t, inbox))...), inbox}
	s.teacher.Commit(s.course, setScore("a2:s1", "", "6"))
	s.subscribe(s.dana, s.id, often)
	return s
}

func (s subscriber) subscribe(guardian *servertest.Client, id, often string) {
	s.t.Helper()
	guardian.Visit("POST", "/mail/digest", "guardian="+id+"&email="+id+"@example.org&often="+often)
	status, _ := s.Stranger().Visit("POST", linkIn(s.inbox.Next().Body, "/mail/confirm"), "")
	expect(s.t, "confirming", status, 200)
}

func linkIn(text, path string) string {
	return regexp.MustCompile(path + `[?#][\w=]+`).FindString(text)
}

// after moves the clock, and returns the digests that are then sent. It restarts the server,
// since only that waits for what the server's own timer may have begun.
func (s subscriber) after(wait time.Duration) (sent []mailtest.Mail) {
	s.t.Helper()
	s.Advance(wait)
	expect(s.t, "sending", s.Service.SendDigests(s.t.Context()), nil)
	s.Restart()
	for s.inbox.Waiting() > 0 {
		sent = append(sent, s.inbox.Next())
	}
	return sent
}

func (s subscriber) tomorrows() mailtest.Mail {
	s.t.Helper()
	sent := s.after(oneDay)
	if len(sent) != 1 {
		s.t.Fatalf("got %d digests, want one: %+v", len(sent), sent)
	}
	return sent[0]
}

const oneDay = 24 * time.Hour

func TestADigestTellsWhatIsPostedAndNewOnce(t *testing.T) {
	t.Parallel()
	s := newSubscriber(t, "daily")
	s.teacher.Commit(s.course, setScore("a1:s2", "", "7.2002")+`,
		{"op":"save","kind":"assignment","id":"a3","set":{"name":"hidden-quiz","points":10,"hidden":true}},
		{"op":"save","kind":"student","id":"s1","set":{"note":"private-note"}},`+setScore("a3:s1", "", "1"))
	expect(t, "digests when only a classmate's and hidden work changed", len(s.after(oneDay)), 0)

	s.teacher.Commit(s.course,
		`{"op":"save","kind":"score","id":"a1:s1","set":{"value":{"points":8},"comment":"Good"}}`)
	expect(t, "digests before the hour", len(s.after(time.Minute)), 0)
	sent := s.tomorrows()
	const want = "== Ada Tamberlin ==\n\nBiology: 70.00% C\n" +
		"  New\n  - Cells: 8 / 10\n    The teacher wrote: Good\n\nSee"
	expect(t, "the digest", sent.Body[:min(len(want), len(sent.Body))], want)
	expect(t, "its subject", sent.Subject, "Gradebook: news of Ada Tamberlin")
	expect(t, "digests on the next day", len(s.after(oneDay)), 0)

	s.teacher.Commit(s.course, setHidden("a3", false))
	expect(t, "work that is posted later", strings.Contains(s.tomorrows().Body, "hidden-quiz: 1 / 10"), true)
}

func TestAWeeklyDigestComesOnFridays(t *testing.T) {
	t.Parallel()
	s := newSubscriber(t, "weekly")
	var days []time.Weekday
	for i := range 14 {
		s.teacher.Commit(s.course, `{"op":"save","kind":"assignment","id":"w`+string(rune('a'+i))+
			`","set":{"name":"More","points":10}}`)
		if len(s.after(oneDay)) > 0 { // half a day after its hour
			days = append(days, s.Config.Now().Add(-12*time.Hour).Weekday())
		}
	}
	expect(t, "two Fridays", len(days) == 2 && days[0] == time.Friday && days[1] == time.Friday, true)
}

func TestADigestOutlastsAFailureAndARestart(t *testing.T) {
	t.Parallel()
	s := newSubscriber(t, "daily")
	s.teacher.Commit(s.course, setScore("a1:s1", "", "8"))
	backup := s.Backup()
	s.inbox.Refusal.Store(451)
	expect(t, "digests while the mail server fails", len(s.after(oneDay)), 0)
	first := <-s.inbox.Refused
	s.inbox.Refusal.Store(0)
	expect(t, "digests while the claim lasts", len(s.after(time.Minute)), 0)

	s.Advance(10 * time.Minute)
	s.Restart() // which sends it unasked
	expect(t, "its id", s.inbox.Next().Header.Get("Message-ID"), first.Header.Get("Message-ID"))
	s.Restart()
	s.Restore(backup)
	expect(t, "repeats, even after a restore", len(s.after(time.Hour)), 0)
}

func TestARefusedDigestWaitsForTheNextDayWithItsNews(t *testing.T) {
	t.Parallel()
	s := newSubscriber(t, "daily")
	s.teacher.Commit(s.course, setScore("a1:s1", "", "8"))
	s.inbox.Refusal.Store(552)
	s.after(oneDay)
	s.inbox.Refusal.Store(0)
	expect(t, "digests that day", len(s.after(time.Hour)), 0)
	expect(t, "the news is kept", strings.Contains(s.tomorrows().Body, "Cells: 8 / 10"), true)
}

func TestTwoServersSendEachDigestOnce(t *testing.T) {
	t.Parallel()
	s := newSubscriber(t, "daily", servertest.OnPostgreSQL(t))
	const guardians = 12
	for range guardians - 1 {
		id, code := s.office.Guardian("Another", "N1")
		s.subscribe(s.WithCode(code), id, "daily")
	}
	second := servertest.Start(t, func(config *school.Config) { *config = s.Config })
	s.teacher.Commit(s.course, setScore("a1:s1", "", "8"))
	s.Advance(oneDay)
	var both sync.WaitGroup
	for _, server := range []*servertest.Server{s.Server, second} {
		both.Go(func() { expect(t, "sending", server.Service.SendDigests(t.Context()), nil) })
	}
	both.Wait()
	second.Restart()
	sent, reached := s.after(0), map[string]bool{}
	for _, digest := range sent {
		reached[digest.Recipients[0]] = true
	}
	expect(t, "digests", len(sent), guardians)
	expect(t, "guardians reached", len(reached), guardians)
}

func TestUnsubscribingTakesAPostAndNoSignIn(t *testing.T) {
	t.Parallel()
	s := newSubscriber(t, "daily")
	s.teacher.Commit(s.course, setScore("a1:s1", "", "8"))
	sent, backup := s.tomorrows(), s.Backup()
	link := linkIn(sent.Body, "/mail/unsubscribe")
	expect(t, "List-Unsubscribe", sent.Header.Get("List-Unsubscribe"), "<"+servertest.MailSite+link+">")
	expect(t, "List-Unsubscribe-Post", sent.Header.Get("List-Unsubscribe-Post"), "List-Unsubscribe=One-Click")

	mailbox := s.Stranger()
	mailbox.Header.Set("Sec-Fetch-Site", "cross-site")
	status, _ := mailbox.Visit("GET", link, "")
	expect(t, "opening the link", status, 200)
	s.teacher.Commit(s.course, setScore("a1:s1", "8", "9"))
	s.tomorrows()

	status, _ = mailbox.Visit("POST", link, "List-Unsubscribe=One-Click")
	expect(t, "one click", status, 200)
	s.Restore(backup)
	s.teacher.Commit(s.course, setScore("a2:s1", "6", "10"))
	expect(t, "digests since, even after a restore", len(s.after(oneDay)), 0)
}

func TestARevokedOrUnlinkedGuardianGetsNoDigest(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]func(subscriber){
		"revoked": func(s subscriber) { s.office.Visit("POST", "/office/guardians/revoke", "guardian="+s.id) },
		"replaced": func(s subscriber) {
			s.office.Visit("POST", "/office/guardians/slips", "replace=yes&guardian="+s.id)
		},
		"no child": func(s subscriber) { s.office.Visit("POST", "/office/guardians/"+s.id, "remove=N1") },
		"renamed":  func(s subscriber) { s.teacher.Commit(s.course, rename("s1", "Ada Tamberlin", "Other Child")) },
		"stopped":  func(s subscriber) { s.dana.Visit("POST", "/mail/digest/stop", "guardian="+s.id) },
	} {
		s := newSubscriber(t, "daily")
		s.teacher.Commit(s.course, setScore("a1:s1", "", "8"))
		end(s)
		expect(t, "digests when "+name, len(s.after(oneDay)), 0)
	}
}

func TestAnAddressGetsNothingUntilItIsConfirmed(t *testing.T) {
	t.Parallel()
	inbox := mailtest.Start(t)
	s := subscriber{newHousehold(t, servertest.WithMail(t, inbox)), inbox}
	ask := func(address string) int {
		status, _ := s.dana.Visit("POST", "/mail/digest", "guardian="+s.id+"&email="+address)
		return status
	}
	expect(t, "two addresses in one", ask("a@example.org%0D%0ABcc:b@example.org"), 422)
	inbox.Refusal.Store(451)
	expect(t, "while the mail server fails", ask("a@example.org"), 503)
	inbox.Refusal.Store(0)
	var link string
	for _, address := range []string{"a@example.org", "b@example.org", "c@example.org"} {
		expect(t, "asking", ask(address), 200)
		body := inbox.Next().Body
		expect(t, "a name in the request", strings.Contains(body, "Tamberlin"), false)
		link = linkIn(body, "/mail/confirm")
	}
	expect(t, "a fourth request", ask("d@example.org"), 429)

	status, _ := s.Stranger().Visit("GET", link, "")
	expect(t, "opening the link", status, 200)
	s.teacher.Commit(s.course, setScore("a1:s1", "", "8"))
	expect(t, "digests", len(s.after(oneDay+time.Minute)), 0)
	status, _ = s.Stranger().Visit("POST", link, "")
	expect(t, "confirming after a day", status, 404)
}
