package detect

import (
	"cmp"
	"regexp"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// collect turns the understood grid into the source's work and people.
func (g *grid) collect() error {
	g.settleRepeats()
	scores := g.withRole(preview.Scores)
	g.place = func(row int, w *Work) message.Message { return g.cellName(row, g.columns[w.Column-1]) }
	g.describeColumns()
	filled := 0
	for _, c := range scores {
		g.style.observe(c.maximum)
		for _, cell := range cells(g.students, c) {
			g.style.observe(readCell(cell).number)
			filled++
		}
	}
	if err := checkCounts(len(g.students), len(scores), filled); err != nil {
		return err
	}
	for _, c := range scores {
		if err := g.collectWork(c); err != nil {
			return err
		}
	}
	who := g.identity()
	for _, row := range g.students {
		person := who.person(row)
		person.Joined, person.Left = g.dayIn(row, g.joined), g.dayIn(row, g.left)
		g.People = append(g.People, person)
	}
	if err := g.checkPeople(); err != nil {
		return err
	}
	g.collectEntries(scores)
	if len(g.Work) == 0 && g.homeMade {
		g.Report.SetFormat(message.New("class list"))
	}
	return nil
}

func (g *grid) describeColumns() {
	for _, c := range g.columns {
		values := cells(g.students, c)
		if c.label == "" && len(values) == 0 && c.role != preview.Scores {
			continue
		}
		sample := words.OneLine(strings.Join(values[:min(len(values), 3)], " · "))
		described := preview.Column{Index: c.at + 1, Header: c.label, Role: c.role, Sample: words.Shorten(sample, 60)}
		described.SetWhy(message.New(c.why))
		g.Report.Columns = append(g.Report.Columns, described)
	}
}

func (g *grid) collectWork(c *column) (err error) {
	w := c.work
	if w.Entry, err = g.readEnteredAs(c); err != nil {
		return err
	}
	w.Column = c.at + 1
	w.Name = words.Shorten(cmp.Or(w.Name, c.label, "Column "+preview.Letters(w.Column)), model.MaxNameLength)
	category := cmp.Or(w.InCategory.Name, words.OneLine(g.categories.Cell(c.at)))
	w.InCategory.Name = words.Shorten(category, model.MaxNameLength)
	if due := cmp.Or(w.Due, g.dues.Cell(c.at)); due != "" {
		if w.Due = readDate(due); w.Due == "" {
			g.notice("Due dates that could not be read with certainty are left out. Write them as 2026-09-30.")
		}
	}
	w.PointsUnknown = c.maximum == ""
	if !w.PointsUnknown {
		points, err := g.readMaximum(c)
		if err != nil {
			return err
		}
		w.Points, w.Shares = points, w.Entry == model.EntryPoints && c.maximum == c.values.outOf
	}
	if w.scaled != model.EntryPoints {
		w.Entry = w.scaled
		if w.PointsUnknown { // a letter or a mark is a share of whatever maximum the course has
			w.Points, w.PointsUnknown, w.Shares = 100*model.One, false, true
		}
	}
	g.Work = append(g.Work, w)
	return nil
}

func (g *grid) readMaximum(c *column) (model.Decimal, error) {
	place := g.cellName(cmp.Or(g.points.Number, g.header.Number), c)
	points, _, err := g.style.parse(c.maximum, model.NullDecimal{})
	switch {
	case err != nil:
		return 0, message.Error("{{place}}: the maximum cannot be read: {{cause}}", place, err)
	case points < 0:
		return 0, message.Error("{{place}}: the maximum {{points}} is below 0", place, message.Number(points))
	}
	return points, nil
}

func (g *grid) collectEntries(scores []*column) {
	comments := map[*column]*column{}
	for _, c := range g.withRole(preview.Comment) {
		comments[c.of] = c
	}
	for at, row := range g.students {
		entries := make([]Entry, len(scores))
		for i, c := range scores {
			entries[i] = Entry{Work: i, row: row.Number, text: row.Cell(c.at)}
			if comment := comments[c]; comment != nil && !formats.Unreadable(row.Cell(comment.at)) {
				entries[i].Comment = row.Cell(comment.at)
			}
		}
		g.People[at].Entries = entries
	}
}

var shortenedID = regexp.MustCompile(`^\d[.,]\d+E\+\d+$`)

// checkPeople refuses a file that gives one id to two rows, since either could be the student's scores.
func (g *grid) checkPeople() error {
	// Systems with keys of their own do not insist that the school's ids differ.
	hasKeys := len(g.withRole(preview.SystemKey)) > 0
	rows := map[string]int{}
	for _, p := range g.People {
		if shortenedID.MatchString(p.Number) {
			return message.Error("{{place}}: a spreadsheet has shortened the student id to {{id}}: "+
				"format the column as text and save it again, or leave the column out",
				g.rowName(p.Row), words.Quote(p.Number))
		}
		student := p.Student
		student.ID = "new"
		if err := student.Validate(); err != nil {
			return message.Error("{{place}}: {{cause}}", g.rowName(p.Row), err)
		}
		id := strings.ToLower(p.Number)
		if id == "" || hasKeys {
			continue
		}
		if first, twice := rows[id]; twice {
			return g.repeatedID(first, p)
		}
		rows[id] = p.Row
	}
	return nil
}

func (g *grid) repeatedID(firstRow int, p Person) error {
	first, second, id := g.rowID(firstRow), g.rowID(p.Row), words.Quote(p.Number)
	if g.turned {
		return message.Error("column {{first}} and column {{second}} both have the student id {{id}}: "+
			"remove one, or correct its id", first, second, id)
	}
	return message.Error("row {{first}} and row {{second}} both have the student id {{id}}: "+
		"remove one, or correct its id", first, second, id)
}
