// Package trash is the page of what has been deleted from a course, from which it can be restored.
package trash

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/naming"
	"gradebook/app/internal/parts/studentdata"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/shared/persist"
)

// Open opens the page.
func Open(c page.Course) page.Page {
	return func() page.View {
		all := deleted(c.Sheet)
		if len(all) == 0 {
			return page.Headed(say.Text("Trash"), ui.Empty(say.Text("The trash is empty"),
				say.Text("Deleted students, assignments, categories and periods wait here with their scores.")))
		}
		return page.Headed(say.Text("Trash"), ui.List(all, func(trash kinds.Trash) g.Node { return row(c, trash) }))
	}
}

// deleted lists the trash, newest first.
func deleted(s *sheet.Sheet) (all []kinds.Trash) {
	s.Read(func(tx persist.Tx) { all, _ = persist.Of[kinds.Trash](tx).All(persist.Order{Field: "at"}) })
	slices.Reverse(all)
	return slices.DeleteFunc(all, func(trash kinds.Trash) bool { return !isListed(trash) })
}

// isListed is false of settled conflicts, of cleared cells, and of kinds from a later release.
func isListed(trash kinds.Trash) bool {
	name, _ := trash.Target()
	kind := kinds.Named(name)
	return kind != nil && kind.InBook() && kind.Creation != kinds.Implicit
}

func row(c page.Course, trash kinds.Trash) g.Node {
	kindName, id := trash.Target()
	kind := kinds.Named(kindName)
	name := naming.Namer(c.ObjectName).Object(kind.Kind, id, nil)
	about := ui.Facts(partsIn(trash), c.NameOf(trash.By), ui.When(trash.At > 0, c.Tab.Moment(trash.At)))
	restore := ui.Action(say.Text("Restore"), func() {
		c.Did(say.Text("Restored {{name}}.", name), c.Restore(trash))
	})
	return h.Li(
		h.Div(ui.Bold(name), ui.Tag(say.Text(kind.Words.Name)), ui.Aside(about)),
		g.If(kind.Kind == kinds.StudentKind, studentdata.MenuItem(c, id, name, ui.Quiet)),
		g.If(c.MayRestore(trash), restore))
}

// partsIn counts the scores and the like that went with a deleted object. It is "" if none did.
func partsIn(trash kinds.Trash) string {
	counts := map[string]int{}
	for _, object := range trash.Objects {
		counts[object.Kind]++
	}
	scores, picks := counts[kinds.ScoreKind.Name], counts[kinds.PickKind.Name]
	ratings, marks := counts[kinds.RatingKind.Name], counts[kinds.AttendanceMarkKind.Name]
	return ui.Facts(
		ui.When(scores > 0, say.Count(scores, "{{count}} score", "{{count}} scores")),
		ui.When(picks > 0, say.Count(picks, "{{count}} rubric mark", "{{count}} rubric marks")),
		ui.When(ratings > 0, say.Count(ratings, "{{count}} rating", "{{count}} ratings")),
		ui.When(marks > 0, say.Count(marks, "{{count}} attendance mark", "{{count}} attendance marks")))
}
