package detect

import (
	"cmp"
	"regexp"
	"slices"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// Why a column is ignored.
const (
	whyTotal   message.Key = "a total, which is worked out from the scores"
	whyText    message.Key = "text, not scores"
	whyDetail  message.Key = "a detail that is not a score"
	whyRepeat  message.Key = "another form of a column of scores"
	whyChosen  message.Key = "you chose to leave it out"
	whyCounter message.Key = "only numbers the rows"
	whyCodes   message.Key = "one-letter codes, not scores"
	whyAnswer  message.Key = "an answer, one question's points, or a detail of the response"
	whyWords   message.Key = "graded in words that the course's scale does not have"
)

// grid is a table with a row for each student, while it is being understood.
type grid struct {
	*Source
	header      formats.Row
	above, body []formats.Row
	columns     []*column
	students    []formats.Row
	// points, dues and categories are the rows that describe assignments, if any.
	points, dues, categories formats.Row
	// title is the file's name, for work that has no other.
	title   string
	into    *destination
	choices *preview.Choices
	// oneWork says that the table is the results of one piece of work, such as a form's.
	oneWork bool
	// turned says that the file had a column for each student.
	turned bool
	// homeMade says that no known system wrote the table.
	homeMade bool
	// entries is the row of our own spreadsheet that says how scores were typed, if it has one.
	entries formats.Row
	// joined and left are its columns of first and last days, or nil.
	joined, left *column
}

// column is one column of a grid. Its role is empty until something claims it.
type column struct {
	at int
	// header is as the file has it; label is the same on one line of narrow characters.
	header, label string
	squashed      string
	role          preview.Role
	why           message.Key
	// key is the external key under which the column's cells are kept, if any.
	key string
	// of is the column of scores that a Maximum or Comment describes.
	of *column
	// work and maximum are what is known of the assignment, should it be one.
	work    Work
	maximum string
	// stated says that the header, or a row or column of maximums, gives it a maximum.
	stated bool
	// values describes its cells: those of the body, and once the rows are sorted those of the students.
	values  profile
	verdict verdict
	// doubted marks a close call, and chosen a column that a person or the course says is scores.
	doubted, chosen bool
	// prefix says that its cells go before the rest of the name.
	prefix bool
}

// name is the column's label, or else its letter.
func (c *column) name() string { return cmp.Or(c.label, preview.Letters(c.at+1)) }

func (c *column) setLabel(text string) {
	c.label = words.OneLine(narrow(text))
	c.squashed = words.Squash(c.label)
}

func (c *column) ignore(why message.Key) { c.role, c.why, c.doubted = preview.Ignored, why, false }

func (c *column) takeScores(title, maximum string) {
	c.role, c.work.Name, c.maximum = preview.Scores, title, maximum
}

// find returns the first column with one of the squashed labels, or nil.
func (g *grid) find(labels ...string) *column {
	for _, c := range g.columns {
		if slices.Contains(labels, c.squashed) {
			return c
		}
	}
	return nil
}

func (g *grid) has(labels ...string) bool { return g.find(labels...) != nil }

func (g *grid) anyLabel(pattern *regexp.Regexp) bool {
	return slices.ContainsFunc(g.columns, func(c *column) bool { return pattern.MatchString(c.label) })
}

func (g *grid) withRole(role preview.Role) []*column {
	var found []*column
	for _, c := range g.columns {
		if c.role == role {
			found = append(found, c)
		}
	}
	return found
}

// cells returns what is written in a column of some rows, without the blanks.
func cells(rows []formats.Row, c *column) []string {
	var found []string
	for _, row := range rows {
		if cell := row.Cell(c.at); cell != "" {
			found = append(found, cell)
		}
	}
	return found
}

// mostly reports whether more than half of the list passes the test.
func mostly(list []string, test func(string) bool) bool {
	passed := 0
	for _, item := range list {
		if test(item) {
			passed++
		}
	}
	return passed*2 > len(list)
}

// numbers returns the plain numbers in a column of some rows.
func (g *grid) numbers(rows []formats.Row, c *column) []model.Decimal {
	var found []model.Decimal
	for _, row := range rows {
		if n, ok := g.number(row, c); ok {
			found = append(found, n)
		}
	}
	return found
}

func (g *grid) number(row formats.Row, c *column) (model.Decimal, bool) {
	cell := row.Cell(c.at)
	if cell == "" || !isNumber(cell) {
		return 0, false
	}
	n, _, err := g.style.parse(cell, model.NullDecimal{})
	return n, err == nil
}

// size is a number's value, for comparing. One that cannot be read is 0 here, and is refused later.
func (g *grid) size(number string) model.Decimal {
	n, _, _ := g.style.parse(number, model.NullDecimal{})
	return n
}

func sum(numbers []model.Decimal) (total model.Decimal) {
	for _, n := range numbers {
		total += n
	}
	return total
}
