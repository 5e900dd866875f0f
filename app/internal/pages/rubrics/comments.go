package rubrics

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/periodgrade"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
)

type typedComment struct {
	// seen is the pick as it was when typing began, so that a colleague's comment since then is not written over.
	seen    model.Pick
	text    string
	refusal error
}

func (p *marking) comment(at int, pick model.Pick, locked bool) g.Node {
	criterion := &p.rubric.Criteria[at]
	text := pick.Comment
	var refusal error
	if typed := p.typed[criterion.ID]; typed != nil {
		text, refusal = typed.text, typed.refusal
	} else if locked {
		return g.If(text != "", h.P(h.Class("prose remark"), g.Text(text)))
	}
	key := func(e *ui.Event) {
		if e.Prevent = e.Key == "Escape" || e.Key == "Enter" && !e.Shift; e.Prevent && p.saveComments() {
			p.focus(at)
		}
	}
	bank := ui.IconButton(ui.Comment, say.Text("Reusable comments for {{criterion}}", criterion.Name),
		p.c.Dialogs.OpensMenu(func() g.Node { return p.bankMenu(at, criterion) }))
	return g.Group{
		h.Div(h.Class("criterion-comment"),
			h.Textarea(h.Aria("label", say.Text("Comment on {{criterion}}", criterion.Name)), h.Rows("1"),
				h.Placeholder(say.Text("Comment")), ui.Holds(text), p.focusOn(at, true),
				g.If(refusal != nil, h.Aria("invalid", "true")),
				ui.On("input", func(e *ui.Event) { p.typing(criterion.ID).text = e.Value }),
				ui.On("focusout", func(*ui.Event) { p.saveComments() }),
				ui.On("keydown", key)),
			g.If(p.only == "", bank)),
		ui.Problem(refusal),
	}
}

// typing returns the unsaved comment on a criterion, which starts from the saved one.
func (p *marking) typing(criterion string) *typedComment {
	if p.typed[criterion] == nil {
		seen := p.c.Pick(p.cell(), criterion)
		p.typed[criterion] = &typedComment{seen: seen, text: seen.Comment}
	}
	return p.typed[criterion]
}

// saveComments reports whether none is left unsaved.
func (p *marking) saveComments() bool {
	for criterion, typed := range p.typed {
		edited := typed.seen
		edited.Comment = strings.TrimSpace(typed.text)
		if typed.refusal = p.amend(typed.seen, edited); typed.refusal == nil {
			delete(p.typed, criterion)
		}
	}
	if len(p.typed) > 0 {
		return false
	}
	p.c.Forms.Clear(p.c.Forms.OnPage)
	return true
}

func (p *marking) bankMenu(at int, criterion *model.Criterion) g.Node {
	c := p.c
	student, _ := c.Student(p.student)
	comment := c.Pick(p.cell(), criterion.ID).Comment
	if typed := p.typed[criterion.ID]; typed != nil {
		comment = typed.text
	}
	row := func(reusable model.BankComment) g.Node {
		text := periodgrade.Worded(reusable, student)
		if group := c.Group(p.cell()); group != "" && !p.alone { // it is for all of them to read
			text = periodgrade.WordedFor(reusable, group)
		}
		use := func() {
			p.typing(criterion.ID).text = periodgrade.Followed(comment, text)
			p.saveComments()
			p.focus(at)
		}
		remove := func() {
			c.Dialogs.Close()
			c.Did(say.Text("Removed the comment from the bank."),
				c.Delete(say.Text("removing a reusable comment"), kinds.BankCommentKind, reusable.ID))
		}
		return h.Div(h.Class("banked"), c.Dialogs.Item(text, use), g.If(c.May(access.Teach),
			ui.IconButton(ui.Close, say.Text("Remove “{{comment}}” from the bank", text), ui.OnClick(remove))))
	}
	add := func() {
		c.Did(say.Text("Added the comment to the bank."), periodgrade.AddToBank(c, criterion.ID, comment, student))
	}
	bank := periodgrade.Bank(c.Book, criterion.ID)
	return g.Group{
		g.Map(bank, row),
		g.If(len(bank) == 0, h.P(h.Class("menu-title"), ui.Text("No reusable comments yet"))),
		g.If(c.May(access.Teach), g.Group{h.Hr(), c.Dialogs.Item(say.Text("Add this comment to the bank"), add,
			g.If(!periodgrade.IsNewToBank(c.Book, criterion.ID, comment, student), h.Disabled()))}),
	}
}
