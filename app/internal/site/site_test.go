package site

import (
	"strings"
	"testing"
	"time"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/parts/copycourse"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/parts/share"
	"gradebook/app/internal/sheet/sample"
	"gradebook/shared/model"
)

const hostile = `"><img src=x>`

// hostileBook is the sample class, in which every text is markup.
func hostileBook() *model.Book {
	book := sample.Book(time.Now())
	book.Course.Name += hostile
	book.Categories[0].Name = hostile
	book.SeatingCharts[0].Section = hostile
	book.SetAttendanceMark(model.AttendanceMark{
		Meeting: book.Meetings[0].ID, Student: book.Students[0].ID, Status: model.WasLate, Note: hostile,
	})
	for i := range book.Students {
		s := &book.Students[i]
		s.Name, s.Note, s.Section = s.Name+hostile, hostile, hostile
	}
	for i := range book.Assignments {
		book.Assignments[i].Name += hostile
	}
	for i := range book.Standards {
		s := &book.Standards[i]
		s.Code, s.Name, s.Description = hostile, hostile, hostile
	}
	book.Course.Mastery.Levels[1].Name = hostile
	book.Periods = append(book.Periods, model.Period{ID: "term", Name: hostile})
	book.SetPeriodGrade(model.PeriodGrade{Period: "term", Student: book.Students[0].ID, Comment: hostile})
	criterion := &book.Rubrics[0].Criteria[0]
	book.Rubrics[0].Name, criterion.Name, criterion.Description = hostile, hostile, hostile
	criterion.Levels[0].Name, criterion.Levels[0].Description = hostile, hostile
	book.ForgetMissing()
	scores := book.Scores
	book.Scores = nil
	for _, s := range book.Students {
		for _, work := range book.Assignments {
			cell := model.Cell{Assignment: work.ID, Student: s.ID}
			score := cell.Blank()
			score.Value, score.Comment = scores[cell].Value, hostile
			book.SetScore(score)
		}
	}
	return book
}

// everyAddress goes by the site's own lists, so a new page is tried without being named here.
func everyAddress(c page.Course) (addresses []string) {
	for path := range staffPages {
		addresses = append(addresses, "/"+path)
	}
	for _, p := range coursePages {
		switch {
		case !p.ForItem:
			addresses = append(addresses, c.At(p.Section))
		case p.Section == "assignments":
			addresses = append(addresses, c.At(p.Section, c.Assignments[0].ID))
		case p.Section == "standards":
			addresses = append(addresses, c.At(p.Section, c.Assignments[1].ID))
		case p.Section == "marking":
			addresses = append(addresses, c.At(p.Section, c.WorkWith(c.Rubrics[0].ID)[0].ID))
		case p.Section == "periods":
			addresses = append(addresses, c.At(p.Section, c.Periods[0].ID))
		default:
			addresses = append(addresses, c.At(p.Section, c.Students[0].ID))
		}
	}
	return addresses
}

func onEachScreen(t *testing.T, test func(*testing.T, *pagetest.Browser, page.Course)) {
	for name, options := range map[string][]pagetest.Option{"desktop": nil, "phone": {pagetest.OnPhone}} {
		t.Run(name, func(t *testing.T) {
			b := pagetest.Start(t, Gradebook(), options...)
			test(t, b, b.NewCourse(hostileBook()))
		})
	}
}

func TestEveryPageOpensOfflineAndKeepsTextAsText(t *testing.T) {
	onEachScreen(t, func(t *testing.T, b *pagetest.Browser, c page.Course) {
		for _, address := range everyAddress(c) {
			b.Visit(address)
			b.Lacks("Nothing is here")
			frame := b.Draw()
			if strings.Contains(frame, hostile) {
				t.Errorf("%s shows a name as markup", address)
			}
			if strings.HasPrefix(address, "/courses") && !strings.Contains(frame, "&lt;img") {
				t.Errorf("%s is not a page of the course: %s", address, b.Text())
			}
		}
	})
}

func TestPrivacyHidesClassmatesOnEveryPageOfTheCourse(t *testing.T) {
	onEachScreen(t, func(_ *testing.T, b *pagetest.Browser, c page.Course) {
		c.SetPrivacy(c.Students[1].ID)
		for _, address := range everyAddress(c) {
			if strings.HasPrefix(address, "/courses") {
				b.Visit(address)
				b.Lacks(c.Students[0].Name, c.Students[2].Name)
			}
		}
	})
}

func TestDialogsKeepTextAsText(t *testing.T) {
	onEachScreen(t, func(t *testing.T, b *pagetest.Browser, c page.Course) {
		b.Visit(c.At("students"))
		cell := model.Cell{Assignment: c.Assignments[0].ID, Student: c.Students[0].ID}
		for name, open := range map[string]func(){
			"share":       func() { share.Open(c) },
			"copy":        func() { copycourse.Open(b.Account(), c) },
			"add":         func() { roster.OpenAdd(c) },
			"student":     func() { roster.OpenEdit(c, cell.Student) },
			"explanation": func() { roster.OpenExplanation(c, cell.Student, "") },
			"override":    func() { roster.OpenOverride(c, cell.Student) },
			"assignment":  func() { assignmentform.Open(c, cell.Assignment) },
			"score":       func() { score.OpenDialog(c, cell) },
		} {
			c.Dialogs.Close()
			open()
			if frame := b.Draw(); !strings.Contains(frame, "<dialog") || strings.Contains(frame, hostile) {
				t.Errorf("the %s dialog did not open, or shows a name as markup", name)
			}
		}
	})
}
