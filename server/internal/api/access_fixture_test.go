package api_test

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/internal/auth"
	"gradebook/server/internal/mail/mailtest"
	"gradebook/server/internal/store"
	"gradebook/server/servertest"
	"gradebook/shared/persist"
)

type roles uint

var roleNames = map[roles]string{
	stranger: "stranger", disabled: "disabled", revoked: "revoked", student: "student", guardian: "guardian",
	outsider: "outsider", admin: "admin", viewer: "viewer", assistant: "assistant", teacher: "teacher", owner: "owner",
	tutor: "tutor", parent: "parent",
}

func (r roles) String() string { return roleNames[r] }

func (r roles) has(role roles) bool { return r&role != 0 }

// eachRole goes from the least trusted to the most.
func eachRole(yield func(roles) bool) {
	for role := stranger; role <= owner && yield(role); role <<= 1 {
	}
}

// world is a school with someone in every role, and secrets planted in it.
type world struct {
	*servertest.Server
	t *testing.T
	// foreign is a course in which none of the roles has any part.
	course, foreign string
	conflict        string
	// guardians are those of the pupils N1 and N2.
	guardians [2]string
	codes     map[roles]string
	lapsed    map[roles]*servertest.Client
	// secrets says who may see each piece of text.
	secrets map[string]roles
}

func newWorld(t *testing.T) *world {
	t.Parallel()
	w := &world{Server: servertest.Start(t, servertest.WithMail(t, mailtest.Start(t))), t: t, secrets: map[string]roles{
		"Ada Tamberlin": family | members, "8.1001": family | members, "own-comment": family | members,
		"Milo Reyne": members, "7.2002": members, "classmate-comment": members, `"s2"`: members, ":s2": members,
		"hidden-quiz": members, "2.3003": members, "hidden-comment": members,
		"private-note": members, "override-reason": members, "external-id": members, "ada@example.org": members,
		"5.4004": members, "6.5005": members, "trashed-student": members, // in a conflict, the history and the trash
		"Teacher owner": staff, "foreign-student": nobody, "4.6006": nobody, "argon2": nobody,
		"Pupil Two":      admin | tutor,
		"Other Guardian": admin, "Own Parent": admin,
		"parent-address": parent, "staff-address": admin,
	}}
	own := w.as(owner)
	w.course = own.Biology()
	w.Teacher("spare")
	for _, role := range []roles{teacher, assistant, viewer} {
		own.Share(w.course, role.String(), ledger.Role(role.String()))
	}
	own.Commit(w.course, `
		{"op":"save","kind":"assignment","id":"a3","set":{"name":"hidden-quiz","points":10,"hidden":true}},
		{"op":"save","kind":"student","id":"s1","set":{"note":"private-note","email":"ada@example.org",
			"override":{"letter":"A","reason":"override-reason"},"external":{"sis":"external-id"}}},
		{"op":"save","kind":"student","id":"s3","set":{"name":"Third"}},
		{"op":"save","kind":"student","id":"s4","set":{"name":"trashed-student"}},
		{"op":"delete","kind":"student","id":"s4"},
		{"op":"save","kind":"score","id":"a1:s1","set":{"value":{"points":6.5005},"comment":"own-comment"}},
		{"op":"save","kind":"score","id":"a1:s2","set":{"value":{"points":7.2002},"comment":"classmate-comment"}},
		{"op":"save","kind":"score","id":"a3:s1","set":{"value":{"points":2.3003},"comment":"hidden-comment"}}`)
	own.Commit(w.course, setScore("a1:s1", "6.5005", "8.1001"))
	w.conflict = w.as(teacher).Commit(w.course, setScore("a1:s1", "", "5.4004")).Conflicts[0].ID

	foreigner := w.Teacher("foreigner")
	w.foreign = foreigner.Biology()
	foreigner.Commit(w.foreign, `{"op":"save","kind":"student","id":"f1","set":{"name":"foreign-student"}},`+
		setScore("a1:s1", "", "4.6006"))

	w.enrolPupils()
	w.as(tutor)
	w.as(admin).Call("POST", "/school/access", `{"login":"tutor","homeroom":"9B"}`, new(any))

	w.lapsed = map[roles]*servertest.Client{
		stranger: w.Stranger(),
		disabled: own.Share(w.course, "disabled", "teacher"),
		revoked:  w.WithCode(own.Code(w.course, "s1", protocol.Student)),
	}
	w.as(admin).Call("POST", "/accounts/disabled", `{"disabled":true}`, new(any))
	w.codes = map[roles]string{
		student:  own.Code(w.course, "s1", protocol.Student),
		guardian: own.Code(w.course, "s1", protocol.Guardian),
	}
	w.guardians[0], w.codes[parent] = w.as(admin).Guardian("Own Parent", "N1")
	w.guardians[1], _ = w.as(admin).Guardian("Other Guardian", "N2")
	w.as(admin).Call("POST", "/accounts/spare/email", `{"email":"staff-address@example.org"}`, new(any))
	for _, code := range w.codes {
		w.secrets[code], w.secrets[auth.HashCode(code)] = nobody, nobody
	}
	return w
}

// enrolPupils gives the school a record of s1 and s2. Its names differ from the course's, so that a test can tell
// which of the two was sent.
func (w *world) enrolPupils() {
	err := w.Store.Write(w.t.Context(), func(tx *store.Tx) error {
		pupils, links := persist.Of[store.Pupil](tx), persist.Of[store.Link](tx)
		return errors.Join(
			pupils.Add(store.Pupil{Number: "N1", Name: "Pupil One", YearGroup: "9", Homeroom: "9A"}),
			pupils.Add(store.Pupil{Number: "N2", Name: "Pupil Two", YearGroup: "9", Homeroom: "9B"}),
			pupils.Add(store.Pupil{Number: "N3", Name: "Pupil Three"}),
			links.Add(store.Link{Course: w.course, Student: "s1", Number: "N1", RowName: "Ada Tamberlin"}),
			links.Add(store.Link{Course: w.course, Student: "s2", Number: "N2", RowName: "Milo Reyne"}),
		)
	})
	if err != nil {
		w.t.Fatal(err)
	}
}

// as returns a new session in the role, since some routes end the one that calls them.
func (w *world) as(role roles) (client *servertest.Client) {
	switch {
	case family.has(role):
		client = w.WithCode(w.codes[role])
	case role == admin:
		client = w.Admin("admin")
	case staff.has(role):
		client = w.Teacher(role.String())
	default:
		return w.lapsed[role]
	}
	_, token, _ := strings.Cut(client.Header.Get("Cookie"), "=")
	w.secrets[auth.HashToken(token)[:20]] = nobody
	return client
}

func (w *world) fill(text, course string) string {
	names := strings.NewReplacer("{id}", course, "{student}", "s2", "{login}", "spare", "{conflict}", w.conflict,
		"{number}", "N2", "{course}", w.course, "{parent}", w.guardians[0], "{guardian}", w.guardians[1])
	return names.Replace(text)
}

// inspect searches the raw bytes that a role was sent for what it may not know.
func (w *world) inspect(role roles, what, received string) {
	w.t.Helper()
	for secret, allowed := range w.secrets {
		if !allowed.has(role) && strings.Contains(received, secret) {
			w.t.Errorf("%s: the %s was sent %q in %.300s", what, role, secret, received)
		}
	}
	for kind, row := range kindRows {
		if !row.read.has(role) && strings.Contains(received, `"kind":"`+kind+`"`) {
			w.t.Errorf("%s: the %s was sent a %s in %.300s", what, role, kind, received)
		}
	}
}

// inspectExportOfS2 checks that one student's data has nothing of a classmate's, or of another course.
func (w *world) inspectExportOfS2(what, received string) {
	w.t.Helper()
	for _, secret := range []string{"Ada Tamberlin", "Pupil One", "8.1001", "own-comment", "private-note", "4.6006"} {
		if strings.Contains(received, secret) {
			w.t.Errorf("%s has %q", what, secret)
		}
	}
	if !strings.Contains(received, "classmate-comment") {
		w.t.Errorf("%s lacks the student's own comment: %.300s", what, received)
	}
}

// push sends one op as the role and reports whether it was committed.
func (w *world) push(role roles, course, op string) bool {
	w.t.Helper()
	status, text := w.as(role).Do("POST", "/batches", oneBatch(ledger.NewID(), course, op))
	w.inspect(role, op, text)
	var answer protocol.Results
	if status != 200 || json.Unmarshal([]byte(text), &answer) != nil {
		return false
	}
	return answer.Results[0].Status == protocol.Committed
}
