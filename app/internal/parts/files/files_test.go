package files_test

import (
	"fmt"
	"strings"
	"testing"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/parts/files"
	"gradebook/app/internal/shell"
	"gradebook/server/servertest"
	"gradebook/shared/model"
)

var menu = shell.CoursePage{Open: func(c page.Course) page.Page {
	return func() page.View { return page.Show("Files", files.MenuItems(c)) }
}}

func TestCSVAndCourseFilesAreMadeOfflineWithUnsentScores(t *testing.T) {
	b, _ := pagetest.InCourse(t, pagetest.Biology("a1:s1=8.25"), menu)
	b.Click("Export as CSV")
	b.Click("Export a course file")
	for _, name := range []string{"Biology.csv", "Biology.json"} {
		if !strings.Contains(b.Window.Downloads[name], "8.25") {
			t.Errorf("%s holds %q", name, b.Window.Downloads[name])
		}
	}
}

func TestTheServersFilesFollowTheOrderOfNames(t *testing.T) {
	server := servertest.Start(t)
	sorted := shell.CoursePage{Open: func(c page.Course) page.Page {
		c.Arrange(func(a *grid.Arrangement) { a.Order = grid.Order{Sorted: true, LastName: true} })
		return menu.Open(c)
	}}
	b := pagetest.Start(t, shell.Site{Course: []shell.CoursePage{sorted}},
		pagetest.Online(server.URL, server.Teacher("tess").Header))
	b.Visit(b.NewCourse(pagetest.Biology("a1:s1=8", "a1:s2=9")).At())
	b.Click("Export for another system…")
	b.Click("Download")
	b.Sees("1 student without scores is left out")
	file := b.Window.Downloads["Biology for Canvas.csv"]
	if reyne := strings.Index(file, "Reyne"); reyne < 0 || reyne > strings.Index(file, "Tamberlin") {
		t.Errorf("the file is %q", file)
	}
}

func TestAdjustingIsOfferedOnlyIfTheCourseAdjustsScores(t *testing.T) {
	book := pagetest.Biology()
	b, _ := pagetest.InCourse(t, book, menu)
	b.Click("Export for another system…")
	b.Lacks("Apply curves")

	book.Course.MinimumScore = 50 * model.One
	b, _ = pagetest.InCourse(t, book, menu)
	b.Click("Export for another system…")
	b.Sees("Apply curves")
}

func TestAnotherSystemsFileHasThisDevicesChangesAndTheSystemIsRemembered(t *testing.T) {
	server := servertest.Start(t)
	site := shell.Site{Course: []shell.CoursePage{menu}}
	b := pagetest.Start(t, site, pagetest.Online(server.URL, server.Teacher("tess").Header))
	b.Visit(b.NewCourse(pagetest.Biology("a1:s1=8.25")).At())
	b.Click("Export for another system…")
	b.Choose("System", "Moodle")
	b.Choose("Scores of", "Cells")
	b.Click("Download")
	b.Sees("Before you upload")
	if all := fmt.Sprint(b.Window.Downloads); !strings.Contains(all, "8.25") || strings.Contains(all, "Osmosis") {
		t.Errorf("the downloads are %s", all)
	}
	b.Click("Close")
	b.Click("Export for another system…")
	if got := b.Value("System"); got != "moodle" {
		t.Errorf("the system is %q", got)
	}
}
