package detect

import (
	"slices"
	"strconv"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
)

// ask leaves a close call to the person, and returns their answer or else the first option's value.
// The column may be nil. Its label completes the topic, so that the answer holds wherever the column stands.
func (g *grid) ask(topic string, c *column, text message.Message, options ...preview.Option) string {
	const most = 20
	id := topic
	if c != nil {
		id += ":" + c.squashed
		if g.find(c.squashed) != c || c.squashed == "" {
			id += ":" + strconv.Itoa(c.at+1)
		}
	}
	q := g.choices.Ask(id, text, options...)
	if c != nil {
		q.Column = c.at + 1
	}
	switch asked := g.Report.Questions; {
	case slices.ContainsFunc(asked, func(other preview.Question) bool { return other.ID == id }):
	case len(asked) < most:
		g.Report.Questions = append(asked, q)
	default:
		g.notice("More of this file is in doubt than can be asked about. Check what each column is taken for.")
	}
	return q.Assumed
}

func option(value string, label message.Key, args ...any) preview.Option {
	return preview.NewOption(value, message.New(label, args...))
}

// either puts the assumed one of two options first.
func either[T any](assumeFirst bool, first, second T) []T {
	if assumeFirst {
		return []T{first, second}
	}
	return []T{second, first}
}

var roleAnswers = map[preview.Role]message.Key{
	preview.Scores:  "Scores",
	preview.Name:    "Students' names",
	preview.Number:  "Student ids",
	preview.Ignored: "Something else: leave it out",
}

// askRole gives a column one of the roles, the first unless the person says otherwise.
func (g *grid) askRole(c *column, roles ...preview.Role) {
	c.role = roles[0]
	if _, chosen := g.choices.Roles[c.at+1]; chosen {
		return
	}
	var options []preview.Option
	for _, role := range roles {
		options = append(options, option(string(role), roleAnswers[role]))
	}
	text := message.New("What does the column {{label}} hold? It has values such as {{value}}.",
		words.Quote(c.name()), words.Quote(c.values.distinct[0]))
	switch c.role = preview.Role(g.ask("column", c, text, options...)); {
	case c.role != preview.Ignored:
		c.why = ""
	case c.role != roles[0]:
		c.why = whyChosen
	}
}

// askAboutDoubts asks about each column whose clues were evenly balanced.
func (g *grid) askAboutDoubts() {
	for _, c := range g.columns {
		switch {
		case !c.doubted:
		case c.role == preview.Scores:
			g.askRole(c, preview.Scores, preview.Ignored)
		default:
			g.askRole(c, preview.Ignored, preview.Scores)
		}
	}
}
