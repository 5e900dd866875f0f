package store

import (
	"fmt"
	"strings"
	"testing"

	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

func meetingOp(date, section string) persist.Op {
	meeting := model.Meeting{ID: kinds.MeetingID(date, section, 1), Date: date, Section: section}
	return kinds.MeetingKind.Diff(nil, &meeting)
}

func (t trial) marking(meeting persist.Op, student, status string) persist.Op {
	return t.saving("attendance_mark", meeting.ID+":"+student, `{"status":"`+status+`"}`, `{}`)
}

func TestTwoPeopleWhoOpenAMeetingApartGetOne(t *testing.T) {
	for _, trashed := range []bool{false, true} {
		tr, today := startYear(t), meetingOp("2027-01-11", "B")
		tr.must(tr.push("owner", today, tr.marking(today, "student1", "present")))
		if trashed {
			tr.must(tr.push("owner", deletion(kinds.MeetingKind, today.ID)))
		}
		tr.must(tr.push("assistant", today,
			tr.marking(today, "student1", "present"), tr.marking(today, "student2", "late")))
		book := tr.book()
		marks := fmt.Sprint(book.AttendanceMark(today.ID, "student1").Status,
			book.AttendanceMark(today.ID, "student2").Status)
		if len(book.Meetings) != 3+1 || marks != "presentlate" || len(tr.disputes()) > 0 {
			t.Errorf("trashed %v: there are %v, %s and %v", trashed, book.Meetings, marks, tr.disputes())
		}
	}
}

func TestAClosedPeriodFreezesTheAttendanceOfItsDays(t *testing.T) {
	tr, inside := startYear(t), meetingOp("2027-01-31", "")
	tr.must(tr.push("owner", tr.saving("period", "x", `{"starts":"2027-01-01","ends":"2027-01-31"}`, `{}`),
		tr.saving("period", "y", `{"starts":"2027-01-10","ends":"2027-01-12"}`, `{}`)))
	// The batch that closes it may still fill it, as an import does.
	tr.must(tr.push("owner", tr.saving("period", "x", `{"closed":true}`, `{}`),
		inside, tr.marking(inside, "student1", "late")))
	for _, op := range []persist.Op{
		meetingOp("2027-01-01", ""), tr.marking(inside, "student2", "late"), deletion(kinds.MeetingKind, inside.ID),
		deletion(kinds.AttendanceMarkKind, inside.ID+":student1"),
		tr.saving("meeting", inside.ID, `{"date":"2027-02-01"}`, `{"date":"2027-01-31"}`),
		tr.saving("meeting", "meeting1", `{"date":"2027-01-02"}`, `{"date":"2026-11-02"}`),
	} {
		tr.expect(protocol.PeriodClosed, "owner", op)
	}
	for _, op := range []persist.Op{
		inside, meetingOp("2027-02-01", ""), meetingOp("2027-01-11", ""), deletion(kinds.StudentKind, "student1"),
	} {
		tr.expect("", "owner", op)
	}
}

func TestAnAssistantTakesAttendanceForTheirSectionsOnly(t *testing.T) {
	tr := startYear(t)
	own, other, whole := meetingOp("2027-01-11", "Section 1"), meetingOp("2027-01-11", "B"), meetingOp("2027-01-11", "")
	tr.must(tr.push("owner", tr.saving("member", "assistant", `{"sections":["Section 1"]}`, `{}`), other, whole))
	for _, op := range []persist.Op{
		own, tr.marking(own, "student1", "late"), tr.marking(whole, "student1", "late"),
		deletion(kinds.MeetingKind, own.ID), restoration(kinds.MeetingKind, own.ID),
	} {
		tr.expect("", "assistant", op)
	}
	tr.must(tr.push("owner", tr.marking(own, "student2", "late"), deletion(kinds.MeetingKind, other.ID)))
	for _, op := range []persist.Op{
		meetingOp("2027-01-12", "B"), meetingOp("2027-01-12", ""), tr.marking(whole, "student2", "late"),
		deletion(kinds.MeetingKind, whole.ID), restoration(kinds.MeetingKind, other.ID), other,
		tr.saving("meeting", own.ID, `{"section":"B"}`, `{"section":"Section 1"}`),
		deletion(kinds.MeetingKind, own.ID), // which now has another section's student
	} {
		tr.expect(protocol.Forbidden, "assistant", op)
	}
}

func TestTwoEditsCannotPutStandardsInACircle(t *testing.T) {
	tr := startYear(t)
	tr.expect("", "owner", tr.saving("standard", "standard1", `{"parent":"standard2"}`, `{}`))
	tr.expect(protocol.Invalid, "teacher", tr.saving("standard", "standard2", `{"parent":"standard1"}`, `{}`))
	tr.expect(protocol.NotFound, "teacher", tr.saving("assignment", "a", `{"standards":["unheard-of"]}`, `{}`))
}

// criteria writes a rubric's field from a word for each criterion: its id, and its one level's points.
func criteria(words string) string {
	var each []string
	for word := range strings.FieldsSeq(words) {
		each = append(each,
			fmt.Sprintf(`{"id":%q,"name":"C","levels":[{"id":"l","name":"L","points":%s}]}`, word[:1], word[1:]))
	}
	return `{"criteria":[` + strings.Join(each, ",") + `]}`
}

func TestEditsToDifferentCriteriaMerge(t *testing.T) {
	const seen, conflict = "a1 b1 c1", ""
	tr := startYear(t)
	for i, c := range [][3]string{
		{"a2 b1 c1", "a1 b3 c1", "a2 b3 c1"},
		{"a1 b1 c1 d1", "e1 a1 c1", "e1 a1 c1 d1"},
		{"a1 b1 c5", "c1 a1 b1", "c5 a1 b1"},
		{"a2 b1 c1", "a3 b1 c1", conflict},
		{"b1 c1", "a2 b1 c1", conflict},
		{"b1 a1 c1", "c1 a1 b1", conflict},
	} {
		id, waiting := fmt.Sprint("r", i), len(tr.disputes())
		tr.must(tr.push("owner", tr.saving("rubric", id, `{"name":"R"}`, `{}`),
			tr.saving("rubric", id, criteria(seen), `{}`)))
		tr.must(tr.push("owner", tr.saving("rubric", id, criteria(c[0]), criteria(seen))))
		tr.must(tr.push("teacher", tr.saving("rubric", id, criteria(c[1]), criteria(seen))))
		want := c[2]
		if want == conflict {
			want, waiting = c[0], waiting+1
		}
		got := `{"criteria":` + string(kinds.RubricKind.Field("criteria").Encode(tr.get(kinds.RubricKind, id))) + `}`
		if got != criteria(want) || len(tr.disputes()) != waiting {
			t.Errorf("%q and %q give %s, with %d conflicts in all", c[0], c[1], got, len(tr.disputes()))
		}
	}
}

func TestEditsThatTogetherOverfillARubricAreAConflict(t *testing.T) {
	tr, seen := startYear(t), ""
	for _, id := range "abcdefghijklmnopqrstuvwxyzABC" {
		seen += string(id) + "1 "
	}
	tr.must(tr.push("owner", tr.saving("rubric", "r", `{"name":"R"}`, `{}`),
		tr.saving("rubric", "r", criteria(seen), `{}`)))
	tr.must(tr.push("owner", tr.saving("rubric", "r", criteria(seen+"Y1"), criteria(seen))))
	tr.must(tr.push("teacher", tr.saving("rubric", "r", criteria(seen+"Z1"), criteria(seen))))
	if len(tr.disputes()) != 1 {
		t.Errorf("there are the conflicts %v", tr.disputes())
	}
}

func TestAClosedPeriodFreezesThePointsOfARubricThatScoredItsWork(t *testing.T) {
	const seen = "a1 b1"
	tr := startYear(t)
	change := func(from, to string) persist.Op { return tr.saving("rubric", "r", criteria(to), criteria(from)) }
	tr.must(tr.push("owner", tr.saving("rubric", "r", `{"name":"R"}`, `{}`),
		tr.saving("rubric", "r", criteria("a1"), `{}`),
		tr.saving("assignment", "new", `{"name":"New","points":5,"period":"period1","rubric":"r"}`, `{}`)))
	tr.turn(kinds.PeriodKind, "period1", "closed")
	tr.expect("", "owner", change("a1", seen)) // it has scored nothing yet
	tr.turn(kinds.PeriodKind, "period1", "closed")
	tr.must(tr.push("owner", tr.saving("pick", "new:student1:a", `{"level":"l"}`, `{}`)))
	tr.turn(kinds.PeriodKind, "period1", "closed")
	for _, to := range []string{"a2 b1", "a1", "a1 b1 c0", "a1 c1"} {
		tr.expect(protocol.PeriodClosed, "owner", change(seen, to))
	}
	reworded := strings.ReplaceAll(criteria("b1 a1"), `"L"`, `"Reworded"`)
	tr.expect("", "owner", tr.saving("rubric", "r", reworded, criteria(seen)))
}
