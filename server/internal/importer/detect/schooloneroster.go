package detect

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"gradebook/internal/message"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

func hasSourcedIDs(t formats.Table) bool {
	_, columns := allRecordsOf(t)
	return columns != nil
}

// schoolPackage is a OneRoster package with all its records, those that are to be deleted too.
type schoolPackage struct {
	oneRoster
	users, classes, courses, terms map[string]record
	// pupils has each user who is a student, by sourcedId. It is nil for one whose row was skipped.
	pupils map[string]*Pupil
}

func (r record) gone() bool { return r.is("status", "tobedeleted") || r.is("status", "inactive") }

func (r record) place(file string) message.Message {
	return message.New("{{file}}, row {{row}}", file, strconv.Itoa(r.Number))
}

func (s *School) readOneRoster(tables []formats.Table) error {
	files, err := rosterFiles(tables)
	if err != nil {
		return err
	}
	p := schoolPackage{files, files.byID("users"), files.byID("classes"), files.byID("courses"),
		files.byID("academicsessions"), map[string]*Pupil{}}
	s.readUsers(p)
	s.readAgents(p)
	teacherFirst := func(r record) bool { return r.is("role", "teacher") && r.is("primary", "true") }
	for _, first := range []bool{true, false} {
		for _, r := range files["enrollments"] {
			if teacherFirst(r) != first {
				continue
			}
			if err := s.readEnrollment(p, r); err != nil {
				who := model.Student{Number: numberOf(p.users[r.get("usersourcedid")])}
				s.skip(r.place("enrollments.csv"), message.Of(err), who)
			}
		}
	}
	s.Classes = slices.DeleteFunc(s.Classes, func(c *Class) bool { return len(c.Enrolments) == 0 })
	return nil
}

var neededForRoster = map[string][]string{
	"users":       {"sourcedId", "givenName", "familyName"},
	"classes":     {"sourcedId", "title"},
	"enrollments": {"classSourcedId", "userSourcedId", "role"},
	"roles":       {"userSourcedId", "role"},
}

func rosterFiles(tables []formats.Table) (oneRoster, error) {
	files := oneRoster{}
	for _, t := range tables {
		name := strings.TrimSuffix(words.Squash(t.Name), "csv")
		if len(tables) == 1 {
			name = "users"
		}
		if name == "manifest" && slices.ContainsFunc(t.Rows, saysRosterIsDelta) {
			return nil, message.Error("this OneRoster package holds only changes: export a bulk one instead")
		}
		records, columns := allRecordsOf(t)
		files[name] = records
		for _, needed := range neededForRoster[name] {
			if columns[words.Squash(needed)] == 0 {
				return nil, message.Error("{{file}} has no column {{column}}", name+".csv", needed)
			}
		}
	}
	if len(files["users"]) == 0 {
		return nil, message.Error("the OneRoster package has no users.csv, or nobody in it")
	}
	if files["users"][0].columns["role"] == 0 && len(files["roles"])+len(files["enrollments"]) == 0 {
		return nil, message.Error("users.csv does not say who is a student: import the whole zip file")
	}
	return files, nil
}

func saysRosterIsDelta(row formats.Row) bool {
	rosterFiles := []string{"fileusers", "fileclasses", "fileenrollments"}
	return slices.Contains(rosterFiles, words.Squash(row.Cell(0))) && words.Squash(row.Cell(1)) == "delta"
}

func numberOf(user record) string { return plainID(cmp.Or(user.get("identifier"), user.id())) }

func (r record) person() (p Person) {
	p.setName("", r.namePart("givenname"), r.namePart("familyname"))
	return p
}

// studentIDs says who is a student, and whether they still are. Version 1.1 has that in users.csv and 1.2 in roles.csv.
func (p schoolPackage) studentIDs() (stillAStudent map[string]bool) {
	stillAStudent = map[string]bool{}
	for _, r := range p.oneRoster["users"] {
		if r.is("role", "student") {
			stillAStudent[r.id()] = true
		}
	}
	for _, r := range p.oneRoster["roles"] {
		if user := r.get("usersourcedid"); r.is("role", "student") {
			stillAStudent[user] = stillAStudent[user] || !r.gone()
		}
	}
	for _, r := range p.oneRoster["enrollments"] {
		user := r.get("usersourcedid")
		if len(p.oneRoster["roles"]) == 0 && p.users[user].get("role") == "" && r.is("role", "student") {
			stillAStudent[user] = true
		}
	}
	return stillAStudent
}

func (s *School) readUsers(p schoolPackage) {
	students := p.studentIDs()
	for _, r := range p.oneRoster["users"] {
		still, isStudent := students[r.id()]
		if !isStudent {
			continue
		}
		person := r.person()
		yearGroup, _, _ := strings.Cut(r.get("grades"), ",")
		pupil := Pupil{Number: numberOf(r), Name: person.Name, Email: r.get("email"), External: person.External,
			YearGroup: strings.TrimLeft(yearGroup, "0"), Stay: Stay{Gone: r.gone() || !still}}
		keepSourced(&pupil.External, external.OneRoster, r.id())
		keepSourced(&pupil.External, external.Username, r.get("username"))
		if err := s.addPupil(pupil); err != nil {
			s.skip(r.place("users.csv"), message.Of(err), model.Student{Number: pupil.Number, Name: pupil.Name})
			p.pupils[r.id()] = nil
			continue
		}
		p.pupils[r.id()] = s.pupils[pupil.Number]
	}
}

func (s *School) readEnrollment(p schoolPackage, r record) error {
	classID, userID := r.get("classsourcedid"), r.get("usersourcedid")
	described, hasClass := p.classes[classID]
	user, hasUser := p.users[userID]
	pupil, isStudent := p.pupils[userID]
	teaches := r.is("role", "teacher")
	switch {
	case !teaches && !r.is("role", "student"), described.gone(), r.gone() && (teaches || !hasClass || !hasUser):
		return nil
	case !hasClass:
		return message.Error("the class {{id}} is not in classes.csv", words.Quote(classID))
	case !hasUser:
		return message.Error("the user {{id}} is not in users.csv", words.Quote(userID))
	case !teaches && !isStudent:
		return message.Error("{{name}} is enrolled as a student, but is not one", words.Quote(user.person().Name))
	case teaches && (user.gone() || described.is("classtype", "homeroom")), !teaches && pupil == nil:
		return nil
	case teaches:
		s.classOf(p, described).addTeacher(Teacher{user.person().Name, user.get("username"), user.get("email")})
		return nil
	}
	stay, err := p.stay(r, described)
	if err != nil {
		return err
	}
	if described.is("classtype", "homeroom") {
		if !stay.Gone && (stay.Left == "" || pupil.Homeroom == "") {
			pupil.Homeroom = described.get("title")
		}
		return nil
	}
	enrolment := Enrolment{Number: pupil.Number, Stay: stay}
	keepSourced(&enrolment.External, external.OneRosterEnrollment, r.id())
	s.enrol(s.classOf(p, described), enrolment)
	return nil
}

func (s *School) classOf(p schoolPackage, r record) *Class {
	title := cmp.Or(r.get("title"), p.courses[r.get("coursesourcedid")].get("title"), r.get("classcode"), r.id())
	class := s.class(r.id(), title)
	class.External = r.classIDs()
	return class
}

// stay leaves out the days that only say when the class's terms start and end.
func (p schoolPackage) stay(enrollment, class record) (Stay, error) {
	begin, end := enrollment.get("begindate"), enrollment.get("enddate")
	for _, text := range []string{begin, end} {
		if text != "" && readDate(text) == "" {
			return Stay{}, errNoDay(text)
		}
	}
	stay := Stay{Joined: readDate(begin), Left: readDate(end), Gone: enrollment.gone()}
	var days []string
	for id := range strings.SplitSeq(class.get("termsourcedids"), ",") {
		term := p.terms[strings.TrimSpace(id)]
		if first, last := readDate(term.get("startdate")), readDate(term.get("enddate")); first != "" && last != "" {
			days = append(days, first, last)
		}
	}
	if len(days) > 0 {
		stay.keepWithin(slices.Min(days), slices.Max(days))
	}
	if after, err := time.Parse(time.DateOnly, stay.Left); err == nil { // OneRoster's end is exclusive
		stay.Left = after.AddDate(0, 0, -1).Format(time.DateOnly)
	}
	return stay, nil
}
