package plan

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gradebook/internal/kinds"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/server/internal/importer/standards"
	"gradebook/shared/model"
)

const (
	maxStandards = 2000
	// importedPrefix starts the id of an imported standard. The rest is a hash of the file's own id for it.
	importedPrefix = "std-"
)

// standardsPlanner compares a file of standards with a course.
type standardsPlanner struct {
	*Plan
	choices preview.Choices
	// at has the index of each of the course's standards, and trashed the ids of those that were deleted.
	at      map[string]int
	trashed map[string]bool
	// typed has the indexes of those that came from no file and have not been matched, by typedKey.
	typed map[string]int
}

// Standards plans adding a file's standards to a course or, if that has no Book, making a course of them.
// It deletes nothing, and the same file changes nothing the second time.
func Standards(course Course, list *standards.List, fileTitle string, choices preview.Choices) (*Plan, error) {
	p := standardsPlanner{Plan: &Plan{before: course.Book}, choices: choices}
	if course.Book != nil {
		p.After = course.Book.Clone()
	} else {
		name := words.OneLine(cmp.Or(words.OneLine(choices.CourseName), list.Title, fileTitle, "Imported course"))
		p.After = &model.Book{
			Course: model.Course{Name: words.Shorten(name, model.MaxNameLength), Weighting: model.ByPoints},
		}
	}
	p.CourseName = p.After.Course.Name
	p.Columns, p.Students, p.Changes = []preview.Column{}, []preview.Student{}, []preview.Change{}
	p.Skipped = []preview.Skip{}
	p.SetFormat(list.Format)
	for _, notice := range list.Notices {
		p.AddNotice(notice)
	}
	p.index(course)
	p.addAll(p.chosenPart(list.Items))
	if count := len(p.After.Standards); count > maxStandards {
		return nil, message.Plural(count, "the course would have {{count}} standard; the limit is {{limit}}",
			"the course would have {{count}} standards; the limit is {{limit}}", maxStandards).Err()
	}
	p.takeMastery(list.Mastery)
	p.warnOfNewParents()
	return p.Plan, p.After.Validate()
}

func (p *standardsPlanner) index(course Course) {
	p.at, p.trashed, p.typed = map[string]int{}, map[string]bool{}, map[string]int{}
	for i, standard := range slices.Backward(p.After.Standards) {
		if p.at[standard.ID] = i; !strings.HasPrefix(standard.ID, importedPrefix) {
			p.typed[typedKey(standard)] = i
		}
	}
	for _, trash := range course.Trash {
		if kind, id := trash.Target(); kind == kinds.StandardKind.Name {
			p.trashed[id] = true
		}
	}
}

// typedKey is what a file's standard must share with a typed one to be taken for it.
// A code such as RL.7.1 is enough, but one such as 1.2 could be any list's.
func typedKey(s model.Standard) string {
	if words.HasDigit(s.Code) && strings.ContainsFunc(s.Code, unicode.IsLetter) {
		return strings.ToLower(s.Code)
	}
	return strings.ToLower(s.Code+"\n"+s.Name) + "\n" + s.Parent
}

// idFor is the same at each import, unless that id is in the trash.
func (p *standardsPlanner) idFor(item standards.Item) (id string, wasDeleted bool) {
	for again := 0; ; again++ {
		id = fmt.Sprintf("%s%.10x", importedPrefix, sha256.Sum256([]byte(strconv.Itoa(again)+" "+item.ID)))
		if !p.trashed[id] {
			_, present := p.at[id]
			return id, again > 0 && !present
		}
	}
}

func (p *standardsPlanner) ask(id string, text message.Message, options ...preview.Option) string {
	question := p.choices.Ask(id, text, options...)
	p.Questions = append(p.Questions, question)
	return question.Assumed
}

// chosenPart asks which of a long list's top groups is wanted, since a framework may cover every year of school.
func (p *standardsPlanner) chosenPart(items []standards.Item) []standards.Item {
	const long, mostParts = 100, 40
	var starts []int
	for i, item := range items {
		if item.Depth == 0 {
			starts = append(starts, i)
		}
	}
	if len(items) <= long || len(starts) < 2 || len(starts) > mostParts {
		return items
	}
	text, parts := message.New("Which part of the file does the course need?"), map[string][]standards.Item{}
	var options []preview.Option
	offer := func(value string, name any, part []standards.Item) {
		if len(part) <= maxStandards {
			parts[value], options = part, append(options, preview.NewOption(value,
				message.Plural(len(part), "{{name}} ({{count}} standard)", "{{name}} ({{count}} standards)", name)))
		}
	}
	if offer("all", message.New("All of it"), items); len(options) == 0 {
		text = message.New("The file has more than a course's limit of {{limit}} standards. Which part is needed?",
			maxStandards)
	}
	for n, end := range append(starts[1:], len(items)) {
		offer(strconv.Itoa(n+1), words.Excerpt(items[starts[n]].Name), items[starts[n]:end])
	}
	if len(options) == 0 {
		return items
	}
	return parts[p.ask("part", text, options...)]
}

// addsDeleted asks about standards that are in the trash. If all are, the import was undone or given up.
func (p *standardsPlanner) addsDeleted(items []standards.Item) bool {
	var names []string
	for _, item := range items {
		if _, deleted := p.idFor(item); deleted {
			names = append(names, words.Excerpt(cmp.Or(item.Code, item.Name)))
		}
	}
	if len(names) == 0 || len(names) == len(items) {
		return true
	}
	text := message.Plural(len(names), "{{standards}} was deleted from this course, but is in the file. What about it?",
		"{{count}} standards in the file were deleted from this course: {{standards}}. What about them?",
		firstFew(names))
	return p.ask("deleted-standards", text, preview.NewOption("skip", message.New("Leave out")),
		preview.NewOption("add", message.New("Add again, without earlier ratings"))) == "add"
}

func (p *standardsPlanner) addAll(items []standards.Item) {
	addsDeleted, last := p.addsDeleted(items), 0
	for _, standard := range p.After.Standards {
		last = max(last, standard.Position)
	}
	// ours gives the course's id for each of the file's. What is inside one that is left out goes to its parent.
	ours := map[string]string{}
	for _, item := range items {
		wanted, change := item.Standard, preview.NewStandard
		id, deleted := p.idFor(item)
		wanted.ID, wanted.Parent = id, ours[item.Parent]
		at, present := p.at[id]
		if twin, typed := p.typed[typedKey(wanted)]; typed && !present {
			delete(p.typed, typedKey(wanted))
			parent := wanted.Parent
			at, present, wanted = twin, true, p.After.Standards[twin] // it keeps the teacher's own words
			wanted.Parent = parent
		}
		switch {
		case present:
			wanted.Position, change = p.After.Standards[at].Position, preview.ChangedStandard
			if wanted == p.After.Standards[at] {
				change = preview.SameStandard
			}
			p.After.Standards[at] = wanted
		case deleted && !addsDeleted:
			ours[item.ID] = wanted.Parent
			continue
		default:
			last++
			wanted.Position = last
			p.After.Standards = append(p.After.Standards, wanted)
		}
		ours[item.ID] = wanted.ID
		p.Standards = append(p.Standards,
			preview.Standard{Code: wanted.Code, Name: wanted.Name, Depth: item.Depth, Change: change})
	}
}

// takeMastery never moves a result: the file's rules are only for a course that has no standards or rules yet.
func (p *standardsPlanner) takeMastery(rules model.Mastery) {
	if !rules.IsZero() && (p.before == nil || p.before.Course.Mastery.IsZero() && len(p.before.Standards) == 0) {
		p.After.Course.Mastery = rules
		p.AddNotice(message.New("The course takes its method and its names for levels from the file."))
	}
}

// warnOfNewParents names rated standards that gain others inside them, since their ratings stop counting.
func (p *standardsPlanner) warnOfNewParents() {
	if p.before == nil {
		return
	}
	affected := map[string]bool{}
	for _, student := range p.before.Students {
		for _, rating := range p.before.Ratings.Of(student.ID) {
			affected[rating.Standard] = affected[rating.Standard] || !rating.IsEmpty()
		}
	}
	var names []string
	for _, standard := range p.After.Standards {
		if affected[standard.Parent] {
			parent := p.After.Standards[p.at[standard.Parent]]
			affected[parent.ID], names = false, append(names, words.Excerpt(cmp.Or(parent.Code, parent.Name)))
		}
	}
	if len(names) > 0 {
		p.AddNotice(message.New("A standard with others inside it takes its result from them, "+
			"so the ratings on these will not count: {{standards}}.", firstFew(names)))
	}
}
