package replica_test

import (
	"encoding/json"
	"strings"
	"testing"

	"gradebook/server/servertest"
	"gradebook/shared/persist"
)

func TestUndoingANewMeetingKeepsAColleaguesMarks(t *testing.T) {
	opening := func(student string) string {
		return servertest.Save("meeting", "m", `"date":"2020-09-03"`, "") + "," +
			servertest.Save("attendance_mark", "m:"+student, `"status":"late"`, "")
	}
	for _, colleagueCame := range []bool{false, true} {
		m := newMarking(t, servertest.SetScore("a1:s1", "", "8"))
		var ops []persist.Op
		must(t, json.Unmarshal([]byte("["+opening("s1")+"]"), &ops))
		undo, err := m.away.Course(m.id).Apply(ops)
		must(t, err)
		_, err = m.away.Course(m.id).Apply(undo)
		must(t, err)
		if colleagueCame {
			m.ada.Commit(m.id, opening("s2"))
		}
		m.sync()
		objects := m.ada.Objects(m.id)
		hasMeeting, hasMark := objects["meeting m"] != "", strings.Contains(objects["attendance_mark m:s2"], "late")
		if hasMeeting != colleagueCame || hasMark != colleagueCame {
			t.Errorf("with a colleague %v, the course has %v", colleagueCame, objects)
		}
	}
}
