package settings

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
)

// rules is the form's fields, and the draft that they change.
type rules struct {
	draft   *sheet.Draft
	shape   int         // the sheet's, when the draft was taken
	marks   model.Marks // likewise
	numbers ui.Numbers
	refusal error // why the draft could not be applied

	added       string // the id of the newest row, which takes the focus
	customScale bool
	// mustPass holds the categories whose pass fields were asked for, which stay even while both hold 0.
	mustPass map[string]bool
	terms    termsForm
	years    []protocol.SchoolYear // none until the server has answered

	// What these ask for is worked out from the course as it is when they are applied.
	closing   map[string]bool // by the period's id: true closes it, and false reopens it
	placeWork bool            // work that has no period gets one by its due date
}

func newRules(s *sheet.Sheet) *rules {
	return &rules{
		draft: s.Draft(), shape: s.Shape, marks: s.Course.Marks,
		mustPass: map[string]bool{}, closing: map[string]bool{},
	}
}

func (r *rules) changed() bool { return len(r.closing) > 0 || r.placeWork || len(r.draft.Ops()) > 0 }

// draw takes what leads from the periods to their grades.
func (r *rules) draw(periodGrades g.Node) g.Node {
	course := &r.draft.Course
	return g.Group{
		ui.Card(say.Text("Course"), ui.TextField(say.Text("Course name"), &course.Name, h.Required()),
			r.creditsAndGPA()),
		ui.Card(say.Text("Categories and weights"), r.categories()),
		ui.Card(say.Text("Grading periods"), r.periods(), periodGrades),
		r.lettersOrMarks(),
		ui.Card(say.Text("Late work and low scores"), r.adjustments()),
		ui.Card(say.Text("What students see"),
			ui.Checkbox(say.Text("Hide new assignments until I post them"), &course.HideNew),
			ui.Checkbox(say.Text("Hide all scores and totals from students"), &course.HideGrades)),
	}
}

func (r *rules) adjustments() g.Node {
	course := &r.draft.Course
	field := func(label string, value *model.Decimal) g.Node {
		return ui.Field(label, r.numbers.Decimal(label, value))
	}
	return g.Group{
		ui.Row(
			field(say.Text("Late penalty, % of the maximum"), &course.Late.Percent),
			g.If(course.Late.PerDay, field(say.Text("At most, % (0 for no limit)"), &course.Late.Cap))),
		ui.Checkbox(say.Text("Take the penalty for each day late"), &course.Late.PerDay),
		ui.Row(field(say.Text("Minimum score, % (0 for none)"), &course.MinimumScore)),
		ui.Hint(say.Text("What you typed is always kept. " +
			"Curves come first, then the late penalty, then the minimum, then drops.")),
	}
}

// rowButton adds or removes a row of a table. Number fields are known by their
// rows, so whatever is half typed in them would end up in the wrong one.
func (r *rules) rowButton(icon ui.Icon, label string, change func(), more ...g.Node) g.Node {
	click := ui.OnClick(func() {
		change()
		r.numbers = ui.Numbers{}
	})
	return h.Td(ui.IconButton(icon, label, ui.ShapesForm, g.Group(more), click))
}
