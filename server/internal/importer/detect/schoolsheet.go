package detect

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// schoolSheet has a row for each student, or for each student and class.
type schoolSheet struct {
	header    formats.Row
	rows      []formats.Row
	columns   map[heading]int
	guardians []guardianColumns
	// slashed is the layout of its dates such as 3/4/2026, if one of them shows which comes first.
	slashed string
}

func (s *School) readSheet(tables []formats.Table) error {
	sheet, table := findSchoolSheet(tables)
	if sheet == nil {
		return message.Error("it needs a row of headings, with a column of student numbers and one of names, " +
			`such as "Student number" and "Name"`)
	}
	if sheet.numbersOnlyCountRows() {
		return message.Error(`its column {{label}} only counts the rows; if those are the students' numbers, `+
			`head it "Student number"`, words.Quote(sheet.text(sheet.header, numberHeading)))
	}
	if len(tables) > 1 {
		s.Notices = append(s.Notices, message.New("Only {{sheet}} was read.", words.Quote(table.Name)))
	}
	if unused := sheet.unusedLabels(); len(unused) > 0 {
		s.Notices = append(s.Notices, message.New("These columns are not used: {{labels}}.", unused))
	}
	s.Notices = append(s.Notices, table.Notices...)
	s.RowPerClass = sheet.has(subjectHeading, subjectCodeHeading, classHeading, classCodeHeading)
	sheet.findDateOrder()
	split := sheet.classesWithTeachersApart()
	for _, row := range sheet.rows {
		if role := words.Squash(sheet.text(row, roleHeading)); staffRoles[role] || sheet.repeatsHeader(row) {
			continue
		}
		if err := s.readSchoolRow(sheet, row, split); err != nil {
			pupil := sheet.pupil(row)
			s.skip(message.New("row {{row}}", strconv.Itoa(row.Number)), message.Of(err),
				model.Student{Number: pupil.Number, Name: pupil.Name})
			continue
		}
		s.readGuardians(sheet, row, sheet.pupil(row).Number)
	}
	return nil
}

func findSchoolSheet(tables []formats.Table) (*schoolSheet, formats.Table) {
	for _, table := range tables {
		for i, row := range table.Rows[:min(len(table.Rows), headerSearch)] {
			sheet := &schoolSheet{header: row, rows: table.Rows[i+1:], columns: map[heading]int{}}
			sheet.findColumns()
			if sheet.has(numberHeading) && sheet.has(nameHeading, lastNameHeading) {
				return sheet, table
			}
		}
	}
	return nil, formats.Table{}
}

func (t *schoolSheet) findColumns() {
	t.guardians = findGuardianColumns(t.header)
	for at, label := range t.header.Cells {
		heading := headingOf(label)
		// Beside "Student number", a bare "ID" is a database's own.
		outranks := heading == numberHeading && bareIDs[words.Squash(t.text(t.header, heading))]
		if heading != unknownHeading && (!t.has(heading) || outranks) {
			t.columns[heading] = at
		}
	}
	standIn := func(from, missing heading) {
		if t.has(from) && !t.has(missing) {
			t.columns[missing] = t.columns[from]
			delete(t.columns, from)
		}
	}
	standIn(counterHeading, numberHeading)
	delete(t.columns, counterHeading)
	taught := t.has(teacherHeading, teacherLastNameHeading, teacherLoginHeading, teacherEmailHeading)
	if taught && !t.has(subjectHeading, subjectCodeHeading, classCodeHeading) {
		standIn(sectionHeading, classHeading)
		standIn(formHeading, classHeading)
	}
}

func (t *schoolSheet) has(headings ...heading) bool {
	return slices.ContainsFunc(headings, func(h heading) bool { _, found := t.columns[h]; return found })
}

func (t *schoolSheet) text(row formats.Row, h heading) string {
	if at, found := t.columns[h]; found {
		return words.OneLine(row.Cell(at))
	}
	return ""
}

// value is text without the dashes and the like that stand for nothing.
func (t *schoolSheet) value(row formats.Row, h heading) string {
	if text := t.text(row, h); readCell(text).kind != blankCell {
		return text
	}
	return ""
}

func (t *schoolSheet) repeatsHeader(row formats.Row) bool {
	return slices.Equal(row.Cells, t.header.Cells)
}

// numbersOnlyCountRows guards against joining children by their place in a list, which the next file changes.
func (t *schoolSheet) numbersOnlyCountRows() bool {
	label := t.text(t.header, numberHeading)
	if headingOf(label) != counterHeading || words.Squash(label) == "number" {
		return false
	}
	for i, row := range t.rows {
		if strings.TrimSuffix(t.text(row, numberHeading), ".") != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(t.rows) > 0
}

func (t *schoolSheet) unusedLabels() (labels []string) {
	used := slices.Collect(maps.Values(t.columns))
	for _, columns := range t.guardians {
		used = slices.AppendSeq(used, maps.Values(columns))
	}
	for at, label := range t.header.Cells {
		if label != "" && !slices.Contains(used, at) {
			labels = append(labels, words.Quote(label))
		}
	}
	return labels
}

func (s *School) readSchoolRow(t *schoolSheet, row formats.Row, split map[string]bool) error {
	for _, at := range slices.Sorted(maps.Values(t.columns)) {
		if formats.Unreadable(row.Cell(at)) {
			return formats.WhyUnreadable(row.Cell(at)).Err()
		}
	}
	if len(row.Cells) > len(t.header.Cells) && row.Cells[len(row.Cells)-1] != "" {
		return message.Error("it has more cells than headings: put quotation marks around any that has a comma")
	}
	stay, err := t.stay(row)
	if err != nil {
		return err
	}
	pupil := t.pupil(row)
	key, name := t.class(row)
	if key == "" {
		pupil.Stay = stay
		return s.addPupil(pupil)
	}
	if err := s.addPupil(pupil); err != nil {
		return err
	}
	teachers := t.teachers(row)
	if split[key] && len(teachers) > 0 {
		key, name = key+"/"+strings.ToLower(teachers[0].Label()), name+" ("+teachers[0].Label()+")"
	}
	class := s.class(key, name)
	for _, teacher := range teachers {
		class.addTeacher(teacher)
	}
	s.enrol(class, Enrolment{Number: pupil.Number, Stay: stay})
	return nil
}

func (t *schoolSheet) pupil(row formats.Row) Pupil {
	var p Person
	last := strings.TrimSpace(t.text(row, namePrefixHeading) + " " + t.text(row, lastNameHeading))
	p.setName(t.text(row, nameHeading), t.text(row, firstNameHeading), last)
	return Pupil{Number: ungrouped(plainID(t.value(row, numberHeading))), Name: p.Name, External: p.External,
		Email: t.value(row, emailHeading), YearGroup: plainID(t.value(row, yearGroupHeading)),
		Homeroom: cmp.Or(t.value(row, homeroomHeading), t.value(row, formHeading))}
}

// grouped is a number that a spreadsheet has formatted as an amount. Points may be a real part of an id.
var grouped = regexp.MustCompile(`^[1-9]\d{0,2}(?:[, ]\d{3})+$`)

func ungrouped(number string) string {
	if grouped.MatchString(number) {
		return strings.NewReplacer(",", "", " ", "").Replace(number)
	}
	return number
}

// class names a row's class by its subject and whatever tells that subject's classes apart.
func (t *schoolSheet) class(row formats.Row) (key, name string) {
	value := func(h heading) string { return plainID(t.value(row, h)) }
	code, subject := value(classCodeHeading), cmp.Or(value(subjectHeading), value(subjectCodeHeading))
	if code+subject+value(classHeading) == "" {
		return "", ""
	}
	group := words.OneLine(value(classHeading) + " " + value(sectionHeading))
	if !t.has(classHeading, sectionHeading, classCodeHeading) {
		group = value(formHeading)
	}
	key = cmp.Or(code, words.OneLine(cmp.Or(value(subjectCodeHeading), subject)+" "+group))
	return strings.ToLower(key), cmp.Or(words.OneLine(subject+" "+group), code)
}

func (t *schoolSheet) teachers(row formats.Row) (teachers []Teacher) {
	list := func(h heading) []string {
		return strings.FieldsFunc(t.value(row, h), func(r rune) bool { return r == ';' || r == '|' })
	}
	names, logins, emails := list(teacherHeading), list(teacherLoginHeading), list(teacherEmailHeading)
	if whole := t.value(row, teacherFirstNameHeading) + " " + t.value(row, teacherLastNameHeading); whole != " " {
		names = []string{whole}
	}
	nth := func(list []string, i int) string { return strings.TrimSpace(formats.Row{Cells: list}.Cell(i)) }
	for i := range max(len(names), len(logins), len(emails)) {
		teachers = append(teachers, Teacher{nth(names, i), nth(logins, i), nth(emails, i)})
	}
	return teachers
}

// classesWithTeachersApart finds the names that stand for several classes, since their teachers have
// different students. Teachers who have the same students share a class.
func (t *schoolSheet) classesWithTeachersApart() map[string]bool {
	type taught struct{ class, teacher string }
	pupilsOf := map[taught]map[string]bool{}
	for _, row := range t.rows {
		key, _ := t.class(row)
		teachers := t.teachers(row)
		if len(teachers) == 0 || t.value(row, classCodeHeading) != "" {
			continue
		}
		by := taught{key, strings.ToLower(teachers[0].Label())}
		if pupilsOf[by] == nil {
			pupilsOf[by] = map[string]bool{}
		}
		pupilsOf[by][t.text(row, numberHeading)] = true
	}
	split, others := map[string]bool{}, map[string]map[string]bool{}
	for by, pupils := range pupilsOf {
		if others[by.class] != nil && !maps.Equal(others[by.class], pupils) {
			split[by.class] = true
		}
		others[by.class] = pupils
	}
	return split
}
