// Package sheet is one course as a teacher has it open: its objects in order,
// everyone's totals, what is being typed, and the changes that can be undone.
// It draws nothing, and is used from one goroutine.
package sheet

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"sync"
	"time"

	"gradebook/app/internal/drafts"
	"gradebook/app/internal/say"
	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Source is a course whose edits show at once and can be taken back: a replica.Course.
type Source interface {
	persist.Source
	Edit(fn func(persist.Tx) error) (undo []persist.Op, err error)
}

// Sheet follows a Source. What it shows changes only in Refresh and in its own
// edits, so an edit knows exactly what its author had in front of them.
type Sheet struct {
	ID string
	// Book must not be changed. Its Course has no ID while the device lacks the course.
	*model.Book
	// Person is the account, as the course knows it.
	Person    access.Person
	Members   []kinds.Member
	Conflicts []ledger.Dispute
	// Revision grows with every change; Shape, with every change but to a score, a pick, a rating,
	// a mark of attendance or a seat.
	Revision, Shape int
	// Clock gives the time in the device's zone.
	Clock func() time.Time

	source  Source
	account string
	// The latest known of every student and assignment, deleted ones included.
	students     map[string]model.Student
	assignments  map[string]model.Assignment
	rows         map[string]int // indexes into the Book's lists
	columns      map[string]int
	namesakes    map[string]int  // how many students have each name
	disputed     map[string]bool // by object id
	sections     []string
	periods      map[string]int
	periodGrades map[periodStudent]int
	groups       map[workGroup][]string // student ids
	sharing      Sharing
	unread       map[string]func() []any // the scores that are not in the Book yet, by student
	totals
	undecided
	typing
	done, undone, shelved []step

	mu    sync.Mutex
	heard []persist.Change
}

// Open starts following a course for an account.
func Open(source Source, course, account string) *Sheet {
	s := Glance(source, course, account)
	s.ReadScores()
	return s
}

// Glance is Open for a page that shows a few students at first, through the sheet's own methods.
// Nothing else may be given the sheet until ReadScores.
func Glance(source Source, course, account string) *Sheet {
	s := &Sheet{ID: course, Book: &model.Book{}, source: source, account: account, Clock: time.Now,
		students: map[string]model.Student{}, assignments: map[string]model.Assignment{}}
	s.KeepDraftsIn(drafts.Open(drafts.NoDevice{}, account))
	source.Subscribe(func(changes []persist.Change) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.heard = append(s.heard, changes...)
	})
	s.Read(func(tx persist.Tx) {
		s.deferReading(tx)
		s.loadOutline(tx)
		s.loadConflicts(tx)
		s.loadUndecided(tx)
	})
	return s
}

// Read reads the course's objects. They are in memory, so its only failure is to lack the course.
func (s *Sheet) Read(read func(persist.Tx)) {
	_ = s.source.View(context.Background(), func(tx persist.Tx) error {
		read(tx)
		return nil
	})
}

// Refresh takes in what has changed.
func (s *Sheet) Refresh() {
	s.mu.Lock()
	changes := s.heard
	s.heard = nil
	s.mu.Unlock()
	if len(changes) == 0 {
		return
	}
	s.Revision++
	// News can come out of order, so it says only where to look.
	s.Read(func(tx persist.Tx) {
		reshaped, onlyScores := false, true
		for _, change := range changes {
			if kinds.Of(change.Kind).ByStudent() != nil {
				s.loadRecord(tx, change.Kind, change.ID)
				continue
			}
			onlyScores = onlyScores && change.Kind == kinds.ScoreKind
			switch change.Kind {
			case kinds.ScoreKind:
				s.loadScore(tx, change.ID)
			case kinds.ConflictKind, kinds.TrashKind:
			case kinds.ErasureKind:
				s.forgetErased(tx)
				reshaped = true
			default:
				reshaped = true
			}
		}
		if reshaped {
			s.loadOutline(tx)
		}
		s.loadConflicts(tx)
		if !onlyScores {
			s.loadUndecided(tx)
		}
	})
}

func (s *Sheet) loadScore(tx persist.Tx, id string) {
	s.readScoresOf(kinds.StudentOf(kinds.ScoreKind.Name, id))
	score, err := persist.Of[model.Score](tx).Retrieve(id)
	if err != nil {
		score = model.Score{ID: id}
		score.Derive()
		delete(s.Scores, score.Cell())
	} else {
		s.SetScore(score)
	}
	if s.assignments[score.Assignment].Curve.Kind == model.ScaleToTop {
		s.forgetTotals()
	} else {
		delete(s.standings, score.Student)
	}
}

func (s *Sheet) loadOutline(tx persist.Tx) {
	before := s.Book
	s.Book, _ = ledger.LoadOutline(tx, s.ID)
	s.Scores = before.Scores
	kinds.ShareByStudent(s.Book, before)
	s.Members, _ = persist.Of[kinds.Member](tx).All(persist.Order{Field: "id"})
	s.Person = access.Member(s.Member(s.account))
	s.rows, s.columns, s.namesakes = map[string]int{}, map[string]int{}, map[string]int{}
	for i, student := range s.Students {
		s.students[student.ID], s.rows[student.ID] = student, i
		s.namesakes[student.Name]++
	}
	for i, assignment := range s.Assignments {
		s.assignments[assignment.ID], s.columns[assignment.ID] = assignment, i
	}
	s.indexSections()
	s.indexPeriods()
	s.indexGroups()
	s.forgetErasedDrafts(tx)
	s.Shape++
	s.forgetTotals()
}

// Exists reports whether the device has the course.
func (s *Sheet) Exists() bool { return s.Course.ID != "" }

// May reports whether the account may do something in the course as it is now.
func (s *Sheet) May(action access.Action) bool { return s.Person.May(action, access.Course(s.Course)) }

// Student returns a student, and whether they are still in the course.
func (s *Sheet) Student(id string) (model.Student, bool) {
	_, present := s.rows[id]
	return s.students[id], present
}

// Distinction is what tells a student from a classmate of the same name; "" if there is none such.
func (s *Sheet) Distinction(student model.Student) string {
	if s.namesakes[student.Name] < 2 {
		return ""
	}
	place := say.Text("no. {{number}}", strconv.Itoa(s.rows[student.ID]+1))
	return cmp.Or(student.Number, student.Email, student.Section, place)
}

// Assignment returns an assignment, and whether it is still in the course.
func (s *Sheet) Assignment(id string) (model.Assignment, bool) {
	_, present := s.columns[id]
	return s.assignments[id], present
}

// Category returns a category, or a zero one.
func (s *Sheet) Category(id string) model.Category {
	return find(s.Categories, func(c model.Category) bool { return c.ID == id })
}

// Period returns a period, or a zero one.
func (s *Sheet) Period(id string) model.Period {
	if i, found := s.periods[id]; found {
		return s.Periods[i]
	}
	return model.Period{}
}

// Member returns a member of the course's staff, or a zero one.
func (s *Sheet) Member(login string) kinds.Member {
	return find(s.Members, func(m kinds.Member) bool { return m.Login == login })
}

func find[T any](list []T, matches func(T) bool) (found T) {
	if i := slices.IndexFunc(list, matches); i >= 0 {
		return list[i]
	}
	return found
}
