package standards

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/previews"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// List is the page on which standards are added, changed and put in order.
func List(c page.Course) page.Page {
	const moreAtFirst = 75
	title, search := say.Text("Standards list"), ""
	tables := previews.Tables{title: moreAtFirst}
	return func() page.View {
		if len(c.Standards) == 0 {
			return page.Headed(title, noStandards(c))
		}
		found := mastery.Keep(mastery.Tree(c.Standards), func(n mastery.Node) bool { return n.Matches(search) })
		row := func(i int) g.Node {
			node := found[i]
			menu := c.Dialogs.OptionsButton(node.Short(), func() g.Node { return standardMenu(c, node) })
			return h.Tr(h.ID("standard:"+node.ID), h.Td(mastery.Indented(node.Depth, node.Code, node.Name)),
				h.Td(h.Class("number"), g.If(c.May(access.Teach), menu)))
		}
		return page.Show(title,
			ui.Heading(title, mastery.Search(&search),
				ui.LinkButton(c.At("standards"), say.Text("See mastery")), adders(c)),
			ui.Hint(say.Text("Work is rated on the innermost standards. "+
				"Each of the others is the average of those inside it.")),
			tables.Paged(title, nil, len(found), row),
			g.If(len(found) == 0, ui.Hint(say.Text("No standard matches."))))
	}
}

func adders(c page.Course) g.Node {
	return g.If(c.May(access.Teach), g.Group{
		ui.LinkButton(address.Import(c.ID), say.Text("Import a file")),
		ui.Action(say.Text("Add standards"), func() { openAdd(c, "") }, ui.Primary),
	})
}

func noStandards(c page.Course) g.Node {
	return ui.Empty(say.Text("No standards yet"), say.Text("List the skills that students are to master. "+
		"Type or paste them, or import Canvas’s outcomes CSV or a CASE JSON package."), adders(c),
		g.If(c.May(access.Teach) && c.Course.Mastery.DecidesLetter(),
			ui.Action(say.Text("Method and levels"), func() { openRules(c) })))
}

func standardMenu(c page.Course, node mastery.Node) g.Node {
	item := c.Dialogs.Item
	return g.Group{
		item(say.Text("Edit…"), func() { openEdit(c, node.ID) }),
		item(say.Text("Add standards inside it…"), func() { openAdd(c, node.ID) }),
		item(say.Text("Move up"), func() { move(c, node, -1) }),
		item(say.Text("Move down"), func() { move(c, node, 1) }),
		item(say.Text("Delete"), func() { moveToTrash(c, node) }, ui.Danger),
	}
}

func indexOf(standards []model.Standard, id string) int {
	return slices.IndexFunc(standards, func(s model.Standard) bool { return s.ID == id })
}

// move swaps a standard with the next that has the same parent.
func move(c page.Course, node mastery.Node, by int) {
	c.Notices.Report(c.Revise(say.Text("moving {{name}}", node.Short()), func(book *model.Book) {
		all, from := book.Standards, indexOf(book.Standards, node.ID)
		for to := from + by; from >= 0 && to >= 0 && to < len(all); to += by {
			if all[to].Parent == all[from].Parent {
				all[from], all[to] = all[to], all[from]
				book.Number()
				return
			}
		}
	}))
}

// branch is a standard with all that is inside it. It is empty if the standard has been deleted.
func branch(tree []mastery.Node, id string) []mastery.Node {
	for i, node := range tree {
		if node.ID == id {
			return tree[i : i+1+node.Inside]
		}
	}
	return nil
}

// moveToTrash deletes from the inside out, so that each standard in the trash still names its parent.
func moveToTrash(c page.Course, node mastery.Node) {
	var ops []persist.Op
	for _, inside := range slices.Backward(branch(mastery.Tree(c.Standards), node.ID)) {
		if err := checkRatingsOpen(c, inside.ID); err != nil {
			c.Notices.Report(message.Error("{{name}} has ratings that must stay: {{cause}}", inside.Short(), err))
			return
		}
		ops = append(ops, persist.Op{Action: persist.Delete, Kind: kinds.StandardKind.Name, ID: inside.ID})
	}
	done := say.Text("Moved {{name}} to the trash.", node.Short())
	if len(ops) > 1 {
		done = say.Count(len(ops)-1, "Moved {{name}} and {{count}} standard inside it to the trash.",
			"Moved {{name}} and {{count}} standards inside it to the trash.", node.Short())
	}
	c.Did(done, c.Apply(say.Text("deleting {{name}}", node.Short()), ops...))
}

// checkRatingsOpen keeps a closed period's ratings from going to the trash with their standard.
func checkRatingsOpen(c page.Course, standard string) error {
	if !slices.ContainsFunc(c.Periods, func(p model.Period) bool { return p.Closed }) {
		return nil
	}
	for _, part := range c.PartsOf(kinds.StandardKind, standard) {
		if rating, isRating := part.(*model.Rating); isRating && !rating.IsEmpty() {
			if err := c.Locked(rating.Assignment); err != nil {
				return err
			}
		}
	}
	return nil
}

func openEdit(c page.Course, id string) {
	draft := c.Draft()
	at := indexOf(draft.Standards, id)
	if at < 0 {
		return
	}
	edited, tree := &draft.Standards[at], mastery.Tree(c.Standards)
	parents, rated := []ui.Choice{{Label: say.Text("Nothing")}}, ratedOn(c.Book, "")
	for i := 0; i < len(tree); i++ {
		if node := tree[i]; node.ID == id {
			i += node.Inside // it cannot go inside itself
		} else {
			indent := strings.Repeat("\u00a0\u00a0", node.Depth) // a list drops ordinary spaces
			parents = append(parents, ui.Choice{Value: node.ID, Label: indent + node.Title()})
		}
	}
	c.Dialogs.Show(&page.Dialog{
		Title: say.Text("Edit standard"), Submit: say.Text("Save"),
		Body: func() g.Node {
			return g.Group{
				ui.TextField(say.Text("Name"), &edited.Name, h.Required()),
				ui.TextField(say.Text("Code (optional)"), &edited.Code),
				ui.TextArea(say.Text("Description (optional)"), &edited.Description),
				ui.SelectField(say.Text("Inside"), &edited.Parent, parents...),
				parentWarning(c.Standards, rated, edited.Parent),
			}
		},
		Save: func() error {
			edited.Name, edited.Code = strings.TrimSpace(edited.Name), strings.TrimSpace(edited.Code)
			return c.Save(say.Text("the change to {{name}}", edited.Name), draft)
		},
	})
}

// parentWarning is for putting the first standard inside one that work is rated on.
func parentWarning(standards []model.Standard, rated map[string]bool, id string) g.Node {
	at := indexOf(standards, id)
	if at < 0 || !rated[id] || slices.ContainsFunc(standards, func(s model.Standard) bool { return s.Parent == id }) {
		return nil
	}
	return ui.Warning(say.Text("Work is rated on {{name}}. Its ratings are kept, but do not count "+
		"while it has standards inside it.", standards[at].Name))
}
