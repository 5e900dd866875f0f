package standards

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// openAdd takes typed or pasted standards, to go inside one or, for "", at the top.
func openAdd(c page.Course, parent string) {
	var text string
	rated := ratedOn(c.Book, "")
	example := say.Text("Reading\n  RL.1 Cite evidence from the text\n  RL.2 Find the theme")
	body := func() g.Node {
		typed, err := readOutline(text, c.Standards, parent)
		return g.Group{
			ui.Field(say.Text("Standards, one on each line"),
				h.Textarea(ui.Bind(&text), h.Rows("7"), h.Placeholder(example), h.Required())),
			ui.Hint(say.Text("A code may come first. Indent a line to put it inside the one above, " +
				"or paste columns from a spreadsheet.")),
			g.Iff(err == nil, func() g.Node { return typed.preview(c.Standards, rated) }),
			ui.Problem(err),
		}
	}
	save := func() error {
		typed, err := readOutline(text, c.Standards, parent)
		if err != nil {
			return err
		} else if len(typed.added) == 0 {
			return message.Error("there is nothing new to add")
		}
		done := say.Count(len(typed.added), "Added {{count}} standard.", "Added {{count}} standards.")
		return c.Announce(done, c.Revise(say.Text("adding standards"), func(book *model.Book) {
			if len(book.Standards) == 0 && book.Course.Mastery.IsZero() {
				book.Course.Mastery.Levels = mastery.UsualLevels()
			}
			book.Standards = append(book.Standards, typed.added...)
			book.Number()
		}))
	}
	c.Dialogs.Show(&page.Dialog{
		Title: say.Text("Add standards"), Wide: true, Body: body, Submit: say.Text("Add"), Save: save,
	})
}

// preview shows the new standards as they were understood, under any that the course has already.
func (o *outline) preview(existing []model.Standard, rated map[string]bool) g.Node {
	const most = 50
	var rows, warnings g.Group
	isNew := func(n mastery.Node) bool { return n.Index >= len(existing) }
	tree := mastery.Keep(mastery.Tree(append(existing[:len(existing):len(existing)], o.added...)), isNew)
	for i, node := range tree {
		if !isNew(node) {
			warnings = append(warnings, parentWarning(existing, rated, node.ID))
		}
		if i < most {
			rows = append(rows, h.Li(mastery.Indented(node.Depth, node.Code, node.Name,
				g.If(!isNew(node), ui.Tag(say.Text("already there"))))))
		}
	}
	count := say.Count(len(o.added), "{{count}} new standard", "{{count}} new standards")
	return g.If(o.lines > 0, h.Div(h.ID("outline"), h.H3(g.Text(count)), warnings,
		h.Ul(rows), ui.AndMore(len(tree)-most)))
}
