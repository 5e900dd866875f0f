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

// Limits on a school's file.
const (
	maxPupils     = 20_000
	maxClasses    = 5000
	maxEnrolments = 200_000
)

// School is what a school's file says about its students and classes.
type School struct {
	Pupils    []*Pupil
	Classes   []*Class
	Guardians []*Guardian
	// RowPerClass says that the file has a student only as a member of their classes.
	RowPerClass bool
	Skipped     []preview.Skip
	Notices     []message.Message
	// Unsure has whatever numbers and names the skipped rows have. Those students may be in any class.
	Unsure []model.Student

	pupils     map[string]*Pupil
	classes    map[string]*Class
	guardians  map[string]*Guardian
	enrolments int
}

// Stay is when someone is at the school, or in a class. Either day may be empty.
type Stay struct {
	Joined, Left string
	// Gone says that it has ended, on whatever day.
	Gone bool
}

// Pupil is one of the school's students.
type Pupil struct {
	Number, Name, Email string
	YearGroup, Homeroom string
	External            model.External
	Stay
}

// Class is a group of students with their teachers, the main one first.
type Class struct {
	// Key is how the next file will name the same class.
	Key, Name  string
	External   model.External
	Teachers   []Teacher
	Enrolments []Enrolment
}

// Teacher has whichever of these the file gives.
type Teacher struct{ Name, Login, Email string }

// Enrolment puts a Pupil in a class. Someone who left and came back may have two.
type Enrolment struct {
	Number   string
	External model.External
	Stay
}

// ReadSchool reads a OneRoster package, or else the first table that has a column of numbers and one of names.
func ReadSchool(content formats.Content) (*School, error) {
	s := &School{pupils: map[string]*Pupil{}, classes: map[string]*Class{}, guardians: map[string]*Guardian{}}
	read := s.readSheet
	if slices.ContainsFunc(content.Tables, hasSourcedIDs) {
		read = s.readOneRoster
	}
	if err := read(content.Tables); err != nil {
		return nil, err
	}
	switch {
	case len(s.Pupils) == 0 && len(s.Skipped) > 0:
		return nil, message.Error("none of its students can be read; {{place}}: {{cause}}",
			s.Skipped[0].WherePhrase, s.Skipped[0].WhyPhrase)
	case len(s.Pupils) == 0:
		return nil, message.Error("it lists no students")
	case len(s.Pupils) > maxPupils:
		return nil, message.Error("it has more than the limit of {{limit}} students", maxPupils)
	case len(s.Classes) > maxClasses:
		return nil, message.Error("it has more than the limit of {{limit}} classes", maxClasses)
	case s.enrolments > maxEnrolments:
		return nil, message.Error("it has more than the limit of {{limit}} enrolments", maxEnrolments)
	}
	for _, class := range s.Classes {
		class.dropTermDates()
	}
	return s, nil
}

func (s *School) skip(where, why message.Message, who model.Student) {
	s.Skipped = append(s.Skipped,
		preview.Skip{Where: where.String(), WherePhrase: where, Why: why.String(), WhyPhrase: why, Lost: true})
	s.Unsure = append(s.Unsure, who)
}

// roundedNumber is what a spreadsheet makes of a long one.
var roundedNumber = regexp.MustCompile(`^\d(?:[.,]\d+)?[Ee]\+\d+$`)

// addPupil adds someone, or fills in what their earlier rows left out.
func (s *School) addPupil(p Pupil) error {
	switch {
	case p.Number == "":
		return message.Error("{{name}} has no student number", words.Quote(p.Name))
	case roundedNumber.MatchString(p.Number):
		return message.Error("a spreadsheet has rounded the number to {{number}}: format that column as text", p.Number)
	}
	known := s.pupils[p.Number]
	if known == nil && p.Name == "" {
		return message.Error("the student {{number}} has no name", words.Quote(p.Number))
	} else if known == nil {
		s.pupils[p.Number], s.Pupils = &p, append(s.Pupils, &p)
		return nil
	}
	if p.Name != "" && p.Name != known.Name && !words.Speller.SameName(p.Name, known.Name) {
		return message.Error("{{name}} has the number {{number}}, which an earlier row gives to {{other}}",
			words.Quote(p.Name), words.Quote(p.Number), words.Quote(known.Name))
	}
	known.Email, known.YearGroup = cmp.Or(known.Email, p.Email), cmp.Or(known.YearGroup, p.YearGroup)
	known.Homeroom = cmp.Or(known.Homeroom, p.Homeroom)
	if !p.Gone && (p.Left == "" || known.Left != "" && p.Left > known.Left) { // they came back
		known.Stay = p.Stay
	}
	return nil
}

// class returns the class with a key, which it adds if it is new.
func (s *School) class(key, name string) *Class {
	if s.classes[key] == nil {
		s.classes[key] = &Class{Key: key, Name: words.Shorten(name, model.MaxNameLength)}
		s.Classes = append(s.Classes, s.classes[key])
	}
	return s.classes[key]
}

func (s *School) enrol(class *Class, enrolment Enrolment) {
	class.Enrolments = append(class.Enrolments, enrolment)
	s.enrolments++
}

// maxTeachers is far more than a class has, and far fewer than a course may have on its staff.
const maxTeachers = 20

func (c *Class) addTeacher(teacher Teacher) {
	if teacher != (Teacher{}) && len(c.Teachers) < maxTeachers && !slices.Contains(c.Teachers, teacher) {
		c.Teachers = append(c.Teachers, teacher)
	}
}

// dropTermDates removes the days that most of a class shares. They are when the class
// starts and ends, and would otherwise withdraw everyone just as their report cards are due.
func (c *Class) dropTermDates() {
	starts, ends := map[string]int{}, map[string]int{}
	for _, e := range c.Enrolments {
		starts[e.Joined]++
		ends[e.Left]++
	}
	first, last := usualDay(starts, len(c.Enrolments)), usualDay(ends, len(c.Enrolments))
	for i := range c.Enrolments {
		c.Enrolments[i].keepWithin(first, last)
	}
}

func usualDay(counts map[string]int, all int) string {
	for day, count := range counts {
		if count > 1 && 2*count > all {
			return day
		}
	}
	return ""
}

// keepWithin forgets the days that are no later than a class's first, or no earlier than its last.
func (s *Stay) keepWithin(first, last string) {
	if s.Joined <= first {
		s.Joined = ""
	}
	if last != "" && s.Left >= last && !s.Gone {
		s.Left = ""
	}
}

// Label is what to call the teacher.
func (t Teacher) Label() string { return cmp.Or(t.Name, t.Login, t.Email) }
