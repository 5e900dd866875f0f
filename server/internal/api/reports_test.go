package api_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"gradebook/internal/ledger"
	"gradebook/internal/pgtest"
	"gradebook/internal/protocol"
	"gradebook/server/internal/service"
	"gradebook/server/servertest"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// editAtRandom changes something that a report may or may not show.
func editAtRandom(random *rand.Rand, book *model.Book) {
	work := &book.Assignments[random.IntN(len(book.Assignments))]
	student := &book.Students[random.IntN(len(book.Students))]
	score := book.Score(model.Cell{Assignment: work.ID, Student: student.ID})
	switch random.IntN(26) {
	case 10, 11, 12, 13, 14, 15, 16, 17, 18, 19:
		editMasteryAtRandom(random, book, work, student.ID)
	case 6:
		work.For = []*model.Audience{nil, {Sections: []string{"A"}}, {Students: []string{student.ID}}}[random.IntN(3)]
	case 7:
		work.DueFor.Students = map[string]string{student.ID: fmt.Sprint("2026-09-1", random.IntN(2))}
	case 8:
		student.Section = []string{"A", "B"}[random.IntN(2)]
	case 9:
		book.Course.Marks = model.Marks{Best: model.One, Worst: 6 * model.One, Step: model.One}
		work.Entry = []model.Entry{model.EntryPoints, model.EntryMark}[random.IntN(2)]
	case 0:
		work.Hidden = random.IntN(3) == 0
	case 1:
		curves := []model.Curve{{}, {Kind: model.ScaleToTop}, {Kind: model.ScaleToTop, Amount: model.One}}
		work.Curve = curves[random.IntN(len(curves))]
	case 2:
		book.Course.HideGrades = random.IntN(5) == 0
	case 3:
		student.Note = fmt.Sprint(random.Int())
	case 4:
		student.Position = 1 + random.IntN(9)
	case 5:
		score.Value = model.Value{Mark: model.Excused}
		book.SetScore(score)
	default:
		score.Value = model.Value{Points: model.Some(model.Decimal(random.IntN(6)) * model.One)}
		book.SetScore(score)
	}
}

func editMasteryAtRandom(random *rand.Rand, book *model.Book, work *model.Assignment, student string) {
	if book.Rubrics == nil {
		levels := []model.Level{{ID: "0", Points: 3 * model.One}, {ID: "1", Points: 4 * model.One}}
		book.Rubrics = []model.Rubric{{ID: "r", Name: "R", Criteria: []model.Criterion{{ID: "c", Levels: levels}}}}
		book.Standards = []model.Standard{{ID: "t", Name: "T"}}
		book.Meetings = []model.Meeting{{ID: "m0", Date: "2026-09-01"}, {ID: "m1", Date: "2026-09-02"}}
	}
	meeting := &book.Meetings[random.IntN(2)]
	switch random.IntN(8) {
	case 0:
		work.Rubric, work.FromAttendance = []string{"", "r", "r"}[random.IntN(3)], random.IntN(2) == 0
	case 1:
		meeting.Date = fmt.Sprint("2026-09-1", random.IntN(3))
	case 2:
		level := model.Some(model.Decimal(random.IntN(3)))
		book.SetRating(model.Rating{Assignment: work.ID, Student: student, Standard: "t", Level: level})
	case 3, 4:
		book.SetScore(model.Cell{Assignment: work.ID, Student: student}.Blank())
		fallthrough
	case 5:
		level := fmt.Sprint(random.IntN(3))
		book.SetPick(model.Pick{Assignment: work.ID, Student: student, Criterion: "c", Level: level})
	default:
		status := []model.AttendanceStatus{"", model.WasPresent, model.WasAbsent}[random.IntN(3)]
		note := fmt.Sprint(random.Int())
		book.SetAttendanceMark(model.AttendanceMark{Meeting: meeting.ID, Student: student, Status: status, Note: note})
	}
}

// The watch reads a little of the course. This compares it with posting the whole book.
func TestAReportsCursorMovesExactlyWhenWhatIsPostedDoes(t *testing.T) {
	c := newClass(t)
	c.teacher.Commit(c.course, `{"op":"save","kind":"student","id":"s3","set":{"name":"Io Vance"}}`)
	open := make([]service.OpenReport, 3)
	open[0].Students, open[1].Students, open[2].Students = []string{"s1"}, []string{"s2"}, []string{"s2", "s1"}
	watch, random := c.Service.WatchReports(c.course), rand.New(rand.NewPCG(1, 2))
	told, shown := map[int]protocol.Cursor{}, map[int]string{}
	load := func() *model.Book {
		book, err := c.Service.Book(t.Context(), service.Shell("ada"), c.course)
		expect(t, "loading", err, nil)
		return book
	}
	for step := range 500 {
		for range 1 + random.IntN(2) {
			before := load()
			after := before.Clone()
			editAtRandom(random, after)
			ops := ledger.Diff(before, after)
			if random.IntN(10) == 0 {
				action := []persist.Action{persist.Delete, persist.Restore}[random.IntN(2)]
				student := []string{"s2", "s3"}[random.IntN(2)]
				ops = append(ops, persist.Op{Action: action, Kind: "student", ID: student})
			}
			if len(ops) > 0 {
				expect(t, "editing", c.Service.Apply(t.Context(), service.Shell("ada"), c.course, ops), nil)
			}
		}
		cursors, err := watch.Look(t.Context(), open)
		expect(t, "looking", err, nil)
		book := load()
		for i, report := range open {
			posted := ""
			if whole := book.Posted(report.Students...); len(whole.Students) > 0 {
				objects, _ := ledger.Snapshot(ledger.Objects(whole))
				posted = fmt.Sprintf("%v", objects)
			}
			now, read := cursors[i]
			if moved, changed := read && now != told[i], posted != shown[i]; moved != changed {
				t.Fatalf("step %d, %v: cursor moved: %v; report changed: %v", step, report.Students, moved, changed)
			}
			if shown[i] = posted; read {
				told[i] = now
			}
		}
		expect(t, "the cursor that a pull gives", coursesOf(c.student)[0].Cursor, told[0])
	}
}

func TestAReportHearsOfAClassmatesTopScoreOnAnotherServer(t *testing.T) {
	t.Parallel()
	database := servertest.On(pgtest.Database(t))
	first, second := servertest.Start(t, database), servertest.Start(t, database)
	teacher := first.Teacher("ada")
	course := teacher.Biology()
	teacher.Commit(course, setScore("a1:s1", "", "8")+
		`,{"op":"save","kind":"assignment","id":"a1","set":{"curve":{"kind":"top"}}}`)
	student := second.WithCode(teacher.Code(course, "s1", protocol.Student))
	socket := student.Listen()
	classmate := second.WithCode(teacher.Code(course, "s2", protocol.Student)).Listen()

	teacher.Commit(course, setScore("a1:s2", "", "7"))
	_, err := classmate.Next() // so the commit has been looked at
	expect(t, "the classmate's event", err, nil)
	teacher.Commit(course, setScore("a1:s2", "7", "10"))
	event, err := socket.Next()
	expect(t, "the student's event", err, nil)
	expect(t, "its cursor", event.Cursor, coursesOf(student)[0].Cursor)
	expect(t, "the total", totalSeenBy(t, student, course), "80")
}
