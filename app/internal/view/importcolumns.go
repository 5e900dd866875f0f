package view

import (
	"cmp"
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/ui"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

var columnUses = map[preview.Role]string{
	preview.Name: "Full name", preview.FirstName: "First name", preview.LastName: "Last name", preview.Number: "Student id",
	preview.Email: "E-mail address", preview.Username: "Username", preview.Section: "Section",
	preview.Maximum: "Maximum of the scores before it", preview.Comment: "Comments on the scores before it",
	preview.Ignored: "Nothing", preview.SystemKey: "The system's own id",
}

// scoresFor starts the value of a choice that sends a column to an assignment.
const scoresFor = "scores:"

func (p *importer) columnsCard() g.Node {
	answer := p.answer
	columns := urgentFirst(answer.Columns, func(c preview.Column) bool {
		return c.Role != preview.Ignored || c.Undecided || p.choices.Roles[c.Index] != ""
	})
	return ui.Card("Columns", h.ID("import-columns"),
		g.If(len(answer.Unknown()) > 0 || p.choices.OtherPoints.Valid || p.numbers.Err() != nil, h.Div(h.Class("row"),
			h.Span(g.Text("Where the file does not say, assignments are out of")),
			p.numbers.Optional("Out of, where the file does not say", &p.choices.OtherPoints))),
		paged(p, "Columns", ui.Columns("In the file", "Taken for", "#Out of"), columns, p.columnRow))
}

func (p *importer) columnRow(c preview.Column) g.Node {
	title := cmp.Or(c.Header, "Column "+preview.Letters(c.Index))
	use := string(c.Role)
	if c.Role == preview.Scores {
		use = scoresFor + cmp.Or(c.Assignment, preview.AddNew)
	}
	if role := p.choices.Roles[c.Index]; role != "" && (p.err != nil || p.waiting()) { // the answer does not know of it
		use = cmp.Or(when(role == preview.Scores, scoresFor+p.choices.Assignments[c.Index]), string(role))
	}
	return h.Tr(h.ID(fmt.Sprint("column-", c.Index)),
		h.Td(h.Strong(g.Text(title)), h.Small(g.Text(c.Sample))),
		h.Td(ui.Chooser(use, p.uses(c), func(use string) { p.takeColumn(c, use) }, h.Aria("label", title+" is taken for")),
			g.If(c.Why != "", h.Small(g.Text(ui.Sentence(c.Why))))),
		h.Td(h.Class("number"), g.If(c.Role == preview.Scores, p.pointsField(c)),
			g.If(c.OldPoints.Valid, h.Small(g.Text("was "+c.OldPoints.String())))))
}

// uses lists what a column can be taken for.
func (p *importer) uses(c preview.Column) []ui.Choice {
	choices := []ui.Choice{{Value: scoresFor + preview.AddNew, Label: joined(": ", "New assignment", when(c.Assignment == "", c.Name))}}
	for _, a := range p.target().Assignments {
		choices = append(choices, ui.Choice{Value: scoresFor + a.ID, Label: "Scores for " + a.Name})
	}
	for _, role := range append(preview.Roles(), preview.SystemKey) {
		if role != preview.Scores && (role == c.Role || role == preview.Ignored || role != preview.SystemKey && !p.answer.Listed) {
			choices = append(choices, ui.Choice{Value: string(role), Label: columnUses[role]})
		}
	}
	return choices
}

func (p *importer) takeColumn(c preview.Column, use string) {
	delete(p.choices.Assignments, c.Index)
	delete(p.choices.Roles, c.Index)
	if assignment, scores := strings.CutPrefix(use, scoresFor); scores {
		for other, chosen := range p.choices.Assignments {
			if chosen == assignment && assignment != preview.AddNew {
				delete(p.choices.Assignments, other) // the later choice wins
			}
		}
		p.choices.Roles[c.Index], p.choices.Assignments[c.Index] = preview.Scores, assignment
	} else if role := preview.Role(use); role != preview.SystemKey {
		p.choices.Roles[c.Index] = role
	}
}

func (p *importer) pointsField(c preview.Column) g.Node {
	text, typed := p.typedPoints[c.Index]
	if !typed {
		text = c.Points.String()
	}
	_, err := parseMaximum(text)
	return h.Input(h.Class("number"), h.InputMode("decimal"), h.AutoComplete("off"), h.Aria("label", c.Name+" is out of"), ui.Holds(text), h.Placeholder("out of"),
		g.If(err != nil, h.Aria("invalid", "true")),
		ui.On("input", func(e *ui.Event) { p.typedPoints[c.Index] = e.Value }),
		ui.On("focusout", func(*ui.Event) {
			if strings.TrimSpace(p.typedPoints[c.Index]) == "" {
				delete(p.typedPoints, c.Index)
			}
		}))
}

// points returns the maximums that are typed, and an error if one is not a number.
func (p *importer) points() (points map[int]model.Decimal, err error) {
	points = map[int]model.Decimal{}
	for index, text := range p.typedPoints {
		if maximum, parseErr := parseMaximum(text); parseErr == nil {
			points[index] = maximum
		} else if strings.TrimSpace(text) != "" {
			err = parseErr
		}
	}
	return points, err
}

func parseMaximum(text string) (model.Decimal, error) {
	maximum, err := model.ParseDecimal(strings.Replace(strings.TrimSpace(text), ",", ".", 1))
	if err == nil && maximum < 0 {
		err = fmt.Errorf("a maximum cannot be %s", maximum)
	}
	return maximum, err
}
