package grades_test

import (
	"strings"
	"testing"

	"gradebook/app/internal/pages/grades"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/shell"
	"gradebook/server/servertest"
)

func TestAnAssistantChoosesOnlyAmongTheirOwnSections(t *testing.T) {
	server := servertest.Start(t)
	ada, aide := server.Teacher("ada"), server.Teacher("aide")
	id := ada.Biology()
	ada.Commit(id, `{"op":"save","kind":"student","id":"s1","set":{"section":"A"}},
		{"op":"save","kind":"student","id":"s2","set":{"section":"B"}},
		{"op":"save","kind":"member","id":"aide","set":{"role":"assistant","sections":["B"]}}`)
	site := shell.Site{Course: []shell.CoursePage{{Open: grades.Open}}}
	b := pagetest.Start(t, site, pagetest.Online(server.URL, aide.Header))
	b.Visit(b.Course(id).At())
	b.Sees("Milo Reyne")
	if strings.Contains(b.Draw(), "filter-Section") {
		t.Error("one section has a filter")
	}
	ada.Commit(id, `{"op":"save","kind":"member","id":"aide","set":{"sections":["A","B"]},"was":{"sections":["B"]}}`)
	b.Sees("Ada Tamberlin")
	b.Choose("Section", "A")
	b.Lacks("Milo Reyne")
	b.Choose("Section", "All your sections")
	b.Sees("Milo Reyne")
}
