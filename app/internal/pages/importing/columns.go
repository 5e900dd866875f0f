package importing

import (
	"cmp"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/internal/preview"
)

var roleNames = map[preview.Role]message.Key{
	preview.Name:      "Full name",
	preview.FirstName: "First name",
	preview.LastName:  "Last name",
	preview.Number:    "Student id",
	preview.Email:     "E-mail address",
	preview.Username:  "Username",
	preview.Section:   "Section",
	preview.Maximum:   "Maximum of the scores before it",
	preview.Comment:   "Comments on the scores before it",
	preview.Ignored:   "Nothing",
	preview.SystemKey: "The system's own id",
}

func (c cards) columns() g.Node {
	columns := urgentFirst(c.answer.Columns, func(column preview.Column) bool {
		return column.Role != preview.Ignored || column.Undecided || c.choices.use(column.Index) != ""
	})
	title := say.Text("Columns")
	head := ui.Head(ui.Column("In the file"), ui.Column("Taken for"), ui.NumberColumn("Out of"))
	return ui.Card(title, h.ID("import-columns"), c.otherPoints(), paged(c.tables, title, head, columns, c.columnRow))
}

// otherPoints asks for one maximum for all the columns that lack one.
func (c cards) otherPoints() g.Node {
	chosen := c.choices
	if len(c.answer.Unknown()) == 0 && !chosen.OtherPoints.Valid && chosen.numbers.Err() == nil {
		return nil
	}
	return h.Div(h.Class("row"),
		h.Span(ui.Text("Where the file does not say, assignments are out of")),
		chosen.numbers.Optional(say.Text("Out of, where the file does not say"), &chosen.OtherPoints))
}

func (c cards) columnRow(column preview.Column) g.Node {
	title := cmp.Or(column.Header, say.Text("Column {{letters}}", preview.Letters(column.Index)))
	chooser := ui.Chooser(c.use(column), c.uses(column), func(use string) { c.choices.setUse(column.Index, use) },
		h.Aria("label", say.Text("{{column}} is taken for", title)))
	var why, points, was g.Node
	if column.Why != "" {
		why = h.Small(g.Text(say.Sentence(say.Message(column.SaidWhy()))))
	}
	if column.Remembered {
		why = h.Small(ui.Text("As last time."))
	}
	if column.Role == preview.Scores {
		points = c.pointsField(column)
	}
	if column.OldPoints.Valid {
		was = h.Small(ui.Text("was {{maximum}}", say.Number(column.OldPoints)))
	}
	return h.Tr(h.ID("column-"+strconv.Itoa(column.Index)),
		h.Td(ui.Bold(title), h.Small(g.Text(column.Sample))),
		h.Td(chooser, why),
		h.Td(h.Class("number"), points, was))
}

// use is what a column is taken for.
func (c cards) use(column preview.Column) string {
	if chosen := c.choices.use(column.Index); chosen != "" && c.outdated {
		return chosen
	}
	if column.Role == preview.Scores {
		return scoresFor + cmp.Or(column.Assignment, preview.AddNew)
	}
	return string(column.Role)
}

// uses lists what a column can be taken for.
func (c cards) uses(column preview.Column) []ui.Choice {
	fresh := say.Text("New assignment")
	if column.Assignment == "" && column.Name != "" {
		fresh = say.Text("New assignment: {{name}}", column.Name)
	}
	uses := []ui.Choice{{Value: scoresFor + preview.AddNew, Label: fresh}}
	for _, a := range c.course.Assignments {
		uses = append(uses, ui.Choice{Value: scoresFor + a.ID, Label: say.Text("Scores for {{assignment}}", a.Name)})
	}
	for _, role := range append(preview.Roles(), preview.SystemKey) {
		choosable := role == preview.Ignored || role != preview.SystemKey && !c.answer.Listed
		if role != preview.Scores && (choosable || role == column.Role) {
			uses = append(uses, ui.Choice{Value: string(role), Label: say.Text(roleNames[role])})
		}
	}
	return uses
}

func (c cards) pointsField(column preview.Column) g.Node {
	typed := c.choices.typedPoints
	text, isTyped := typed[column.Index]
	if !isTyped {
		text = column.Points.String()
	}
	_, err := parseMaximum(text)
	restoreIfEmpty := func(*ui.Event) {
		if strings.TrimSpace(typed[column.Index]) == "" {
			delete(typed, column.Index)
		}
	}
	return h.Input(h.Class("number"), h.InputMode("decimal"), h.AutoComplete("off"),
		h.Aria("label", say.Text("{{assignment}} is out of", column.Name)), h.Placeholder(say.Text("out of")),
		ui.Holds(text), g.If(err != nil, h.Aria("invalid", "true")),
		ui.On("input", func(e *ui.Event) { typed[column.Index] = e.Value }),
		ui.On("focusout", restoreIfEmpty))
}
