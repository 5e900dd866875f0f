package detect

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// scoreList is a sheet with a row for each score: student, assignment, score and
// perhaps a maximum, a category and a due date.
type scoreList struct {
	*grid
	titles, scores, maximums, categories, dues, comments *column
}

func (g *grid) asScoreList() (scoreList, bool) {
	isTitle := func(cell string) bool { return len(cell) > 2 && readCell(cell).kind == textCell }
	isScore := func(cell string) bool { return readCell(cell).kind != textCell }
	l := scoreList{grid: g}
	for _, c := range g.withRole("") {
		switch label := words.Split(c.label); {
		case workLabels[c.squashed] && mostly(cells(g.body, c), isTitle):
			l.titles = cmp.Or(l.titles, c)
		case isCeilingLabel(label):
			l.maximums = cmp.Or(l.maximums, c)
		case gradeWords.describes(label, spanWords, earnedWords) && mostly(cells(g.body, c), isScore):
			l.scores = cmp.Or(l.scores, c)
		case categoryLabels[c.squashed]:
			l.categories = c
		case dueLabels[c.squashed]:
			l.dues = c
		case isFeedbackLabel(c.label):
			l.comments = c
		}
	}
	return l, l.titles != nil && l.scores != nil
}

// in returns the column's cell in a row, or nothing if the list has no such column.
func (c *column) in(row formats.Row) string {
	if c == nil {
		return ""
	}
	return words.OneLine(row.Cell(c.at))
}

func (l scoreList) read(choices preview.Choices) (*Source, error) {
	l.Report.SetFormat(message.New("list of scores"))
	l.place = func(row int, _ *Work) message.Message { return l.cellName(row, l.scores) }
	for _, row := range l.body {
		l.style.observe(l.scores.in(row))
	}
	who := l.identity()
	workAt, personAt, rowOf := map[string]int{}, map[string]int{}, map[scoreKey]int{}
	for _, row := range l.body {
		title, key := l.titles.in(row), strings.ToLower(strings.Join(who.filled(row), "\n"))
		if title == "" || key == "" {
			l.skipRow(row, "it names no student or no assignment", l.scores.in(row) != "")
			continue
		}
		if _, known := workAt[title]; !known {
			workAt[title] = l.addWork(l.workIn(row), choices)
		}
		if _, known := personAt[key]; !known {
			personAt[key] = len(l.People)
			l.People = append(l.People, who.person(row))
		}
		if err := l.checkGrowing(); err != nil {
			return nil, err
		}
		at := scoreKey{person: personAt[key], work: workAt[title]}
		if at.work < 0 {
			continue
		}
		p := &l.People[at.person]
		if first, twice := rowOf[at]; twice {
			return nil, message.Error(
				"rows {{first}} and {{second}} both give {{student}} a score for {{assignment}}: "+
					"remove one, or add a column of student ids",
				strconv.Itoa(first), strconv.Itoa(row.Number), words.Quote(p.Name), words.Quote(title))
		}
		rowOf[at] = row.Number
		entry := Entry{Work: at.work, Comment: l.comments.in(row), row: row.Number, text: l.scores.in(row)}
		p.Entries = append(p.Entries, entry)
		// GitHub Classroom has 0 available until the work has been handed in.
		if w := &l.Work[at.work]; w.Points == 0 && maximumIn(l.maximums.in(row)) != "" {
			w.setMaximum(maximumIn(l.maximums.in(row)), l.style)
		}
	}
	if !slices.ContainsFunc(l.People, func(p Person) bool { return p.Name != "" }) {
		return nil, errNoHeader
	}
	return l.Source, l.checkPeople()
}

// scoreKey is a place in Source.People and one in Source.Work.
type scoreKey struct{ person, work int }

func (l scoreList) workIn(row formats.Row) Work {
	title, maximum, doubtful := cutMaximum(l.titles.in(row))
	if doubtful || title == "" {
		title, maximum = l.titles.in(row), ""
	}
	var w Work
	w.Name, w.Due = words.Shorten(title, model.MaxNameLength), readDate(l.dues.in(row))
	w.InCategory.Name = l.categories.in(row)
	w.setMaximum(cmp.Or(maximumIn(l.maximums.in(row)), maximum, readCell(l.scores.in(row)).outOf), l.style)
	return w
}
