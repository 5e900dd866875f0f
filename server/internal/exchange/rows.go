package exchange

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/exchange/table"
	"gradebook/shared/model"
)

type rowKind int

const (
	studentRow rowKind = iota
	pointsRow
	dueRow
	categoryRow
	weightRow
	statisticRow
	noteRow
	legendRow
	namelessRow
	strangerRow
	headerRow
)

// rowSorter tells students from the other rows of a grid.
type rowSorter struct {
	*grid
	who identity
	// keyed is the column, if any, that the system fills for every student.
	keyed *column
	// roles and status are columns that can rule a person out.
	roles, status *column
	// Whether most rows' names hold a digit, and are a single word.
	digitNames, shortNames bool
	sawStatistic           bool
	// inLegend says that a heading such as "Grading scale" has ended the students.
	inLegend bool
}

// sortRows finds the students, and the rows that describe the assignments.
func (g *grid) sortRows() error {
	s := rowSorter{grid: g, who: g.identity(), roles: g.find("role", "rol", "rolle"), status: g.find("status")}
	var names []string
	for _, row := range g.body {
		if filled := s.who.filled(row); len(filled) > 0 {
			names = append(names, s.who.person(row).Name)
		}
	}
	if !slices.ContainsFunc(s.who, func(c *column) bool { return identifies(c.role) }) {
		return errors.New(`no column says who the students are: head one "Name", "Student ID" or "Email"`)
	}
	if keys := g.withRole(preview.SystemKey); len(keys) > 0 {
		s.keyed = keys[0]
	}
	s.digitNames = mostly(names, hasDigit)
	s.shortNames = mostly(names, func(name string) bool { return !strings.Contains(name, " ") })
	s.sortAbove()
	for i, row := range g.body {
		if err := s.file(row, s.kindOf(row, i)); err != nil {
			return err
		}
	}
	if len(g.students) > model.MaxStudents {
		return fmt.Errorf("the file has %d students; the limit is %d", len(g.students), model.MaxStudents)
	}
	if len(g.students) == 0 && !g.carriesMarks {
		return fmt.Errorf("there are no students below the column names in %s", g.rowName(g.header.Number))
	}
	return nil
}

func (s *rowSorter) sortAbove() {
	for _, row := range s.above {
		at := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
		kind := labelKind(row.Cells[at])
		switch {
		case kind == pointsRow && row.Filled() > 1:
			s.points = row
		case row.Number == s.header.Number-1 && len(s.who.filled(row)) == 0 && s.holdsMaximums(row):
			s.points = row
		case kind == dueRow && row.Filled() > 2:
			s.dues = row
		case kind == categoryRow && row.Filled() > 2:
			s.categories = row
		default:
			s.skipRow(row, "above the names of the columns", row.Filled() > 2 && isScoreRow(row))
		}
	}
}

func labelKind(label string) rowKind {
	squashed := squash(label)
	switch {
	case isMaximumLabel(label):
		return pointsRow
	case dueLabels[squashed]:
		return dueRow
	case categoryLabels[squashed] && squashed != "art": // Art is also a name
		return categoryRow
	case weightLabels[squashed]:
		return weightRow
	case isStatisticLabel(label):
		return statisticRow
	}
	return studentRow
}

func (s *rowSorter) kindOf(row table.Row, at int) rowKind {
	filled := s.who.filled(row)
	switch {
	case s.isStranger(row):
		return strangerRow
	case s.keyed != nil && row.Cell(s.keyed.at) != "" && (s.carriesMarks || len(filled) > 1 && hasDigit(row.Cell(s.keyed.at))):
		return studentRow
	case s.repeatsHeader(row):
		return headerRow
	case s.isLegend(row, filled):
		return legendRow
	case len(filled) == 0, len(filled) == 1 && !s.carriesMarks && strings.Trim(filled[0], "/-–— ") == "":
		return s.unnamedKind(row)
	}
	// A label may share its row with a count or a sum in the column of ids.
	labels := slices.DeleteFunc(slices.Clone(filled), func(cell string) bool { return readCell(cell).kind != textCell })
	if len(labels) == 1 || len(labels) == 2 && len(filled) == 2 && isStatisticLabel(labels[0]+" "+labels[1]) {
		label := strings.Join(labels, " ")
		if kind := labelKind(label); kind != studentRow && (len(filled) == len(labels) || !isAlsoName(label)) {
			return s.confirm(kind, label, row, at)
		}
	}
	switch {
	case s.keyed != nil && s.keyed.key == KeyCanvas && len(s.students) == 0 && s.points.Number == 0 && len(filled) == 1 && strings.Contains(strings.Join(row.Cells, ""), "("):
		return pointsRow // in a language that is not known
	case len(s.students) == 0 && s.points.Number == 0 && len(filled) == 1 && s.standsApart(row, at) && s.holdsMaximums(row):
		return pointsRow
	case row.Filled() == 1 && s.isNote(filled[0]), len(filled) == 1 && strings.HasSuffix(filled[0], ":") && !isScoreRow(row):
		return noteRow
	}
	return studentRow
}

// isLegend recognises a key or a scale of letters below the students.
func (s *rowSorter) isLegend(row table.Row, filled []string) bool {
	if len(s.students) == 0 || len(filled) != 1 {
		return false
	}
	previous := s.students[len(s.students)-1]
	apart := row.Number > previous.Number+1
	return s.inLegend && !strings.Contains(filled[0], " ") || apart && (legendLabels[squash(filled[0])] && !isScoreRow(row) ||
		letterGrade.MatchString(filled[0]) && len(s.who.person(previous).Name) > len("A+"))
}

var namesLikeLabels = vocabularyOf(`max maximo maxima min mark marks worth high low mode dev rang prom ave tot`)

func isAlsoName(label string) bool {
	return namesLikeLabels[squash(label)] && !strings.ContainsAny(label, ".:")
}

// confirm weighs a row's label against its place and its numbers: "Max" may
// head the maximums, the best scores, or a boy's marks.
func (s *rowSorter) confirm(kind rowKind, label string, row table.Row, at int) rowKind {
	first := len(s.students) == 0
	if isAlsoName(label) && s.shortNames && !s.sawStatistic {
		atEdge := first || at == len(s.body)-1 || row.Number > s.body[at-1].Number+1
		if kind != pointsRow || !atEdge || s.points.Number != 0 || !s.isCeiling(row) {
			return studentRow
		}
		notice(&s.report, "The row %s was taken for the maximums. If it is a student, add a family name.", quote(label))
	}
	switch list := words(label); {
	case kind == statisticRow && first && grandTotals.describes(list, gradeWords) && s.isCeiling(row):
		return pointsRow
	case kind == pointsRow && !first && (s.points.Number != 0 || s.isBestScores(list, row)):
		return statisticRow
	case kind == pointsRow && !first && slices.Contains(list, "total") && !slices.Contains(list, "possible") && s.summarises(row, sum):
		return statisticRow
	}
	return kind
}

// unnamedKind judges a row that has nothing in the columns that identify students.
func (s *rowSorter) unnamedKind(row table.Row) rowKind {
	var values []string
	for _, cell := range row.Cells {
		if kind := labelKind(cell); kind != studentRow && len(values) == 0 && !unitOnly.MatchString(cell) && !gradeWords[squash(cell)] {
			return kind
		}
		if cell != "" {
			values = append(values, cell)
		}
	}
	switch first := len(s.students) == 0; {
	case first && s.points.Number == 0 && s.holdsMaximums(row):
		return pointsRow
	case first && mostly(values, looksLikeDate):
		return dueRow
	case !slices.ContainsFunc(values, func(cell string) bool { return readCell(cell).kind == scoreCell }):
		return noteRow
	}
	return namelessRow
}

// isNote recognises a lone cell that is a remark or a heading, not a name.
func (s *rowSorter) isNote(text string) bool {
	const longestName = 7
	list := words(text)
	if s.carriesMarks || isAddress(text) {
		return false
	}
	return strings.Contains(text, " = ") || strings.Contains(text, ": ") || strings.HasSuffix(text, ":") || strings.HasPrefix(text, "*") ||
		len(list) == 0 || len(list) > longestName || hasDigit(text) && !s.digitNames && len(list) > 1 ||
		len(list) <= 2 && sectionLabels[list[0]] && (len(list) == 1 || len(list[1]) == 1) || s.sawStatistic && len(s.students) > 0
}

var testStudents = vocabularyOf(`studenttest teststudent demostudent studentdemo estudiantedeprueba pruebaestudiantede etudianttest testteilnehmer`)

// isStranger recognises staff, and the students that systems invent for previews.
func (s *rowSorter) isStranger(row table.Row) bool {
	if s.carriesMarks {
		return false
	}
	const canvasTestLogin = 32
	p := s.who.person(row)
	login := p.External[KeyUsername]
	return testStudents[strings.TrimPrefix(squash(p.Name), "zz")] && (p.Number == "" || s.report.Format != homeMade) ||
		strings.HasSuffix(login, "_previewuser") ||
		p.Number == "" && len(login) >= canvasTestLogin && strings.Trim(login, "0123456789abcdef") == "" ||
		s.roles != nil && staffRoles[squash(row.Cell(s.roles.at))] ||
		s.status != nil && squash(row.Cell(s.status.at)) == "tobedeleted"
}

func (s *rowSorter) repeatsHeader(row table.Row) bool {
	return slices.ContainsFunc(s.who, func(c *column) bool {
		return identifies(c.role) && c.header != "" && strings.EqualFold(row.Cell(c.at), c.header)
	})
}

func (s *rowSorter) file(row table.Row, kind rowKind) error {
	switch kind {
	case studentRow:
		s.students, s.sawStatistic = append(s.students, row), false
	case pointsRow:
		if s.points.Number != 0 {
			s.skipRow(row, "a second row of maximums", false)
		} else {
			s.points = row
		}
	case dueRow:
		s.dues = row
	case categoryRow:
		s.categories = row
	case weightRow:
		s.skipRow(row, "weights are not imported: set them in the course's settings", false)
	case statisticRow:
		s.sawStatistic = len(s.students) > 0
		s.skipRow(row, "a summary of the class, not a student", false)
	case noteRow:
		s.skipRow(row, "a note or heading, not a student", false)
	case legendRow:
		s.inLegend = true
		s.skipRow(row, "part of a key or a scale, not a student", false)
	case namelessRow:
		s.skipRow(row, "it has numbers but no name or id", true)
	case strangerRow:
		s.skipRow(row, "staff, a test student or a removed student", false)
	case headerRow:
		for _, c := range s.columns {
			if cell := row.Cell(c.at); cell != "" && squash(cell) != squash(c.header) {
				return fmt.Errorf("%s: a second table starts here with other columns: put each table in a sheet or file of its own", s.cellName(row.Number, c))
			}
		}
		s.sawStatistic, s.inLegend = false, false
		s.skipRow(row, "repeats the names of the columns", false)
	}
	return nil
}
