package pasting_test

import (
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/pages/grades"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/app/internal/shell"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// unicodeLanguage decomposes as a browser does.
type unicodeLanguage struct{ say.Plain }

func (unicodeLanguage) Decompose(text string) string { return norm.NFKD.String(text) }

func TestMain(m *testing.M) {
	say.Use(unicodeLanguage{})
	os.Exit(m.Run())
}

type screen struct {
	*pagetest.Browser
	t *testing.T
	c page.Course
}

func open(t *testing.T, book *model.Book) screen {
	b, c := pagetest.InCourse(t, book, shell.CoursePage{Open: grades.Open, KeepsPrivacy: true})
	return screen{b, t, c}
}

// class is Biology with numbers, addresses and a section.
func class(scores ...string) *model.Book {
	book := pagetest.Biology(scores...)
	for i, name := range []string{"ada", "milo", "zoe"} {
		s := &book.Students[i]
		s.Number, s.Email, s.Section = "0410"+strconv.Itoa(i+1), name+"@school.example", "7B"
	}
	return book
}

// paste takes | for a tab.
func (s screen) paste(block string) {
	s.Send("cell-input", ui.Event{Type: "paste", Text: strings.ReplaceAll(block, "|", "\t")})
}

func (s screen) moveTo(student, assignment string) {
	s.c.Grid().MoveTo(grid.Place{Student: student, Column: grid.Column{Kind: grid.Score, ID: assignment}})
}

// scores joins a student's with commas, and students with slashes.
func (s screen) scores() string {
	var rows []string
	for _, student := range s.c.Students {
		var row []string
		for _, a := range s.c.Assignments {
			row = append(row, s.c.Scores[model.Cell{Assignment: a.ID, Student: student.ID}].Value.String())
		}
		rows = append(rows, strings.Join(row, ","))
	}
	return strings.Join(rows, "/")
}

func (s screen) holds(want string) {
	s.t.Helper()
	if got := s.scores(); got != want {
		s.t.Errorf("the scores are %s, want %s", got, want)
	}
}

func TestEachWayOfNamingStudentsAndWork(t *testing.T) {
	for name, block := range map[string]string{
		"full names":          "ZOE castellane|3|4\nAda Tamberlin|1|2\n",
		"last, first":         "Castellane, Zoe\u0308|3|4\r\nTamberlin, Ada|1|2\r\n",
		"two columns":         "Castellane|Zoë|3|4\nTamberlin|Ada|1|2",
		"numbers":             "4103|3|4\n04101|1|2",
		"addresses":           "Zoe@School.example|3|4\nada@school.example|1|2",
		"nicknames, numbered": "Z. Castellane|4103|3|4\nAddie Tamberlin|4101|1|2",
		"a running number":    "1|Zoë Castellane|3|4\n2|Ada Tamberlin|1|2",
		"a section":           "Zoë Castellane|7B|3|4\nAda Tamberlin|7B|1|2",
		"other ids":           "Zoë Castellane|99120|3|4\nAda Tamberlin|99121|1|2",
		"headings":            "Name|OSMOSIS|cells\nZoë Castellane|4|3\n\nAda Tamberlin|2|1",
		"an empty corner":     "||\n|Osmosis (20)|Cells /10\nZoë Castellane|4|3\nAda Tamberlin|2|1",
		"names last":          "Osmosis|Cells|Élève\n4|3|Zoë Castellane\n2|1|Ada Tamberlin",
		"totals":              "Name|Course grade|Cells|Osmosis|Total\nZoë Castellane|9|3|4|7\nAda Tamberlin|9|1|2|3",
		"headings alone":      "Osmosis|Cells\n2|1\n|\n4|3",
	} {
		t.Run(name, func(t *testing.T) {
			s := open(t, class())
			s.paste(block)
			s.Sees("4 new")
			s.Lacks("warning")
			s.holds(",,/,,/,,")
			s.Click("Paste")
			s.Sees("Pasted 4 scores.")
			s.Lacks("Left out")
			s.holds("1,2,/,,/3,4,")
		})
	}
}

func TestBareScoresGoByPosition(t *testing.T) {
	for block, want := range map[string]string{
		"3|1\n1|2":         "3,1,/1,2,/,,", // in a class that is numbered from 1
		"abs|ex\nm|7 late": "abs,excused,/missing,7 late,/,,",
		"7|15\noops|16":    "7,15,/,16,/,,",
		"n/a|1\nn/a|2\n3|": ",1,/,2,/3,,",
		"oops":             ",,/,,/,,",
	} {
		book := pagetest.Biology()
		for i := range book.Students {
			book.Students[i].Number = strconv.Itoa(i + 1)
		}
		s := open(t, book)
		s.paste(block)
		s.Lacks("Paste scores")
		s.holds(want)
	}
}

func TestShortNumbersNeedTheirHeading(t *testing.T) {
	book := pagetest.Biology()
	for i := range book.Students {
		book.Students[i].Number = strconv.Itoa(i + 1)
	}
	s := open(t, book)
	s.paste("ID|Exam\n3|70\n1|80")
	s.Click("Paste")
	s.paste("Ada Tamberlin|1|5\nMilo Reyne|2|6")
	s.Click("Paste")
	s.holds("1,5,80/2,6,/,,70")
}

func TestWhatIsNotNamedGoesFromTheCursor(t *testing.T) {
	s := open(t, class())
	s.moveTo("s2", "a2")
	s.paste("Ada Tamberlin|11|12|13")
	s.Sees("This is past the grid's last assignment.")
	s.Click("Paste")
	s.paste("Cells\n5\n6\n7")
	s.Sees("This is below the grid's last student.")
	s.Click("Paste")
	s.holds(",11,12/5,,/6,,")
}

func TestThePreviewAndOneUndo(t *testing.T) {
	s := open(t, class("a1:s1=8 l", "a1:s2=5", "a1:s3=6"))
	block := "Name|Cells|Exam\nAda Tamberlin|9|nine\nMilo Reyne|5|900\nZoë Castellane||17/20"
	s.paste(block)
	s.Sees("1 replaced", "2 new", "1 already the same", "1 kept although pasted blank",
		"Ada Tamberlin, Exam", `"nine" is not a score`, "1 score is far outside")
	s.Click("Cancel")
	s.holds("8 late,,/5,,/6,,")
	s.paste(block)
	s.Click("Paste")
	s.Sees("Pasted 3 scores. Left out 1 cell.")
	s.holds("9 late,,/5,,900/6,,85")
	s.Click("Undo")
	s.holds("8 late,,/5,,/6,,")
}

func TestStudentsAreNeverGuessed(t *testing.T) {
	book := class()
	book.Students[1].Name = "Ada Tamberlin"
	s := open(t, book)
	s.c.Arrange(func(a *grid.Arrangement) { a.Search = "milo@" })
	s.paste("Ada Tamberlin|1\nZoey Castellane|3\nAda Tamberlin|2")
	s.Sees("It is not certain which student this is.", "Nobody in the course matches.")
	s.Click("Paste")
	s.Sees("There is nothing to paste yet.")
	s.Choose("Student for "+ui.Facts("Row 1", "Ada Tamberlin"), ui.Facts("Ada Tamberlin", "04102"))
	s.Choose("Student for "+ui.Facts("Row 2", "Zoey Castellane"), "Zoë Castellane")
	s.Click("Paste")
	s.holds(",,/1,,/3,,")
}

func TestRowsThatContradictAreAskedAbout(t *testing.T) {
	for _, block := range []string{
		"Ada Tamberlin|1\nTamberlin, Ada|2\nAda  Tamberlin|3",
		"Ada Tamberlin|1\nTamberlin, Ada|2",
		"Ada Tamberlin|4102|1\nMilo Reyne|4101|2",
	} {
		s := open(t, class())
		s.paste(block)
		s.Sees("It is not certain which student this is.", "No score has a place yet.")
	}
}

func TestAnotherClassIsNotPastedByPositionUnasked(t *testing.T) {
	s := open(t, class())
	s.paste("Ivo Brandt|1\nUna Marsh|2")
	s.Sees("Nobody in the course matches.")
	s.holds(",,/,,/,,")
	s.Click("Paste by position")
	s.holds(",1,/,2,/,,")
}

func TestNamesAloneAreRefused(t *testing.T) {
	s := open(t, class())
	s.paste("Milo Reyne\nAda Tamberlin")
	s.Sees("names or headings, but no scores")
}

func TestUnknownHeadingsAreMatchedAddedOrLeftOut(t *testing.T) {
	s := open(t, class())
	s.paste("Name|Final|Lab|Quiz (5)|Effort|Cells (50)\nMilo Reyne|70|50%|4|1|45")
	s.Sees("No assignment has this name.", "has another maximum")
	s.Choose("Assignment for Final", ui.Facts("Exam", "out of 100"))
	s.Choose("Assignment for Lab", "New assignment")
	s.Choose("Assignment for Quiz (5)", "New assignment")
	s.Click("Paste")
	s.Sees("Say what Lab is out of.")
	s.Fill("Lab is out of", "30")
	s.Click("Paste")
	s.holds(",,,,/,,70,15,4/,,,,")
	if quiz := s.c.Assignments[4]; quiz.Name != "Quiz" || quiz.Points != 5*model.One {
		t.Errorf("added %+v", quiz)
	}
	s.Click("Undo")
	s.holds(",,/,,/,,")
}

func TestMarksAreReadAsTyped(t *testing.T) {
	s := open(t, pagetest.German())
	s.paste("Name|Talk|Vortrag|Oral\nMilo Reyne|2+|3-|2")
	s.Sees("Totals are worked out")
	s.Choose("Assignment for Vortrag", "New assignment")
	s.Click("Paste")
	s.holds(",,,,/,,1.75,,3.25/,,,,")
}

func TestRowsCopiedFromTheGridComeBackWithoutTheirTotals(t *testing.T) {
	for _, last := range []int{3, 99} {
		s := open(t, pagetest.Semester("a1:s1=8", "a2:s1=15", "a1:s2=3", "a2:s3=ex"))
		s.c.Arrange(func(a *grid.Arrangement) { a.Period = "" })
		table := s.c.Grid()
		table.MoveTo(table.At(0, 0))
		table.ExtendTo(table.At(2, last))
		s.paste(strings.Replace(table.Copy(), "\t15", "\t16", 1))
		s.Sees("Totals are worked out", "1 replaced", "3 already the same")
		s.Lacks("past the grid's last")
		s.Click("Paste")
		s.holds("8,16,/3,,/,excused,")
	}
}

func TestAClosedPeriodIsLeftAlone(t *testing.T) {
	s := open(t, pagetest.Semester())
	sheettest.Must(t, s.c.Revise("closing", func(book *model.Book) { book.Periods[1].Closed = true }))
	s.paste("Name|Cells|Osmosis\nMilo Reyne|1|2")
	s.Sees("Quarter 1 is closed.", "1 new")
	s.Click("Paste")
	s.holds(",,/,2,/,,")
}

func TestPrivacyShowsAndChangesOneStudent(t *testing.T) {
	s := open(t, class())
	s.c.SetPrivacy("s2")
	s.paste("Name|Cells|Lab\nAda Tamberlin|1|777\nMilo Reyne|2|5\nIvo Brandt|3|777")
	s.Sees("2 other rows are left out")
	s.Lacks("Tamberlin", "Brandt", "Castellane", "777", "New assignment")
	s.Click("Paste")
	s.holds(",,/2,,/,,")
}

// The server makes the conflict, which pasting.spec.js follows.
func TestAColleaguesChangeMeanwhileIsPointedOut(t *testing.T) {
	s := open(t, class("a1:s2=5"))
	s.paste("Ada Tamberlin|1\nMilo Reyne|5\nZoë Castellane|3")
	s.Sees("2 new")
	theirs := sheet.Open(s.Account().Session.Source(s.c.ID), s.c.ID, "colm")
	sheettest.Enter(t, theirs, "a1", "s1", "9")
	sheettest.Enter(t, theirs, "a1", "s2", "8")
	s.c.Refresh()
	s.Sees("Someone has just changed these.", "Ada Tamberlin, Cells", "Milo Reyne, Cells")
	s.Click("Paste")
	s.Sees("Pasted 1 score.", "2 more differ")
}

func TestAMaximumThatChangesMeanwhileStopsItsColumn(t *testing.T) {
	s := open(t, class())
	s.paste("Ada Tamberlin|1|2")
	s.Sees("2 new")
	sheettest.Must(t, s.c.Revise("", func(book *model.Book) { book.Assignments[0].Points *= 2 }))
	s.Sees("just changed this assignment's maximum")
	s.Click("Paste")
	s.holds(",2,/,,/,,")
}

func TestNoOrderOrFilterMovesAScore(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 5))
	for range 20 {
		s := open(t, class())
		s.c.Arrange(func(a *grid.Arrangement) { a.Search = []string{"", "zoe", "mil"}[random.IntN(3)] })
		columns, block := random.Perm(3), "Name"
		for _, column := range columns {
			block += "|" + s.c.Assignments[column].Name
		}
		for _, row := range random.Perm(3) {
			block += "\n" + s.c.Students[row].Name
			for _, column := range columns {
				block += "|" + strconv.Itoa(3*row+column+1)
			}
		}
		s.paste(block)
		s.Click("Paste")
		s.holds("1,2,3/4,5,6/7,8,9")
	}
}
