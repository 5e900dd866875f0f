package api_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"gradebook/internal/protocol"
	"gradebook/server/internal/school"
	"gradebook/server/internal/sqlwatch"
	"gradebook/server/internal/store"
	"gradebook/server/servertest"
	"gradebook/shared/persist"
)

// household is a guardian, signed in, whose child Ada (N1) is s1 in a course. Milo (N2) is s2 there.
type household struct {
	*servertest.Server
	t                     *testing.T
	course, id, code      string
	office, teacher, dana *servertest.Client
}

func newHousehold(t *testing.T, options ...func(*school.Config)) household {
	t.Helper()
	h := household{Server: servertest.Start(t, options...), t: t}
	h.office, h.teacher = h.Admin("office"), h.Teacher("tess")
	h.course = h.teacher.Biology()
	h.Link("N1", "Ada Tamberlin", h.course, "s1")
	h.Link("N2", "Milo Reyne", h.course, "s2")
	h.id, h.code = h.office.Guardian("Dana Tamberlin", "N1")
	h.dana = h.WithCode(h.code)
	return h
}

// sees lists the students whom a client is sent in a course, or gives the status with which it is refused.
func sees(client *servertest.Client, course string) string {
	status, text := client.Do("GET", "/courses/"+course+"/changes", "")
	if status != 200 {
		return fmt.Sprint(status)
	}
	var names []string
	for _, name := range []string{"Ada", "Milo", "Other"} {
		if strings.Contains(text, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, " ")
}

func rename(student, from, to string) string {
	return fmt.Sprintf(`{"op":"save","kind":"student","id":%q,"set":{"name":%q},"was":{"name":%q}}`, student, to, from)
}

func TestAFamilyCodeFollowsLinksAndChildren(t *testing.T) {
	t.Parallel()
	h := newHousehold(t)
	second := h.teacher.Biology()
	h.teacher.Commit(second, `{"op":"save","kind":"student","id":"s1","set":{"number":"N1"}}`)
	expect(t, "a class with only her number typed", sees(h.dana, second), "403")

	row := "course=" + second + "&student=s1&name=Ada+Tamberlin&number=N1&typed=N1"
	for _, step := range []struct{ path, form, first, second string }{
		{"/office/students/N1/link", row, "Ada", "Ada"},
		{"/office/students/N1/unlink", row, "Ada", "403"},
		{"/office/guardians/" + h.id, "add=N2", "Ada Milo", "403"},
		{"/office/guardians/" + h.id, "remove=N1", "Milo", "403"},
	} {
		socket := h.dana.Listen()
		status, _ := h.office.Visit("POST", step.path, step.form)
		expect(t, step.path, status, 200)
		expectClosed(t, "after "+step.path+", the socket", socket)
		expect(t, "the first class after "+step.path, sees(h.dana, h.course), step.first)
		expect(t, "the second", sees(h.dana, second), step.second)
	}
}

func TestARowThatIsRenamedLeavesTheFamilyUntilItIsNamedBack(t *testing.T) {
	t.Parallel()
	h := newHousehold(t)
	socket := h.dana.Listen()
	h.teacher.Commit(h.course, rename("s1", "Ada Tamberlin", "Other Child"))
	event, err := socket.Next()
	expect(t, "gone", err == nil && event.Gone, true)
	expect(t, "meanwhile", sees(h.dana, h.course), "403")
	expect(t, "courses listed", len(coursesOf(h.dana)), 0)

	h.teacher.Commit(h.course, setScore("a1:s1", "", "3"))
	h.teacher.Commit(h.course, rename("s1", "Other Child", "Ada Tamberlin"))
	event, err = socket.Next()
	expect(t, "the socket", err, nil)
	expect(t, "the next that they hear", event.Cursor, coursesOf(h.dana)[0].Cursor)
}

func TestOneGuardiansCodeIsReplacedOrRevokedAlone(t *testing.T) {
	t.Parallel()
	for path, body := range map[string]string{
		"/school/family-codes": `{"id":"ID","replace":true}`, "/school/family-codes/revoke": `{"id":"ID"}`,
		"/school/guardians/ID/remove": "",
	} {
		h := newHousehold(t)
		_, otherCode := h.office.Guardian("Sam Tamberlin", "N1")
		other, mixed := h.WithCode(otherCode), h.WithCode(h.teacher.Code(h.course, "s2", protocol.Guardian))
		mixed.Call("POST", "/session/codes", `{"code":"`+h.code+`"}`, new(any))
		expect(t, "both kinds of code", sees(mixed, h.course), "Ada Milo")
		socket, backup := h.dana.Listen(), h.Backup()

		h.office.Call("POST", strings.Replace(path, "ID", h.id, 1), strings.Replace(body, "ID", h.id, 1), new(any))
		expectClosed(t, path, socket)
		check := func(when string) {
			expect(t, path+when, sees(h.dana, h.course), "401")
			expect(t, "the other guardian"+when, sees(other, h.course), "Ada")
			expect(t, "the mixed sign-in"+when, sees(mixed, h.course), "Milo")
			status, _ := h.Stranger().Do("POST", "/login", `{"code":"`+h.code+`"}`)
			expect(t, "signing in again"+when, status, 401)
		}
		check("")
		h.Restore(backup)
		check(" after a restore")
	}
}

func TestSlipsForAHomeroom(t *testing.T) {
	t.Parallel()
	h := newHousehold(t)
	h.office.Call("POST", "/school/guardians", `{"name":"=Both <b>","add":["N1","N2"]}`, new(any))
	_, page := h.office.Visit("POST", "/office/guardians/slips", "holder=guardian&group=homeroom:9A")
	for _, want := range []string{"1 slip<", "=Both &lt;b&gt;", "N1), Milo Reyne (9A · N2)", "1 person keeps"} {
		expect(t, want, strings.Contains(page, want), true)
	}
	expect(t, "the code that was kept", sees(h.dana, h.course), "Ada")

	var issued protocol.FamilySlips
	h.office.Call("POST", "/school/family-codes", `{"holder":"student","homeroom":"9A"}`, &issued)
	expect(t, "students' slips", len(issued.Slips), 2)
	expect(t, "Milo's own", sees(h.WithCode(issued.Slips[1].Code), h.course), "Milo")
	status, _ := h.office.Do("POST", "/school/guardians/"+issued.Slips[1].ID, `{"add":["N1"]}`)
	expect(t, "giving a student a child", status, 404)
	for _, body := range []string{
		`{}`, `{"all":true,"homeroom":"9A"}`, `{"homeroom":"9Z"}`, `{"all":true,"holder":"x"}`,
	} {
		status, _ := h.office.Do("POST", "/school/family-codes/revoke", body)
		expect(t, "revoking "+body, status, 422)
	}
}

func TestAFamilysReportCardHasOnlyWhatIsPostedOfTheirOwnChild(t *testing.T) {
	t.Parallel()
	h := newHousehold(t)
	h.teacher.Commit(h.course, setScore("a2:s1", "", "8")+","+setScore("a1:s1", "", "2")+","+setHidden("a1", true))
	h.teacher.Commit(h.course, `{"op":"save","kind":"period","id":"q1","set":{"closed":true}}`)
	card := func(number string) (int, string) {
		return h.dana.Visit("GET", "/family/report-card?number="+number, "")
	}
	_, page := card("N1")
	expect(t, "the posted grade", strings.Contains(page, "80.00% B"), true)
	expect(t, "the teacher's", strings.Contains(page, "50.00%"), false)
	h.teacher.Commit(h.course, `{"op":"save","kind":"course","id":"`+h.course+`","set":{"hide_grades":true}}`)
	status, page := card("N1")
	expect(t, "a card with no grades, once they are hidden", status == 200 && !strings.Contains(page, "0%"), true)
	for _, number := range []string{"N2", "N404", ""} {
		status, _ := card(number)
		expect(t, "the card of "+number, status, 403)
	}
}

func TestAFamilysFirstPageCostsTheSameInASchoolOfAnySize(t *testing.T) {
	t.Parallel()
	cost := func(pupils int) int {
		h := newHousehold(t, servertest.OnSQLite)
		expect(t, "filling the school", h.Store.Write(t.Context(), func(tx *store.Tx) (err error) {
			for i := 0; i < pupils && err == nil; i++ {
				id := fmt.Sprint("x", i)
				err = errors.Join(persist.Of[store.Pupil](tx).Add(store.Pupil{Number: id}),
					persist.Of[store.Link](tx).Add(store.Link{Course: fmt.Sprint("c", i/5), Student: id, Number: id}),
					persist.Of[store.Guardian](tx).Add(store.Guardian{ID: id}),
					persist.Of[store.GuardianChild](tx).Add(store.GuardianChild{Guardian: id, Number: id}),
					persist.Of[store.FamilyCode](tx).Add(store.FamilyCode{Hash: id, Guardian: id}))
			}
			return err
		}), nil)
		return sqlwatch.Work(h.Config.Store.Dir, func() {
			device := h.WithCode(h.code)
			expect(t, "what they see", sees(device, coursesOf(device)[0].ID), "Ada")
		})
	}
	if small, large := cost(200), cost(2000); small == 0 || large > small+pollingSlack {
		t.Errorf("the database took %d steps with 200 students, and %d with 2,000", small, large)
	}
}

func TestExportAndErasureCoverGuardians(t *testing.T) {
	t.Parallel()
	h := newHousehold(t)
	_, code := h.office.Guardian("Sam Both", "N1", "N2")
	_, data := h.office.Do("GET", "/school/students/N1/data", "")
	expect(t, "guardians in the export", strings.Contains(data, "Dana") && strings.Contains(data, "Sam Both"), true)
	expect(t, "a sibling in it", strings.Contains(data, "Milo"), false)

	socket := h.dana.Listen()
	h.office.Call("POST", "/school/students/N1/erase", "", new(any))
	expectClosed(t, "the socket", socket)
	expect(t, "her guardian", sees(h.dana, h.course), "401")
	expect(t, "one with another child", sees(h.WithCode(code), h.course), "Milo")
	_, left := h.office.Do("GET", "/school/guardians", "")
	expect(t, "what is left of her family", strings.Contains(left, "Tamberlin"), false)
}
