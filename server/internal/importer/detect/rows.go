package detect

import (
	"slices"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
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
	// namesStudents says that some row has a student's role.
	namesStudents bool
	// Whether most rows' names hold a digit, and are a single word.
	digitNames, shortNames bool
	sawStatistic           bool
	// inLegend says that a heading such as "Grading scale" has ended the students.
	inLegend bool
}

// sortRows finds the students, and the rows that describe the assignments.
func (g *grid) sortRows() error {
	s := rowSorter{grid: g, who: g.identity(), roles: g.roleColumn(), status: g.statusColumn()}
	s.namesStudents = s.roles != nil && slices.ContainsFunc(s.roles.values.distinct, isStudentRole)
	var names []string
	for _, row := range g.body {
		if filled := s.who.filled(row); len(filled) > 0 {
			names = append(names, s.who.person(row).Name)
		}
	}
	if !slices.ContainsFunc(s.who, func(c *column) bool { return identifies(c.role) }) {
		return message.Error(`no column says who the students are: head one "Name", "Student ID" or "Email"`)
	}
	if keys := g.withRole(preview.SystemKey); len(keys) > 0 {
		s.keyed = keys[0]
	}
	s.digitNames = mostly(names, words.HasDigit)
	s.shortNames = mostly(names, func(name string) bool { return !strings.Contains(name, " ") })
	s.sortAbove()
	for i, row := range g.body {
		if err := s.sortRow(row, s.kindOf(row, i)); err != nil {
			return err
		}
	}
	if len(g.students) > model.MaxStudents {
		return tooManyStudents(len(g.students))
	}
	if len(g.students) == 0 && !g.CarriesMarks {
		return g.noStudents()
	}
	return nil
}

func (g *grid) noStudents() error {
	header := g.rowID(g.header.Number)
	if g.turned {
		return message.Error("there are no students below the column names in column {{column}}", header)
	}
	return message.Error("there are no students below the column names in row {{row}}", header)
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

// sortRow puts a row where its kind belongs, or says why it is skipped.
func (s *rowSorter) sortRow(row formats.Row, kind rowKind) error {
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
			if cell := row.Cell(c.at); cell != "" && words.Squash(cell) != words.Squash(c.header) {
				return message.Error("{{place}}: a second table starts here with other columns: "+
					"put each table in a sheet or file of its own", s.cellName(row.Number, c))
			}
		}
		s.sawStatistic, s.inLegend = false, false
		s.skipRow(row, "repeats the names of the columns", false)
	}
	return nil
}

func labelKind(label string) rowKind {
	squashed := words.Squash(label)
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

// kindOf judges the row at a place in the body.
func (s *rowSorter) kindOf(row formats.Row, at int) rowKind {
	filled := s.who.filled(row)
	onlyDashes := len(filled) == 1 && strings.Trim(filled[0], "/-–— ") == ""
	switch {
	case s.isStranger(row):
		return strangerRow
	case s.hasSystemKey(row, filled):
		return studentRow
	case s.repeatsHeader(row):
		return headerRow
	case s.isLegend(row, filled):
		return legendRow
	case len(filled) == 0, onlyDashes && !s.CarriesMarks:
		return s.unnamedKind(row)
	}
	if label, kind := rowLabel(filled); kind != studentRow {
		return s.confirm(kind, label, row, at)
	}
	if len(filled) > 1 {
		return studentRow
	}
	awaitsMaximums := len(s.students) == 0 && s.points.Number == 0
	switch {
	case awaitsMaximums && (s.isCanvasPoints(row) || s.standsApart(row, at) && s.holdsMaximums(row)):
		return pointsRow
	case row.Filled() == 1 && s.isNote(filled[0]), strings.HasSuffix(filled[0], ":") && !isScoreRow(row):
		return noteRow
	case s.isUnlabelledAverage(row, at):
		return statisticRow
	}
	return studentRow
}

// rowLabel finds a label such as "Average" among the cells that would identify a student.
// It may share its row with a count or a sum in the column of ids.
func rowLabel(filled []string) (string, rowKind) {
	texts := slices.DeleteFunc(slices.Clone(filled), func(cell string) bool { return readCell(cell).kind != textCell })
	label, alone := strings.Join(texts, " "), len(texts) == len(filled)
	isLabel := len(texts) == 1 || len(texts) == 2 && alone && isStatisticLabel(label)
	if !isLabel || !alone && isAlsoName(label) {
		return "", studentRow
	}
	return label, labelKind(label)
}

// hasSystemKey reports whether the system that wrote the file vouches for the row as a student's.
func (s *rowSorter) hasSystemKey(row formats.Row, filled []string) bool {
	if s.keyed == nil {
		return false
	}
	key := row.Cell(s.keyed.at)
	return key != "" && (s.CarriesMarks || len(filled) > 1 && words.HasDigit(key))
}

// isLegend recognises a key or a scale of letters below the students.
func (s *rowSorter) isLegend(row formats.Row, filled []string) bool {
	if len(s.students) == 0 || len(filled) != 1 {
		return false
	}
	label, previous := filled[0], s.students[len(s.students)-1]
	switch {
	case s.inLegend && !strings.Contains(label, " "):
		return true
	case row.Number <= previous.Number+1: // a legend stands apart
		return false
	case legendLabels[words.Squash(label)] && !isScoreRow(row):
		return true
	}
	return letterGrade.MatchString(label) && len(s.who.person(previous).Name) > len("A+")
}

var namesLikeLabels = vocabularyOf(`max maximo maxima min mark marks worth high low mode dev rang prom ave tot
	soma suma summa medel media`)

func isAlsoName(label string) bool {
	return namesLikeLabels[words.Squash(label)] && !strings.ContainsAny(label, ".:")
}

// confirm weighs a row's label against its place and its numbers: "Max" may
// head the maximums, the best scores, or a boy's marks.
func (s *rowSorter) confirm(kind rowKind, label string, row formats.Row, at int) rowKind {
	first := len(s.students) == 0
	if isAlsoName(label) && s.shortNames && !s.sawStatistic {
		atEdge := first || at == len(s.body)-1 || row.Number > s.body[at-1].Number+1
		if kind != pointsRow || !atEdge || s.points.Number != 0 || !s.isCeiling(row) {
			return studentRow
		}
		s.notice("The row {{label}} was taken for the maximums. If it is a student, add a family name.",
			words.Quote(label))
	}
	switch list := words.Split(label); {
	case kind == statisticRow && first && grandTotals.describes(list, gradeWords) && s.isCeiling(row):
		return pointsRow
	case kind == pointsRow && !first && (s.points.Number != 0 || s.isBestScores(list, row) || s.isSums(list, row)):
		return statisticRow
	}
	return kind
}

// unnamedKind judges a row that has nothing in the columns that identify students.
func (s *rowSorter) unnamedKind(row formats.Row) rowKind {
	var values []string
	for _, cell := range row.Cells {
		kind := labelKind(cell)
		if kind != studentRow && len(values) == 0 && !unitOnly.MatchString(cell) && !gradeWords[words.Squash(cell)] {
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
	if s.CarriesMarks || isAddress(text) {
		return false
	}
	list := words.Split(text)
	if len(list) == 0 || len(list) > longestName {
		return true
	}
	punctuated := strings.Contains(text, " = ") || strings.Contains(text, ": ") ||
		strings.HasSuffix(text, ":") || strings.HasPrefix(text, "*")
	numbered := words.HasDigit(text) && !s.digitNames && len(list) > 1
	namesSection := sectionLabels[list[0]] && (len(list) == 1 || len(list) == 2 && len(list[1]) == 1)
	afterSummary := s.sawStatistic && len(s.students) > 0
	return punctuated || numbered || namesSection || afterSummary
}

var testStudents = vocabularyOf(`studenttest teststudent demostudent studentdemo estudiantedeprueba
		pruebaestudiantede etudianttest testteilnehmer`)

// isStranger recognises staff, removed students, and those that systems invent for previews.
func (s *rowSorter) isStranger(row formats.Row) bool {
	if s.CarriesMarks {
		return false
	}
	return s.isStaff(row) || s.hasLeft(row) || s.isTestStudent(s.who.person(row))
}

func (s *rowSorter) isTestStudent(p Person) bool {
	const canvasTestLogin = 32
	if testStudents[strings.TrimPrefix(words.Squash(p.Name), "zz")] && (p.Number == "" || !s.homeMade) {
		return true
	}
	login := p.External[external.Username]
	isHash := len(login) >= canvasTestLogin && strings.Trim(login, "0123456789abcdef") == ""
	return isHash && p.Number == "" || strings.HasSuffix(login, "_previewuser")
}

func (s *rowSorter) repeatsHeader(row formats.Row) bool {
	return slices.ContainsFunc(s.who, func(c *column) bool {
		return identifies(c.role) && c.header != "" && strings.EqualFold(row.Cell(c.at), c.header)
	})
}
