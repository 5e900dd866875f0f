// Package standards reads a file of learning standards: Canvas's outcomes CSV, or a CASE JSON package.
// It checks that they make a tree, and leaves comparing that with a course to package plan.
package standards

import (
	"cmp"
	"strings"
	"unicode"

	"gradebook/internal/message"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

const (
	// maxInFile is above what a course holds, since one part of a file can be imported alone.
	maxInFile = 20_000
	maxDepth  = 20
)

// List is what a file says.
type List struct {
	Format message.Message
	// Title is "" if the file does not name itself.
	Title string
	// Items are in reading order: each comes just before those inside it.
	Items []Item
	// Mastery is zero unless all the file's standards are rated alike.
	Mastery model.Mastery
	Notices []message.Message
}

// Item is one standard. Its ID and Parent are the file's own, and may be any text.
type Item struct {
	model.Standard
	// Depth is 0 at the top.
	Depth int
	// where names its row or its entry, for an error.
	where message.Message
}

// Read returns nil, and no error, for a file of any other kind. The content is what formats.Read made of the data.
func Read(data []byte, content formats.Content) (*List, error) {
	for _, table := range content.Tables {
		if header := findHeader(table.Rows); header >= 0 {
			return readCanvas(table, header)
		}
	}
	if content.Course == nil && mentionsCASE(data) {
		return readCASE(data)
	}
	return nil, nil
}

func (l *List) note(notice message.Message) { l.Notices = append(l.Notices, notice) }

func (l *List) noteGuess(guessed bool) {
	if guessed {
		l.note(message.New("The file is not in Unicode, so check that its accents have come out right."))
	}
}

func (item *Item) fault(cause error) error {
	return message.Error("{{where}}: {{cause}}", item.where, cause)
}

func (item *Item) lacksParent(id string) error {
	return item.fault(message.Error("it is inside {{id}}, which is not in the file", message.Quoted(id)))
}

// describe fits the file's texts to a standard. What is too long for a name is kept whole as the description.
func (item *Item) describe(code, name, description string) {
	code, name, description = words.OneLine(clean(code)), clean(name), clean(description)
	if len([]rune(code)) > model.MaxIDLength {
		code, name = "", code+" "+name
	}
	item.Code, item.Name = code, words.Shorten(words.OneLine(name), model.MaxNameLength)
	if item.Name != words.OneLine(name) && !strings.Contains(description, name) {
		description = strings.TrimSpace(name + "\n" + description)
	}
	if words.OneLine(description) != item.Name {
		item.Description = words.Shorten(description, model.MaxTextLength)
	}
}

// clean leaves only what can be seen, and line breaks.
func clean(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return r
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r):
			return -1
		}
		return r
	}, text))
}

// arrange checks that items, whose ids differ, make a tree. It lists them with siblings in the order given.
func (l *List) arrange(items []Item) error {
	if len(items) == 0 {
		return message.Error("the file has no standards")
	}
	byID, children := map[string]*Item{}, map[string][]*Item{}
	for i := range items {
		item := &items[i]
		byID[item.ID], children[item.Parent] = item, append(children[item.Parent], item)
	}
	for i := range items {
		if err := checkAncestors(&items[i], byID); err != nil {
			return err
		}
	}
	var add func(parent string, depth int)
	add = func(parent string, depth int) {
		for _, item := range children[parent] {
			item.Depth = depth
			l.Items = append(l.Items, *item)
			add(item.ID, depth+1)
		}
	}
	add("", 0)
	return nil
}

func checkAncestors(item *Item, byID map[string]*Item) error {
	seen := map[*Item]bool{item: true}
	for at := item; at.Parent != ""; at = byID[at.Parent] {
		switch parent := byID[at.Parent]; {
		case parent == nil:
			return at.lacksParent(at.Parent)
		case seen[parent]:
			return parent.fault(message.Error("{{name}} is inside itself",
				message.Quoted(cmp.Or(parent.Code, parent.Name))))
		default:
			seen[parent] = true
		}
	}
	if len(seen) > maxDepth {
		return item.fault(message.Error("it is more than the limit of {{limit}} levels deep", maxDepth))
	}
	return nil
}

func tooMany(count int) error {
	return message.Plural(count, "the file has {{count}} standard; the limit is {{limit}}",
		"the file has {{count}} standards; the limit is {{limit}}", maxInFile).Err()
}

func (l *List) noteSeveralParents(count int) {
	if count > 0 {
		l.note(message.Plural(count, "{{count}} standard is in several groups, and goes only in the first.",
			"{{count}} standards are in several groups, and go only in the first."))
	}
}

func (l *List) noteRetired(count int) {
	if count > 0 {
		l.note(message.Plural(count, "{{count}} standard is marked as deleted, and is left out.",
			"{{count}} standards are marked as deleted, and are left out."))
	}
}
