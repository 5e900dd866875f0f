package store

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"gradebook/internal/matching"
	"gradebook/shared/persist"
)

// Names compares people's names whatever their case, accents and order.
var Names = matching.Speller(norm.NFKD.String)

// Search returns a test of whether every word that was typed starts a word in some details.
func Search(typed string) func(details ...string) bool {
	sought := Names.Words(typed)
	return func(details ...string) bool {
		text := " " + strings.Join(Names.Words(strings.Join(details, " ")), " ")
		return !slices.ContainsFunc(sought, func(word string) bool { return !strings.Contains(text, " "+word) })
	}
}

// Pupil is the school's own record of a student. A Link joins it to their row in a course.
type Pupil struct {
	Number    string `json:"number" persist:",key"`
	Name      string `json:"name"`
	Email     string `json:"email,omitzero"`
	YearGroup string `json:"year_group,omitzero"`
	// Homeroom is a name, and grants nothing by itself.
	Homeroom string `json:"homeroom,omitzero"`
	// Left is their last day at the school, or "".
	Left string `json:"left,omitzero"`
}

// Pupils returns every pupil by name, with those who have left.
func (tx *Tx) Pupils() ([]Pupil, error) { return byName(persist.Of[Pupil](tx).All()) }

// PupilsOfYearGroup is Pupils for one year group.
func (tx *Tx) PupilsOfYearGroup(yearGroup string) ([]Pupil, error) {
	return byName(persist.Of[Pupil](tx).Find(persist.Where("year_group", persist.Equal, yearGroup)))
}

// PupilsOfHomeroom is Pupils for one homeroom.
func (tx *Tx) PupilsOfHomeroom(homeroom string) ([]Pupil, error) {
	return byName(persist.Of[Pupil](tx).Find(persist.Where("homeroom", persist.Equal, homeroom)))
}

func byName(pupils []Pupil, err error) ([]Pupil, error) {
	keys := make(map[string]string, len(pupils))
	for _, pupil := range pupils {
		keys[pupil.Number] = strings.Join(Names.Words(pupil.Name), " ")
	}
	slices.SortFunc(pupils, func(a, b Pupil) int {
		return cmp.Or(cmp.Compare(keys[a.Number], keys[b.Number]), cmp.Compare(a.Number, b.Number))
	})
	return pupils, err
}
