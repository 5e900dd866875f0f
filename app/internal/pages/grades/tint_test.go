package grades_test

import (
	"regexp"
	"testing"

	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/session"
	"gradebook/shared/model"
)

// hasDots checks the tint of cells by their ids. "" is none.
func (s screen) hasDots(want map[string]string) {
	s.t.Helper()
	frame := s.Draw()
	for id, dots := range want {
		found := regexp.MustCompile(`id="` + id + `"[^>]*class="[^"]*?(?:tint-(\d)[^"]*)?"`).FindStringSubmatch(frame)
		if found == nil || found[1] != dots {
			s.t.Errorf("cell %s is %q, and should have %q dots", id, found, dots)
		}
	}
}

func TestTheTintIsOffUntilAskedForAndFollowsTheScale(t *testing.T) {
	book := pagetest.Biology("a1:s1=9", "a1:s2=6", "a1:s3=5.9", "a2:s1=ex", "a2:s2=m", "a2:s3=17")
	book.Students[2].Override.Letter, book.Students[2].Override.Reason = "A", "An oral exam"
	s := open(t, book)
	s.Lacks("tint-")
	s.press("ArrowLeft Alt+ArrowDown")
	s.Click("Tint by grade")
	s.hasDots(map[string]string{
		"0/0": "", "0/2": "5", "1/2": "2", "2/2": "1", "0/3": "", "1/3": "1", "2/3": "4", "0/4": "",
		"0/1": "5", "1/1": "1", "2/1": "5",
	})
	s.press("Alt+ArrowDown")
	s.Click("Remove the tint")
	s.Lacks("tint-")
}

func TestTheTintKnowsWhichEndOfTheMarksIsGood(t *testing.T) {
	s := open(t, pagetest.German("a1:s1=1", "a1:s2=4", "a1:s3=5"))
	s.c.SetDisplay(session.Display{Tint: true})
	s.hasDots(map[string]string{"0/2": "5", "1/2": "2", "2/2": "1", "0/1": "5", "1/1": "2", "2/1": "1"})

	book := pagetest.German("a1:s1=6", "a1:s2=4", "a1:s3=3.5")
	book.Course.Marks.Best, book.Course.Marks.Worst = 6*model.One, model.One
	s = open(t, book)
	s.c.SetDisplay(session.Display{Tint: true})
	s.hasDots(map[string]string{"0/2": "5", "1/2": "2", "2/2": "1"})
}
