package api_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"gradebook/internal/kinds"
	"gradebook/internal/kinds/kindstest"
	"gradebook/internal/protocol"
	"gradebook/server/internal/api"
	"gradebook/server/internal/office"
	"gradebook/server/servertest"
)

type routeRow struct {
	// may get the status, which is 200 unless given. Everyone else must get 401 or 403.
	may         roles
	status      int
	query, body string
	// anyCourse is for an admin's route, which works on courses that are not the caller's.
	anyCourse bool
	// names is for an admin's page that shows which rows a pupil has, and everything for the export of s2.
	names, everything bool
	// signed is for a family's report card, which names the teachers.
	signed bool
	// last is for a route that takes away what other rows need.
	last bool
}

type kindRow struct {
	id, set string
	// Whoever may remove an object may restore it.
	read, save, remove roles
}

// withContents adds a row for the first sample of each kind that people fill a course with.
func withContents(rows map[string]kindRow) map[string]kindRow {
	writers := map[kinds.Writers]roles{kinds.Graders: graders, kinds.Teachers: teachers, kinds.Owners: owner}
	for _, kind := range kindstest.Contents() {
		id, may := kindstest.ID(kind, 1), writers[kind.Writers]
		set := kind.Encode(id, kindstest.Object(kind, 1)).Fields
		row := kindRow{id: id, set: string(set), read: members, save: may, remove: may}
		if kind.Posted().Shows(false) {
			row.read |= family
		}
		rows[kind.Name] = row
	}
	return rows
}

func jsonFields[T any]() (names []string) {
	for field := range reflect.TypeFor[T]().Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		names = append(names, name)
	}
	return names
}

func requireRows[Row any](t *testing.T, table string, rows map[string]Row, names []string, example string) {
	t.Helper()
	for _, name := range names {
		if _, found := rows[name]; !found {
			t.Errorf("nothing says who may use %q. Add a row to %s in access_table_test.go, such as\n\t%q: %s,",
				name, table, name, example)
		}
	}
	for name := range rows {
		if !slices.Contains(names, name) {
			t.Errorf("%s has a row for %q, which does not exist", table, name)
		}
	}
}

func TestAccessTablesAreComplete(t *testing.T) {
	var names []string
	for _, kind := range kinds.Dictionary.Kinds() {
		names = append(names, kind.Name)
	}
	requireRows(t, "routeRows", routeRows, api.Routes(), "{may: teachers, query: `?format=csv`, body: `{}`}")
	requireRows(t, "kindRows", kindRows, names,
		"{id: `new`, set: `{\"name\":\"New\"}`, read: members, save: teachers, remove: teachers}")
	requireRows(t, "eventRows", eventRows, jsonFields[protocol.Event](), "members")
	requireRows(t, "signalRows", signalRows, jsonFields[protocol.Signal](), "`{\"ping\":true}`")
}

func TestAccessToRoutes(t *testing.T) {
	w := newWorld(t)
	for _, last := range []bool{false, true} {
		for _, pattern := range slices.Sorted(maps.Keys(routeRows)) {
			row := routeRows[pattern]
			if row.last != last {
				continue
			}
			for role := range eachRole {
				w.tryRoute(pattern, row, role, w.course, row.may.has(role))
				if strings.Contains(pattern+row.query+row.body, "{id}") {
					w.tryRoute(pattern, row, role, w.foreign, row.may.has(role) && row.anyCourse)
				}
			}
		}
	}
}

func (w *world) tryRoute(pattern string, row routeRow, role roles, course string, allowed bool) {
	method, path, _ := strings.Cut(w.fill(pattern+row.query, course), " ")
	want := 401
	if allowed {
		want = cmp.Or(row.status, 200)
	} else if signedIn.has(role) {
		want = 403
	}
	client := w.as(role)
	call := client.Do
	if slices.ContainsFunc([]string{office.Prefix, "/mail/", "/family/"}, func(start string) bool {
		return strings.HasPrefix(path, start)
	}) {
		call = client.Visit
	}
	status, text := call(method, path, w.fill(row.body, course))
	if status != want {
		w.t.Errorf("%s %s as the %s: got %d, want %d: %.200s", method, path, role, status, want, text)
	}
	if allowed && row.everything {
		w.inspectExportOfS2(pattern, text)
		return
	}
	if role == tutor && strings.Contains(text, "Pupil One") {
		w.t.Errorf("%s: the tutor was sent a student of another homeroom", pattern)
	}
	if allowed && row.signed {
		text = strings.ReplaceAll(text, "Teacher owner", "")
	}
	if allowed && row.names {
		text = strings.NewReplacer("Milo Reyne", "", `"s2"`, "").Replace(text)
	}
	w.inspect(role, pattern, text)
}

// A search for secrets proves nothing unless they are there to be found.
func TestAccessFindsEachSecretWhereItIsAllowed(t *testing.T) {
	w := newWorld(t)
	for role := range eachRole {
		var received string
		for _, path := range []string{"/accounts", "/courses/{id}/changes", "/courses/{id}/history"} {
			_, text := w.as(role).Do("GET", w.fill(path, w.course), "")
			received += text
		}
		w.as(parent).Visit("POST", "/mail/digest", w.fill(routeRows["POST /mail/digest"].body, w.course))
		for _, path := range []string{
			"/office/students", "/office/report-cards/print", "/office/guardians", "/mail/digest",
		} {
			_, page := w.as(role).Visit("GET", path, "")
			received += page
		}
		for secret, allowed := range w.secrets {
			if allowed.has(role) && !strings.Contains(received, secret) {
				t.Errorf("the %s was not sent %q", role, secret)
			}
		}
	}
}

func TestAccessToOps(t *testing.T) {
	w := newWorld(t)
	const marks = `{"marks":{"best":1,"worst":6,"step":1}}` // for the sample work's key
	saves := []string{fmt.Sprintf(`{"op":"save","kind":"course","id":%q,"set":%s}`, w.course, marks)}
	for _, kind := range kindstest.Contents() { // so that each has its parents, and all that it names
		row := kindRows[kind.Name]
		saves = append(saves, fmt.Sprintf(`{"op":"save","kind":%q,"id":%q,"set":%s}`, kind.Name, row.id, row.set))
	}
	w.as(owner).Commit(w.course, strings.Join(saves, ","))
	for kind, row := range kindRows {
		op := func(action, course string) string {
			return w.fill(fmt.Sprintf(`{"op":%q,"kind":%q,"id":%q,"set":%s}`, action, kind, row.id, row.set), course)
		}
		for _, action := range []string{"save", "delete", "restore"} {
			may := row.remove
			if action == "save" {
				may = row.save
			}
			for role := range eachRole {
				if kind == "member" && action == "restore" { // members skip the trash
					w.push(owner, w.course, op("save", w.course))
				}
				// An assistant settles a conflict, but only a teacher brings one back.
				want := may.has(role) && (kind != "conflict" || action != "restore" || role != assistant)
				if got := w.push(role, w.course, op(action, w.course)); got != want {
					t.Errorf("%s %s as the %s: committed is %v, want %v", action, kind, role, got, want)
				}
				if w.push(role, w.foreign, op(action, w.foreign)) {
					t.Errorf("%s %s as the %s was committed in another course", action, kind, role)
				}
			}
		}
	}
	for _, op := range []string{
		setScore("a1:f1", "", "1"),
		`{"op":"save","kind":"student","id":"f1","set":{"note":"x"}}`,
		`{"op":"save","kind":"course","id":"` + w.foreign + `","set":{"name":"Mine"}}`,
	} {
		if w.push(owner, w.course, op) {
			t.Errorf("%s reached into another course", op)
		}
	}
}

func TestAccessToEvents(t *testing.T) {
	w := newWorld(t)
	sockets := map[roles]servertest.Socket{}
	for role := range eachRole {
		if !signedIn.has(role) {
			expect(t, "the "+role.String()+"'s socket", w.as(role).SocketStatus(), 401)
			continue
		}
		sockets[role] = w.as(role).Listen()
	}
	for role, socket := range sockets {
		for name, signal := range signalRows {
			if name != "ping" {
				err := socket.WriteJSON(json.RawMessage(w.fill(signal, w.course)))
				expect(t, "the "+role.String()+"'s signal", err, nil)
			}
		}
	}
	w.Teacher("foreigner").Commit(w.foreign, setScore("a2:f1", "", "4.6006"))
	w.as(teacher).Commit(w.course, `{"op":"delete","kind":"assignment","id":"a3"},`+
		`{"op":"restore","kind":"student","id":"s4"},`+
		setScore("a1:s2", "", "5.4004")+","+setScore("a2:s2", "", "7.2002")+","+setScore("a2:s1", "", "8.1001"))
	for role, socket := range sockets {
		if (family | members).has(role) {
			w.readUntil(role, socket, "cursor")
		}
		expect(t, "ping", socket.WriteJSON(json.RawMessage(signalRows["ping"])), nil)
		w.readUntil(role, socket, "pong")
	}
}

// readUntil inspects each event up to the first that has the field.
func (w *world) readUntil(role roles, socket servertest.Socket, awaited string) {
	for fields := map[string]any{}; fields[awaited] == nil; {
		_ = socket.SetReadDeadline(time.Now().Add(time.Minute))
		_, message, err := socket.ReadMessage()
		if err == nil {
			err = json.Unmarshal(message, &fields)
		}
		if err != nil {
			w.t.Fatalf("the %s's socket: %v", role, err)
		}
		w.inspect(role, "an event", string(message))
		for field := range fields {
			if !eventRows[field].has(role) {
				w.t.Errorf("the %s was sent an event with %q: %s", role, field, message)
			}
		}
	}
}
