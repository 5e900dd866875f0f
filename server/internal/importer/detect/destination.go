package detect

import (
	"slices"
	"strings"

	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// destination is what is known of the course that a file is for. For a new course it is empty.
type destination struct {
	course model.Course
	// work holds the names of its assignments in lower case, and alike the same squashed.
	work, alike vocabulary
	// namesakes counts its assignments by their keys in work.
	namesakes map[string]int
	// parts holds the squashed names of its periods and categories.
	parts vocabulary
}

func destinationOf(book *model.Book) *destination {
	d := &destination{work: vocabulary{}, alike: vocabulary{}, parts: vocabulary{}, namesakes: map[string]int{}}
	if book == nil {
		return d
	}
	d.course = book.Course
	for _, a := range book.Assignments {
		d.work[workKey(a.Name)], d.alike[words.Squash(a.Name)] = true, true
		d.namesakes[workKey(a.Name)]++
	}
	for _, p := range book.Periods {
		d.parts[words.Squash(p.Name)] = true
	}
	for _, c := range book.Categories {
		d.parts[words.Squash(c.Name)] = true
	}
	return d
}

func workKey(name string) string { return strings.ToLower(words.OneLine(narrow(name))) }

// hasWork reports whether the course has an assignment of exactly that name, but for letter case.
func (d *destination) hasWork(name string) bool { return d.work[workKey(name)] }

// hasLetter reports whether text is a letter of the course's scale.
func (d *destination) hasLetter(text string) bool {
	isLetter := func(band model.Band) bool { return strings.EqualFold(band.Letter, text) }
	return slices.ContainsFunc(d.course.Scale.OrDefault(), isLetter)
}
