package plan

import (
	"slices"
	"strings"
	"unicode"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// Students type their own names into games and forms: "Maya", "JunP", "mokafor@…". Such a row is too unsure to be
// matched, and to add it would enrol the student twice.

// settleSimilar asks about the rows that would be new students, and resemble one whom the file otherwise lacks.
func (p *planner) settleSimilar(pairs *studentMatcher) {
	candidates, wanted := p.similarStudents(pairs)
	var rows []int
	var guesses []string
	for i, found := range candidates {
		switch {
		case len(found) == 1 && wanted[found[0]] == 1:
			rows = append(rows, i)
			theirs, ours := words.Quote(pairs.people[i].Name), words.Quote(pairs.students[found[0]].Name)
			guesses = append(guesses, theirs+" → "+ours)
		case len(found) > 0:
			pairs.matches[i] = preview.Undecided
		}
	}
	if len(rows) == 0 {
		return
	}
	text := message.Plural(len(rows),
		"{{count}} row matches nobody, but is close to a student in the course: {{guesses}}. Is it that student?",
		"{{count}} rows match nobody, but are close to students in the course: {{guesses}}. Are they those students?",
		guesses)
	answer := p.ask("similar-names", text,
		preview.NewOption("skip", message.New("Not sure: leave out until I choose")),
		preview.NewOption("same", message.New("Yes, the same")),
		preview.NewOption("add", message.Plural(len(rows), "No, add a new student", "No, add new students")))
	for _, i := range rows {
		switch answer {
		case "same":
			pairs.Join(i, candidates[i][0])
			pairs.matches[i] = preview.ByChoice
		case "skip":
			pairs.matches[i] = preview.Undecided
		}
	}
}

// similarStudents gives each row that would be new the unpaired students whom it resembles,
// and each student the count of such rows.
func (p *planner) similarStudents(pairs *studentMatcher) (candidates [][]int, wanted []int) {
	// Every row is compared with every student, and a file with hundreds of strangers is a list of new students.
	const mostRows = 200
	var rows []int
	for i, person := range pairs.people {
		if pairs.matches[i] == preview.Added && p.choices.Students[person.Row] == "" && person.ID == "" {
			rows = append(rows, i)
		}
	}
	if len(rows) == 0 || len(rows) > mostRows {
		return nil, nil
	}
	names := make([][]string, len(pairs.students))
	for at, s := range pairs.students {
		if !pairs.Taken[at] {
			names[at] = nameParts(s.Name)
		}
	}
	candidates, wanted = make([][]int, len(pairs.people)), make([]int, len(pairs.students))
	for _, i := range rows {
		name := nameParts(pairs.people[i].Name)
		for at := range pairs.students {
			if !pairs.Taken[at] && couldBe(&pairs.people[i], name, &pairs.students[at], names[at]) {
				candidates[i] = append(candidates[i], at)
				wanted[at]++
			}
		}
	}
	return candidates, wanted
}

// couldBe goes by the addresses if both have one, and otherwise by the parts of their names.
func couldBe(row *detect.Person, rowName []string, s *model.Student, name []string) bool {
	switch {
	case row.Number != "" && s.Number != "":
		return false
	case row.Email != "" && s.Email != "":
		theirs, ours := mailbox(row.Email), mailbox(s.Email)
		return theirs == ours || isMistyped(theirs, ours)
	case len(rowName) == 0 || len(name) == 0:
		return false
	}
	theirs, ours := strings.Join(rowName, ""), strings.Join(name, "")
	return shortens(theirs, name, false) || shortens(ours, rowName, false) || isMistyped(theirs, ours)
}

func mailbox(address string) string {
	before, _, _ := strings.Cut(strings.ToLower(address), "@")
	return before
}

// nameParts returns the words of a name, given names first, or of an address that stands for one.
// Names that are numbered, or longer than a person's, have none.
func nameParts(name string) []string {
	const mostParts = 6
	if strings.Contains(name, "@") {
		name = strings.TrimFunc(mailbox(name), unicode.IsDigit)
	} else if family, given, inverted := strings.Cut(name, ","); inverted {
		name = given + " " + family
	}
	if parts := words.Split(name); len(parts) <= mostParts && !words.HasDigit(name) {
		return parts
	}
	return nil
}

// shortens reports whether letters spell some of a name's parts, in any order, and the initials of others.
// At least one part must be whole, unless one has been already.
func shortens(letters string, parts []string, hasWhole bool) bool {
	if letters == "" {
		return hasWhole
	}
	for i, part := range parts {
		initial := string([]rune(part)[:1])
		afterInitial, begins := strings.CutPrefix(letters, initial)
		if !begins {
			continue
		}
		others := slices.Delete(slices.Clone(parts), i, i+1)
		afterPart, whole := strings.CutPrefix(letters, part)
		if whole && shortens(afterPart, others, hasWhole || part != initial) ||
			shortens(afterInitial, others, hasWhole) {
			return true
		}
	}
	return false
}

// isMistyped reports whether two long texts differ by one letter, or by two that have changed places.
// Texts that differ in a digit are numbered, and not mistyped.
func isMistyped(first, second string) bool {
	const shortest = 7
	a, b := []rune(first), []rune(second)
	if min(len(a), len(b)) < shortest {
		return false
	}
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return (len(a) <= 1 && len(b) <= 1 || swapped) && !words.HasDigit(string(a)+string(b))
}
