package matching

import (
	"slices"
	"strings"

	"gradebook/shared/model"
)

// roll has the names and addresses of a course's students, to tell whether an id has led to the wrong one.
type roll struct {
	Speller
	names, emails map[string]bool
}

func (decompose Speller) newRoll(students []model.Student) roll {
	r := roll{decompose, map[string]bool{}, map[string]bool{}}
	for i := range students {
		r.names[r.NameKey(students[i].Name)], r.emails[strings.ToLower(students[i].Email)] = true, true
	}
	return r
}

// speaksAgainst reports whether a row's name or address is not that of the student whose number it has.
func (r roll) speaksAgainst(p Person, s *model.Student) bool {
	sameEmail := p.Email != "" && strings.EqualFold(p.Email, s.Email)
	otherEmail := p.Email != "" && s.Email != "" && !sameEmail
	switch name := r.NameKey(p.Name); {
	case p.Email != "" && !sameEmail && r.emails[strings.ToLower(p.Email)]:
		return true
	case p.Nameless || !HasName(s):
		return otherEmail
	case name == r.NameKey(s.Name):
		return false
	case r.names[name]:
		return true
	case sameEmail:
		return false
	case otherEmail:
		return true
	}
	// Bob Smith may be Robert Smith, but a number that could be a count of rows is too little to go on.
	const countDigits = 3
	shared, _ := r.sharedWords(p.Name, s.Name)
	return !r.SameName(p.Name, s.Name) && (shared == 0 || len(s.Number) <= countDigits)
}

// HasName reports whether a student's name does more than repeat their id, address or username.
func HasName(s *model.Student) bool {
	return s.Name != s.Number && s.Name != s.Email && s.Name != s.External["username"]
}

// SameName reports whether two names differ at most in spelling, or in further names that one of them has.
func (decompose Speller) SameName(a, b string) bool {
	shared, fewest := decompose.sharedWords(a, b)
	return shared > 0 && shared == fewest || decompose.NameKey(a) == decompose.NameKey(b)
}

// sharedWords counts the words of the shorter name that the other has too, and all its words.
func (decompose Speller) sharedWords(a, b string) (shared, fewest int) {
	shorter, longer := strings.Fields(decompose.NameKey(a)), strings.Fields(decompose.NameKey(b))
	if len(shorter) > len(longer) {
		shorter, longer = longer, shorter
	}
	for _, word := range shorter {
		if slices.Contains(longer, word) {
			shared++
		}
	}
	return shared, len(shorter)
}
