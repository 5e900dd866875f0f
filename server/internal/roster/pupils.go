package roster

import (
	"strings"

	"gradebook/internal/message"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Validate reports the first thing wrong with a pupil.
func Validate(p store.Pupil) error {
	if strings.Trim(p.Number, "/. ") == "" { // dots or a slash alone could not be part of an address
		return message.Error("there is no student number")
	}
	for _, group := range []string{p.YearGroup, p.Homeroom} {
		if (model.Student{ID: "any", Name: "any", Section: group}).Validate() != nil {
			return message.Error("a year group or homeroom is one line of at most {{limit}} characters",
				model.MaxNameLength)
		}
	}
	return model.Student{ID: "any", Name: p.Name, Number: p.Number, Email: p.Email, Left: p.Left}.Validate()
}

// register finds the school's pupils by their numbers.
type register struct {
	byNumber map[string]store.Pupil
	byBare   map[string][]string
}

func loadPupils(tx *store.Tx) (register, error) {
	pupils, err := persist.Of[store.Pupil](tx).All()
	r := register{map[string]store.Pupil{}, map[string][]string{}}
	for _, pupil := range pupils {
		r.put(pupil)
	}
	return r, err
}

func (r register) put(pupil store.Pupil) {
	if _, known := r.byNumber[pupil.Number]; !known {
		r.byBare[bare(pupil.Number)] = append(r.byBare[bare(pupil.Number)], pupil.Number)
	}
	r.byNumber[pupil.Number] = pupil
}

// typedAs finds the pupil with a number, or else the only one whose number differs just in how it is written.
func (r register) typedAs(number string) (store.Pupil, bool) {
	pupil, found := r.byNumber[number]
	if near := r.byBare[bare(number)]; !found && number != "" && len(near) == 1 {
		return r.byNumber[near[0]], true
	}
	return pupil, found
}

func (r register) clone() register {
	copied := register{map[string]store.Pupil{}, map[string][]string{}}
	for _, pupil := range r.byNumber {
		copied.put(pupil)
	}
	return copied
}

// meantBy finds the pupil whom a file means. A spreadsheet may have dropped a number's zeros, but then the name agrees.
func (r register) meantBy(number, name string) (store.Pupil, bool) {
	pupil, found := r.typedAs(number)
	if found && (pupil.Number == number || store.Names.SameName(pupil.Name, name)) {
		return pupil, true
	}
	return store.Pupil{}, false
}
