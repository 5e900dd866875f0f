package ui

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/shared/model"
)

// Field puts a label over a control.
func Field(label string, control ...g.Node) g.Node {
	return h.Label(h.Class("field"), h.Span(g.Text(label)), g.Group(control))
}

// TextField is a labelled line of text.
func TextField(label string, text *string, more ...g.Node) g.Node {
	return Field(label, h.Input(Bind(text), g.Group(more), h.AutoComplete("off")))
}

// PasswordField keeps what is typed out of the page's HTML. Its purpose is "current-password" or "new-password".
func PasswordField(label, purpose string, text *string, more ...g.Node) g.Node {
	return Field(label, h.Input(h.Type("password"), h.AutoComplete(purpose), h.Required(), g.If(*text == "", Holds("")),
		On("input", func(e *Event) { *text = e.Value }), g.Group(more)))
}

// TextArea is a labelled box of text.
func TextArea(label string, text *string, more ...g.Node) g.Node {
	return Field(label, h.Textarea(Bind(text), g.Group(more), h.Rows("3")))
}

// Switch is a labelled checkbox that reports each change.
func Switch(label string, on bool, set func(bool), more ...g.Node) g.Node {
	return h.Label(h.Class("check"), h.Input(h.Type("checkbox"), Holds(strconv.FormatBool(on)), g.Group(more),
		On("input", func(e *Event) { set(e.Checked) })), h.Span(g.Text(label)))
}

// Checkbox is a Switch for a bool.
func Checkbox(label string, on *bool, more ...g.Node) g.Node {
	return Switch(label, *on, func(checked bool) { *on = checked }, more...)
}

// Choice is one of the values on offer.
type Choice struct{ Value, Label string }

// Chooser is a drop-down list that reports each change.
func Chooser(chosen string, choices []Choice, set func(string), more ...g.Node) g.Node {
	return h.Select(Holds(chosen), On("input", func(e *Event) { set(e.Value) }), g.Group(more),
		g.Map(choices, func(c Choice) g.Node { return h.Option(h.Value(c.Value), g.Text(c.Label)) }))
}

// SelectField is a labelled Chooser for a string.
func SelectField[T ~string](label string, chosen *T, choices ...Choice) g.Node {
	return Field(label, Chooser(string(*chosen), choices, func(value string) { *chosen = T(value) }, h.Aria("label", label)))
}

// Radios offers choices that should all be in sight.
func Radios[T ~string](legend string, chosen *T, choices ...Choice) g.Node {
	return h.FieldSet(h.Legend(g.Text(legend)), g.Map(choices, func(c Choice) g.Node {
		return h.Label(h.Class("check"), h.Input(h.Type("radio"), h.Name(legend), Holds(strconv.FormatBool(*chosen == T(c.Value))),
			On("input", func(*Event) { *chosen = T(c.Value) })), h.Span(g.Text(c.Label)))
	}))
}

// Numbers keeps what is typed in a form's number fields, which is not always a number yet.
// Each field is known by a name that is also its label for screen readers.
type Numbers struct {
	typed    map[string]string
	problems map[string]error
}

// Err reports the first field that does not hold a number.
func (n *Numbers) Err() error {
	if len(n.problems) == 0 {
		return nil
	}
	name := slices.Min(slices.Collect(maps.Keys(n.problems)))
	return errors.New(name + ": " + n.problems[name].Error())
}

// Optional is a field for a decimal that may be left empty.
func (n *Numbers) Optional(name string, value *model.NullDecimal, more ...g.Node) g.Node {
	return n.input(name, value.String(), more, func(text string) error {
		number, err := parse(text)
		*value = model.NullDecimal{Decimal: number, Valid: text != "" && err == nil}
		return err
	})
}

// Decimal is a field for a decimal, in which empty is 0.
func (n *Numbers) Decimal(name string, value *model.Decimal, more ...g.Node) g.Node {
	return n.input(name, value.String(), more, func(text string) error {
		number, err := parse(text)
		if err == nil {
			*value = number
		}
		return err
	})
}

// Whole is a field for a count, in which empty is 0.
func (n *Numbers) Whole(name string, value *int, more ...g.Node) g.Node {
	return n.input(name, strconv.Itoa(*value), more, func(text string) error {
		number, err := strconv.Atoi(cmp.Or(text, "0"))
		if err != nil {
			return errors.New("type a whole number")
		}
		*value = number
		return nil
	})
}

// Parsed is a field for a decimal that may be left empty, which the caller reads.
func (n *Numbers) Parsed(name string, value *model.NullDecimal, read func(string) (model.NullDecimal, error), more ...g.Node) g.Node {
	return n.input(name, value.String(), more, func(text string) error {
		number, err := read(text)
		if err == nil {
			*value = number
		}
		return err
	})
}

func parse(text string) (model.Decimal, error) {
	return model.ParseDecimal(strings.Replace(cmp.Or(strings.TrimSpace(strings.TrimSuffix(text, "%")), "0"), ",", ".", 1))
}

func (n *Numbers) input(name, shown string, more []g.Node, set func(text string) error) g.Node {
	if typed, edited := n.typed[name]; edited {
		shown = typed
	}
	return h.Input(h.Class("number"), h.InputMode("decimal"), h.AutoComplete("off"), h.Aria("label", name), Holds(shown),
		g.If(n.problems[name] != nil, h.Aria("invalid", "true")), g.Group(more),
		On("focusout", func(*Event) {
			if n.problems[name] == nil {
				delete(n.typed, name) // from now on it shows the value, whoever changes that
			}
		}),
		On("input", func(e *Event) {
			if n.typed == nil {
				n.typed, n.problems = map[string]string{}, map[string]error{}
			}
			n.typed[name] = e.Value
			if n.problems[name] = set(strings.TrimSpace(e.Value)); n.problems[name] == nil {
				delete(n.problems, name)
			}
		}))
}
