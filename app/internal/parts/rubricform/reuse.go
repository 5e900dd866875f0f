package rubricform

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/effect"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Duplicate adds a copy. Its criteria and levels keep their ids, so work that changes over to it keeps its marks.
func Duplicate(c page.Course, rubric model.Rubric) {
	rubric.Name = say.Text("{{name}} (copy)", rubric.Name)
	err := c.Revise(say.Text("adding {{name}}", rubric.Name), func(book *model.Book) { add(book, rubric) })
	c.Did(say.Text("Added {{name}}.", rubric.Name), err)
}

// OpenCopy offers the rubrics of the teacher's other courses.
func OpenCopy(c page.Course) {
	others := c.OtherCourses()
	body := func() g.Node {
		var rows g.Group
		for _, other := range others {
			for _, rubric := range other.Rubrics {
				label := say.Text("Copy {{name}} from {{course}}", rubric.Name, other.Course.Name)
				bring := func() { copyFrom(c, other.Book, rubric) }
				rows = append(rows, h.Li(h.Div(ui.Bold(rubric.Name), ui.Aside(other.Course.Name)),
					c.Dialogs.Item(say.Text("Copy"), bring, h.Aria("label", label))))
			}
		}
		if len(rows) == 0 {
			return ui.Hint(say.Text("None of the other courses that you teach has a rubric."))
		}
		return h.Ul(h.Class("list"), rows)
	}
	c.Dialogs.Show(&page.Dialog{Title: say.Text("Copy a rubric from another course"), Body: body})
}

// copyFrom brings a rubric with its reusable comments.
func copyFrom(c page.Course, from *model.Book, rubric model.Rubric) {
	rubric, unmatched := clone(rubric), false
	for i := range rubric.Criteria {
		if criterion := &rubric.Criteria[i]; criterion.Standard != "" {
			criterion.Standard = sameStandard(from, c.Book, criterion.Standard)
			unmatched = unmatched || criterion.Standard == ""
		}
	}
	err := c.Revise(say.Text("adding {{name}}", rubric.Name), func(book *model.Book) {
		add(book, rubric)
		for _, reusable := range from.CommentBank {
			isSame := func(b model.BankComment) bool {
				return b.Criterion == reusable.Criterion && b.Text == reusable.Text
			}
			if rubric.Criterion(reusable.Criterion) != nil && !slices.ContainsFunc(book.CommentBank, isSame) {
				reusable.ID = persist.NewID()
				book.CommentBank = append(book.CommentBank, reusable)
			}
		}
	})
	c.Did(ui.Sentences(say.Text("Added {{name}}.", rubric.Name),
		ui.When(unmatched, say.Text("Its links to standards that this course lacks were left out."))), err)
}

// sameStandard finds one book's standard in another, by its code or, if it has none, its name. It is "" for no match.
func sameStandard(from, to *model.Book, id string) string {
	for _, theirs := range from.Standards {
		for i := 0; theirs.ID == id && i < len(to.Standards); i++ {
			if ours := &to.Standards[i]; ours.Code == theirs.Code && (ours.Code != "" || ours.Name == theirs.Name) {
				return ours.ID
			}
		}
	}
	return ""
}

// Delete moves a rubric to the trash. If work uses it, it first shows whose grades would change.
func Delete(c page.Course, rubric model.Rubric) {
	if len(c.WorkWith(rubric.ID)) == 0 {
		c.MoveToTrash(kinds.RubricKind, rubric.ID, rubric.Name)
		return
	}
	if frozen := whyFrozen(c.Sheet, rubric.ID); frozen != "" {
		c.Notices.Tell(frozen)
		return
	}
	draft, preview := c.Draft(), &effect.Preview{}
	for _, work := range c.WorkWith(rubric.ID) {
		draft.Assignment(work.ID).Rubric = ""
	}
	c.Dialogs.Show(&page.Dialog{
		Title: say.Text("Delete {{name}}?", rubric.Name), Submit: say.Text("Delete"),
		Body: func() g.Node {
			return g.Group{
				ui.Hint(Summary(c.Sheet, &rubric)),
				ui.Warning(say.Text("The scores that it gives go with it, until you restore it from the trash.")),
				preview.Draw(c, draft, nil),
			}
		},
		Save: func() error {
			err := c.Delete(say.Text("deleting {{name}}", rubric.Name), kinds.RubricKind, rubric.ID)
			return c.Announce(say.Text("Moved {{name}} to the trash.", rubric.Name), err)
		},
	})
}
