package exchange

import (
	"fmt"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// pairing joins the things in a file to those in a course, each at most once.
type pairing struct {
	// partner holds, for each thing in the file, its place in the course or unpaired.
	partner []int
	taken   []bool
}

const (
	unpaired = -1
	// apart is a thing in the file that is not to be paired.
	apart = -2
)

func newPairing(inFile, inCourse int) *pairing {
	return &pairing{slices.Repeat([]int{unpaired}, inFile), make([]bool, inCourse)}
}

func (p *pairing) join(file, course int) { p.partner[file], p.taken[course] = course, true }

// group is the unpaired things that share a key.
type group struct{ file, course []int }

// groups gathers what is unpaired by key. An empty key matches nothing.
func (p *pairing) groups(fileKey, courseKey func(int) string) map[string]group {
	groups := map[string]group{}
	for i, partner := range p.partner {
		if partner != unpaired {
			continue
		}
		if key := fileKey(i); key != "" {
			groups[key] = group{file: append(groups[key].file, i)}
		}
	}
	for i, taken := range p.taken {
		if taken {
			continue
		}
		key := courseKey(i)
		if g, wanted := groups[key]; wanted {
			groups[key] = group{g.file, append(g.course, i)}
		}
	}
	return groups
}

// choose applies a person's choice of partner, an id among the course's or a word for none.
func (p *pairing) choose(file int, choice string, ids []string) error {
	if choice == preview.AddNew || choice == preview.LeaveOut {
		p.partner[file] = apart
		return nil
	}
	switch at := slices.Index(ids, choice); {
	case at < 0:
		return fmt.Errorf("is matched with %s, which is not in the course", quote(choice))
	case p.taken[at]:
		return fmt.Errorf("is matched with %s, which is already chosen for another", quote(choice))
	default:
		p.join(file, at)
		return nil
	}
}

// nameKey ignores case, accents, punctuation and the order of the names.
func nameKey(name string) string {
	list := words(strings.NewReplacer("'", "", "’", "").Replace(name))
	slices.Sort(list)
	return strings.Join(list, " ")
}

func bareNumber(s model.Student) string { return strings.TrimLeft(strings.ToLower(s.Number), "0") }

// studentKeys are the ways to recognise a student, surest first.
var studentKeys = []struct {
	match preview.Match
	key   func(model.Student) string
}{
	// Our own ids recur from course to course, so they count only with the name.
	{preview.ByID, func(s model.Student) string { return s.ID + "\n" + nameKey(s.Name) }},
	{preview.ByID, func(s model.Student) string { return s.External[KeyCanvas] }},
	{preview.ByID, func(s model.Student) string { return s.External[KeyOneRoster] }},
	{preview.ByID, func(s model.Student) string { return strings.ToLower(s.Number) }},
	{preview.ByID, bareNumber}, // a spreadsheet may have dropped the zeros
	{preview.ByID, func(s model.Student) string { return strings.ToLower(s.External[KeyUsername]) }},
	{preview.ByEmail, func(s model.Student) string { return strings.ToLower(s.Email) }},
	{preview.ByName, func(s model.Student) string { return strings.ToLower(oneLine(s.Name)) }},
	{preview.ByName, func(s model.Student) string { return nameKey(s.Name) }},
}

// matchStudents pairs a row with a student only where each is the other's one candidate.
func matchStudents(people []person, students []model.Student, choices map[int]string) (*pairing, []preview.Match, error) {
	pairs, matches := newPairing(len(people), len(students)), make([]preview.Match, len(people))
	ids := make([]string, len(students))
	for i, s := range students {
		ids[i] = s.ID
	}
	for i, p := range people {
		if choice := choices[p.row]; choice != "" {
			if err := pairs.choose(i, choice, ids); err != nil {
				return nil, nil, fmt.Errorf("row %d (%s) %w", p.row, p.Name, err)
			}
			matches[i] = map[string]preview.Match{preview.AddNew: preview.Added, preview.LeaveOut: preview.LeftOut}[choice]
			if pairs.partner[i] >= 0 {
				matches[i] = preview.ByChoice
			}
		}
	}
	for _, by := range studentKeys {
		for _, g := range studentGroups(pairs, people, students, by.key) {
			if len(g.file) == 1 && len(g.course) == 1 && (by.match == preview.ByID || !contradict(people[g.file[0]], students[g.course[0]], by.match)) {
				pairs.join(g.file[0], g.course[0])
				matches[g.file[0]] = by.match
			}
		}
	}
	markUnpaired(pairs, people, students, matches)
	return pairs, matches, nil
}

func studentGroups(pairs *pairing, people []person, students []model.Student, key func(model.Student) string) map[string]group {
	return pairs.groups(func(i int) string { return key(people[i].Student) }, func(i int) string { return key(students[i]) })
}

// contradict reports whether two records that share a name or an address carry different ids.
func contradict(p person, s model.Student, by preview.Match) bool {
	differ := bareNumber(p.Student) != "" && bareNumber(s) != "" && bareNumber(p.Student) != bareNumber(s)
	// Siblings may share an address.
	return differ && (by == preview.ByName || !p.nameless && nameKey(p.Name) != nameKey(s.Name))
}

// markUnpaired makes a row undecided if it still has a candidate, and otherwise new.
func markUnpaired(pairs *pairing, people []person, students []model.Student, matches []preview.Match) {
	for _, by := range studentKeys {
		for _, g := range studentGroups(pairs, people, students, by.key) {
			for _, i := range g.file {
				if len(g.course) > 0 {
					matches[i] = preview.Undecided
				}
			}
		}
	}
	for i, match := range matches {
		if match == "" {
			matches[i] = preview.Added
		}
	}
}

// systemID returns the id at the end of a Canvas or Blackboard header, which outlasts a change of title.
func systemID(header, opening string) string {
	if at := strings.LastIndex(header, opening); at >= 0 {
		return strings.Trim(header[at+1:], " )")
	}
	return ""
}

func workKeys() []func(model.Assignment) string {
	return []func(model.Assignment) string{
		func(a model.Assignment) string { return a.ID + "\n" + a.Name },
		func(a model.Assignment) string { return systemID(a.External[KeyCanvas], "(") },
		func(a model.Assignment) string { return systemID(a.External[KeyBlackboard], "|") },
		func(a model.Assignment) string { return a.External[KeyOneRoster] },
		func(a model.Assignment) string { return a.External[KeyMoodle] },
		func(a model.Assignment) string { return a.External[KeyBrightspace] },
		func(a model.Assignment) string { return oneLine(a.Name) },
		func(a model.Assignment) string { return looseTitle(a.Name) },
		func(a model.Assignment) string { return looseTitle(moodleActivity.ReplaceAllString(a.Name, "")) },
	}
}

// looseTitle makes "HW 1" and "hw1" one, but not "Quiz 1.1" and "Quiz 11".
func looseTitle(title string) string {
	key := ""
	for _, word := range words(title) {
		if key != "" && allDigits(key[len(key)-1:]) && allDigits(word[:1]) {
			key += "."
		}
		key += word
	}
	return key
}

// matchWork pairs columns with assignments. Those that share a name are paired
// in order, and only when the file and the course have as many of them.
func matchWork(list []work, assignments []model.Assignment, choices map[int]string) (pairs *pairing, undecided map[int]bool, err error) {
	pairs, undecided = newPairing(len(list), len(assignments)), map[int]bool{}
	ids := make([]string, len(assignments))
	for i, a := range assignments {
		ids[i] = a.ID
	}
	for i, w := range list {
		if choice := choices[w.column]; choice != "" {
			if err := pairs.choose(i, choice, ids); err != nil {
				return nil, nil, fmt.Errorf("the column %s %w", quote(w.Name), err)
			}
		}
	}
	keys := workKeys()
	for step, key := range keys {
		for _, g := range pairs.groups(func(i int) string { return key(list[i].Assignment) }, func(i int) string { return key(assignments[i]) }) {
			for n, i := range g.file {
				last := step == len(keys)-1
				switch {
				case len(g.course) != len(g.file):
					undecided[i] = undecided[i] || len(g.course) > 0 && !last
				// "Quiz: Week 1" may be "Week 1", but is not "Essay: Week 1".
				case !last || moodleActivity.MatchString(list[i].Name) != moodleActivity.MatchString(assignments[g.course[n]].Name):
					pairs.join(i, g.course[n])
				}
			}
		}
	}
	return pairs, undecided, nil
}
