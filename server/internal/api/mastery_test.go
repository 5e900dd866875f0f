package api_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"gradebook/internal/ledger"
	"gradebook/internal/preview"
	"gradebook/internal/protocol"
	"gradebook/server/internal/exporter"
	"gradebook/server/internal/service"
	"gradebook/shared/model"
)

// withRubric gives the work a1 a rubric of one criterion, whose levels are named by their points out of 3.
var withRubric = save("rubric", "r", `"name":"Lab","criteria":[{"id":"c","levels":`+
	`[{"id":"1","points":1},{"id":"2","points":2},{"id":"3","points":3}]}]`, "") +
	"," + save("assignment", "a1", `"rubric":"r"`, "")

func pickLevel(student, level string) string {
	return save("pick", "a1:"+student+":c", `"level":"`+level+`"`, "")
}

func TestACurveTakesItsTopFromAnotherSectionsPicks(t *testing.T) {
	s := newSectioned(t)
	s.commit(withRubric, save("assignment", "a1", `"curve":{"kind":"top"}`, ""),
		pickLevel("s1", "1"), pickLevel("stranger1", "2"))
	book, err := ledger.LoadBook(s.aide.Copy(s.course), s.course)
	expect(t, "loading", err, nil)
	expect(t, "the assistant's picks", book.Picks.Len(), 1)
	ada := book.Students[0]
	expect(t, "the assistant's total", model.NewGrader(book).Grade(ada, model.Current).Percent.String(), "50")
	family := s.WithCode(s.owner.Code(s.course, ada.ID, protocol.Student))
	expect(t, "the family's total", totalSeenBy(t, family, s.course), "50")
}

func TestExportsHaveARubricsPoints(t *testing.T) {
	s := newSectioned(t)
	s.commit(withRubric, pickLevel("s1", "2"))
	book, err := s.Service.Book(t.Context(), service.Shell("ada"), s.course)
	expect(t, "loading", err, nil)
	for _, format := range []string{"csv", "canvas", "moodle"} {
		var file *preview.Download
		file, err = exporter.Write(book, exporter.Options{Format: format})
		if err != nil || !strings.Contains(string(file.Data), "6.6667") || len(book.Scores) > 0 {
			t.Errorf("as %s: %v, %v", format, file, err)
		}
	}
}

func TestTheFirstReleaseIsAskedToUpdateForEachOfTheFour(t *testing.T) {
	s := newSectioned(t)
	app := inBrowser(s.owner)
	for _, op := range []string{
		withRubric, save("standard", "t", `"name":"T"`, ""), save("meeting", "m", `"date":"2026-09-01"`, ""),
		save("assignment", "a1", `"from_attendance":true`, ""), save("seating_chart", "c", `"rows":1,"columns":1`, ""),
	} {
		course := app.Biology()
		expectStandIn(t, "before "+op, pullWith(app, course, ""), false)
		app.Commit(course, op)
		expectStandIn(t, op, pullWith(app, course, ""), true)
	}
}

func TestTheLargestRubricCanBeChanged(t *testing.T) {
	s := newSectioned(t)
	largest := func(name string) string {
		criteria := make([]model.Criterion, model.MaxCriteria)
		for c := range criteria {
			criteria[c] = model.Criterion{ID: fmt.Sprint(c), Name: name, Description: "D", Standard: "t"}
			for l := range model.MaxLevels {
				criteria[c].Levels = append(criteria[c].Levels,
					model.Level{ID: fmt.Sprint(l), Description: "D", Rating: model.Some(0)})
			}
		}
		encoded, _ := json.Marshal(criteria)
		return `"criteria":` + string(encoded)
	}
	s.commit(save("standard", "t", `"name":"T"`, ""), save("rubric", "r", `"name":"R",`+largest("Old"), ""))
	s.commit(save("rubric", "r", largest("New"), largest("Old")))
	expect(t, "the change", strings.Contains(fmt.Sprint(s.owner.Objects(s.course)), "Old"), false)
}

func TestAStudentsDataSaysWhatTheirRecordsMean(t *testing.T) {
	s := newSectioned(t)
	s.fillRecords()
	_, data := s.owner.Do("GET", "/courses/"+s.course+"/students/s1/data", "")
	s.inspect("their data", data)
	for _, part := range []string{"a1:s1:aim", `"Clear"`, "a1:s1:gone", "Argues", "m:s1", "2020-09-03", "c:s1"} {
		expect(t, "that it has "+part, strings.Contains(data, part), true)
	}
}
