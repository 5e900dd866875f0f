package detect

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// oneRoster is a package's records by file, such as "lineitems".
type oneRoster map[string][]record

// record is a row whose fields are read by name, since senders vary the order.
type record struct {
	formats.Row
	columns map[string]int
}

func (r record) text(name string) string { return r.Cell(r.columns[name] - 1) }
func (r record) get(name string) string  { return words.OneLine(r.text(name)) }
func (r record) id() string              { return r.get("sourcedid") }
func (r record) is(name, value string) bool {
	return words.Squash(r.get(name)) == value
}

// keepSourced keeps an id unless it is one of our own, which needs no keeping.
func keepSourced(kept *model.External, key, id string) {
	if external.OwnID(id) == "" {
		external.Set(kept, key, id)
	}
}

// neededColumns are those without which a file's records would be passed over unnoticed.
var neededColumns = map[string][]string{
	"users":       {"sourcedId"},
	"enrollments": {"sourcedId", "classSourcedId", "userSourcedId", "role"},
	"lineitems":   {"sourcedId"},
	"results":     {"sourcedId", "lineItemSourcedId", "studentSourcedId", "score"},
}

// findOneRoster returns nil if the tables are not a OneRoster package.
func findOneRoster(tables []formats.Table) (oneRoster, error) {
	bundle := oneRoster{}
	var fault error
	for _, t := range tables {
		name := strings.TrimSuffix(words.Squash(t.Name), "csv")
		records, columns := recordsOf(t)
		bundle[name] = records
		for _, needed := range neededColumns[name] {
			if columns[words.Squash(needed)] == 0 && fault == nil {
				fault = message.Error("{{file}} has no column {{column}}", t.Name, needed)
			}
		}
	}
	if len(bundle["users"])+len(bundle["lineitems"])+len(bundle["results"]) == 0 {
		return nil, nil
	}
	return bundle, fault
}

// recordsOf is allRecordsOf without those that are to be deleted.
func recordsOf(t formats.Table) (records []record, columns map[string]int) {
	records, columns = allRecordsOf(t)
	return slices.DeleteFunc(records, func(r record) bool { return r.is("status", "tobedeleted") }), columns
}

// allRecordsOf returns the rows below the one that names a sourcedId, and the columns that it names.
func allRecordsOf(t formats.Table) (records []record, columns map[string]int) {
	header := slices.IndexFunc(t.Rows[:min(len(t.Rows), headerSearch)], func(row formats.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return words.Squash(cell) == "sourcedid" })
	})
	if header < 0 {
		return nil, nil
	}
	columns = map[string]int{}
	for at, cell := range t.Rows[header].Cells {
		columns[words.Squash(cell)] = at + 1
	}
	records = make([]record, 0, len(t.Rows))
	for _, row := range t.Rows[header+1:] {
		records = append(records, record{row, columns})
	}
	return records, columns
}

func (o oneRoster) byID(file string) map[string]record {
	records := make(map[string]record, len(o[file]))
	for _, r := range o[file] {
		records[r.id()] = r
	}
	return records
}

// classes returns the ids of the package's classes and a distinct name for each.
func (o oneRoster) classes() (ids, names []string) {
	described, seen, used := o.byID("classes"), map[string]bool{}, map[string]bool{}
	for _, r := range slices.Concat(o["lineitems"], o["enrollments"]) {
		id := r.get("classsourcedid")
		if seen[id] {
			continue
		}
		name := cmp.Or(described[id].get("title"), id)
		if used[strings.ToLower(name)] {
			name += " (" + id + ")"
		}
		seen[id], used[strings.ToLower(name)] = true, true
		ids, names = append(ids, id), append(names, name)
	}
	if len(ids) == 0 {
		return []string{""}, []string{""}
	}
	return ids, names
}

func (o oneRoster) read(choices preview.Choices) (*Source, error) {
	if len(o["users"]) == 0 && !o.isDelta() {
		return nil, message.Error("the OneRoster package has no users.csv, so its students have no names")
	}
	ids, names := o.classes()
	// Classes with work come first, so there is no need to read them all to choose.
	if choices.Sheet == "" && len(names) > 1 {
		choices.Sheet = names[0]
	}
	readOne := func(i int, choices preview.Choices) (*Source, error) { return o.readClass(ids[i], choices) }
	s, err := readBest(classWording, names, choices, readOne)
	if err == nil && len(names) > 1 {
		s.notice(classWording.onlyOne, words.Quote(s.Report.Sheet), quoteAll(names))
	}
	return s, err
}

func (o oneRoster) readClass(id string, choices preview.Choices) (*Source, error) {
	s := &Source{style: numberStyle{point: true}}
	s.Report.SetFormat(message.Verbatim("OneRoster"))
	s.place = func(row int, w *Work) message.Message {
		return message.New("results.csv, row {{row}} ({{assignment}})", strconv.Itoa(row), w.Name)
	}
	class := o.byID("classes")[id]
	s.Course.Name = class.get("title")
	s.Course.External = class.classIDs()
	keepSourced(&s.Course.External, external.OneRoster, id) // classes.csv may lack it
	personAt, err := o.addStudents(s, id)
	if err != nil {
		return nil, err
	}
	if len(s.People) == 0 && len(o["lineitems"]) == 0 && len(o["classes"]) == 0 {
		return nil, message.Error("users.csv lists no students")
	}
	workAt, err := o.addLineItems(s, id, choices)
	if err != nil {
		return nil, err
	}
	if err := o.addUndescribed(s, personAt, workAt); err != nil {
		return nil, err
	}
	return s, o.addResults(s, personAt, workAt)
}

// classIDs are those of a class that an export hands back.
func (r record) classIDs() (ids model.External) {
	term, _, _ := strings.Cut(r.get("termsourcedids"), ",")
	keepSourced(&ids, external.OneRoster, r.id())
	keepSourced(&ids, external.OneRosterSchool, r.get("schoolsourcedid"))
	keepSourced(&ids, external.OneRosterCourse, r.get("coursesourcedid"))
	keepSourced(&ids, external.OneRosterTerm, term)
	return ids
}

// addStudents takes the class's enrolled students or, without enrollments, every
// student, and returns the place of each in s.People.
func (o oneRoster) addStudents(s *Source, class string) (map[string]int, error) {
	enrollments, students, personAt := map[string]string{}, map[string]bool{}, map[string]int{}
	for _, r := range o["enrollments"] {
		if r.get("classsourcedid") == class && r.is("role", "student") {
			enrollments[r.get("usersourcedid")] = r.id()
		}
	}
	for _, r := range o["roles"] {
		students[r.get("usersourcedid")] = students[r.get("usersourcedid")] || r.is("role", "student")
	}
	for _, r := range o["users"] {
		enrollment, enrolled := enrollments[r.id()]
		if !enrolled && (len(o["enrollments"]) > 0 || !r.is("role", "student") && !students[r.id()]) {
			continue
		}
		student := model.Student{ID: external.OwnID(r.id()), Number: r.get("identifier"), Email: r.get("email")}
		p := Person{Student: student, Row: r.Number}
		p.setName("", r.namePart("givenname"), r.namePart("familyname"))
		p.Name = cmp.Or(p.Name, r.id())
		keepSourced(&p.External, external.OneRoster, r.id())
		keepSourced(&p.External, external.OneRosterEnrollment, enrollment)
		keepSourced(&p.External, external.Username, r.get("username"))
		personAt[r.id()], s.People = len(s.People), append(s.People, p)
		if err := s.checkGrowing(); err != nil {
			return nil, err
		}
	}
	return personAt, nil
}

// addLineItems returns the place in s.Work of each wanted line item.
func (o oneRoster) addLineItems(s *Source, class string, choices preview.Choices) (map[string]int, error) {
	categories, workAt := o.byID("categories"), map[string]int{}
	for _, r := range o["lineitems"] {
		if r.get("classsourcedid") != class {
			continue
		}
		title := words.Shorten(cmp.Or(r.get("title"), r.id()), model.MaxNameLength)
		due := readDate(r.get("duedate"))
		w := Work{Assignment: model.Assignment{ID: external.OwnID(r.id()), Name: title, Due: due}}
		w.setMaximum(r.get("resultvaluemax"), s.style)
		category := categories[r.get("categorysourcedid")]
		w.InCategory.Name = category.get("title")
		w.InCategory.Weight, _ = model.ParseDecimal(category.get("weight"))
		keepSourced(&w.External, external.OneRoster, r.id())
		r.keepLineItemDetails(&w, s.Course.External[external.OneRosterTerm])
		if at := s.addWork(w, choices); at >= 0 {
			workAt[r.id()] = at
		}
		if err := s.checkGrowing(); err != nil {
			return nil, err
		}
	}
	return workAt, nil
}

func (o oneRoster) addResults(s *Source, personAt, workAt map[string]int) error {
	items, rowOf := o.byID("lineitems"), map[scoreKey]int{}
	for _, r := range o["results"] {
		item, student := r.get("lineitemsourcedid"), r.get("studentsourcedid")
		if _, listed := items[item]; !listed {
			why := message.New("{{id}} is not in lineItems.csv", words.Quote(item))
			s.Report.AddSkip(message.New("results.csv, row {{row}}", strconv.Itoa(r.Number)), why, true)
		}
		work, wanted := workAt[item]
		if !wanted {
			continue
		}
		entry := Entry{Work: work, Comment: r.text("comment"), row: r.Number, text: r.score()}
		person, enrolled := personAt[student]
		if !enrolled {
			why := message.New("{{id}} is not a student of this class", words.Quote(student))
			s.Report.AddSkip(s.Place(entry), why, true)
			continue
		}
		p, at := &s.People[person], scoreKey{person, work}
		if first, twice := rowOf[at]; twice {
			return message.Error(
				"results.csv: rows {{first}} and {{second}} both give {{student}} a score for {{assignment}}",
				strconv.Itoa(first), strconv.Itoa(r.Number), words.Quote(p.Name), words.Quote(s.Work[work].Name))
		}
		rowOf[at] = r.Number
		p.Entries = append(p.Entries, entry)
	}
	return nil
}

// score writes a result as a teacher would in a cell.
func (r record) score() string {
	score := cmp.Or(r.get("score"), r.get("textscore"))
	// Version 1.1 requires a score, so senders put 0 beside work that has none.
	ungraded := r.is("scorestatus", "notsubmitted") || r.is("scorestatus", "submitted")
	if ungraded && strings.Trim(score, "0.") == "" {
		score = ""
	}
	switch {
	case r.is("scorestatus", "exempt"):
		return string(model.Excused)
	case r.is("incomplete", "true") && score == "":
		return string(model.Incomplete)
	case r.is("missing", "true"):
		return strings.TrimSpace(score + " " + string(model.Missing))
	case r.is("late", "true"):
		return strings.TrimSpace(score + " " + string(model.Late))
	}
	return score
}
