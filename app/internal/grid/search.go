package grid

import (
	"slices"
	"strings"
	"unicode/utf8"

	"gradebook/app/internal/say"
	"gradebook/shared/model"
)

// Matches reports whether every word searched for is in the student's name, number or address.
func Matches(student model.Student, search string) bool {
	if search == "" {
		return true
	}
	about := Fold(student.Name + " " + student.Number + " " + student.Email)
	for word := range strings.FieldsSeq(Fold(search)) {
		if !strings.Contains(about, word) {
			return false
		}
	}
	return true
}

// The accents that say.Decompose parts from their letters.
const firstAccent, lastAccent = 0x300, 0x36f

var (
	accented   = []rune("àáâãäåāăąçćčďđèéêëēėęěğìíîïīıłñńňòóôõöøōőřśşšșťțùúûüūůűýÿźżž")
	unaccented = []rune("aaaaaaaaacccddeeeeeeeegiiiiiilnnnoooooooorssssttuuuuuuuyyzzz")
)

// Fold drops case and accents, so that "zoe" finds Zoë.
func Fold(text string) string {
	if len(text) != utf8.RuneCountInString(text) { // it asks the browser, which plain letters are spared
		text = say.Decompose(text)
	}
	return strings.Map(func(r rune) rune {
		if r < accented[0] {
			return r
		}
		if r >= firstAccent && r <= lastAccent {
			return -1
		}
		if i := slices.Index(accented, r); i >= 0 {
			return unaccented[i]
		}
		return r
	}, strings.ToLower(text))
}
