package periods

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/periodgrade"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/shared/model"
)

// comments is the state of the page's comment fields.
type comments struct {
	// typed holds what is not saved yet, by the student's id. The page's form keeps it on the device meanwhile.
	typed map[string]*typedComment
	// focused is the student whose field takes the focus whenever stamp changes.
	focused string
	stamp   int
}

type typedComment struct {
	seen    model.PeriodGrade
	text    string
	refusal error
}

func (p *periods) commentField(i int, name string) g.Node {
	student, text := p.rows[i].student, p.rows[i].grade.Comment
	if !p.c.May(access.Teach) {
		return h.P(h.Class("prose"), g.Text(text))
	}
	var refusal error
	if typed := p.typed[student.ID]; typed != nil {
		text, refusal = typed.text, typed.refusal
	}
	next := p.rows[min(i+1, len(p.rows)-1)].student
	key := func(e *ui.Event) {
		if e.Key == "Enter" && e.Ctrl {
			e.Prevent = true
			if p.saveComment(student) {
				p.focus(next)
			}
		}
	}
	return h.Div(
		h.Textarea(h.Aria("label", say.Text("Comment for {{student}}", name)), h.Rows("2"), ui.Holds(text),
			g.If(p.focused == student.ID, ui.Focus(p.stamp)), g.If(refusal != nil, h.Aria("invalid", "true")),
			ui.On("input", func(e *ui.Event) { p.typing(student).text = e.Value }),
			ui.On("focusout", func(*ui.Event) { p.saveComment(student) }),
			ui.On("keydown", key)),
		ui.Problem(refusal))
}

func (p *periods) focus(student model.Student) { p.focused, p.stamp = student.ID, p.stamp+1 }

// typing returns a student's unsaved comment, which starts from the saved one.
func (p *periods) typing(student model.Student) *typedComment {
	if p.typed[student.ID] == nil {
		seen := p.c.PeriodGrade(p.id, student.ID)
		p.typed[student.ID] = &typedComment{seen: seen, text: seen.Comment}
	}
	return p.typed[student.ID]
}

// saveComment reports whether nothing of the student's is left unsaved.
func (p *periods) saveComment(student model.Student) bool {
	typed := p.typed[student.ID]
	if typed == nil {
		return true
	}
	edited := typed.seen
	edited.Comment = typed.text
	label := say.Text("the comment for {{student}}", student.Name)
	if typed.refusal = periodgrade.Amend(p.c.Sheet, label, typed.seen, edited); typed.refusal != nil {
		return false
	}
	delete(p.typed, student.ID)
	if len(p.typed) == 0 {
		p.c.Forms.Clear(p.c.Forms.OnPage)
	}
	return true
}

func (p *periods) bankMenu(student model.Student) g.Node {
	c, comment := p.c, p.c.PeriodGrade(p.id, student.ID).Comment
	item := func(reusable model.BankComment) g.Node {
		text := periodgrade.Worded(reusable, student)
		return c.Dialogs.Item(text, func() {
			typed := p.typing(student)
			typed.text = periodgrade.Followed(typed.text, text)
			p.saveComment(student)
			p.focus(student)
		}, h.Class("reusable"))
	}
	add := func() {
		c.Did(say.Text("Added the comment to the bank."), periodgrade.AddToBank(c, "", comment, student))
	}
	bank := periodgrade.Bank(c.Book, "")
	return g.Group{
		g.Map(bank, item),
		g.If(len(bank) > 0, h.Hr()),
		c.Dialogs.Item(say.Text("Add this comment to the bank"), add,
			g.If(!periodgrade.IsNewToBank(c.Book, "", comment, student), h.Disabled())),
		g.If(len(bank) > 0,
			c.Dialogs.Item(say.Text("Remove from the bank…"), func() { periodgrade.Open(c, p.id, student.ID) })),
	}
}
