package grades

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

func (p *grades) studentCell(place grid.Place, visitors string) (classes string, content g.Node) {
	var look string
	switch student, column := place.Student, place.Column; column.Kind {
	case grid.Name:
		content = p.name(student)
	case grid.Score:
		cell := model.Cell{Assignment: column.ID, Student: student}
		look, content = score.Look(p.c.Sheet, cell, p.table.Period())
		if visitors != "" {
			look, content = ui.Classes(look, "watched"), g.Group{content, visitorMark(p.c.Presence.Visitor(cell))}
		}
	default:
		look, content = p.totalCell(student, column)
	}
	return ui.Classes(columnClasses[place.Column.Kind], look), content
}

func (p *grades) name(id string) g.Node {
	student, present := p.c.Student(id)
	content := g.Group{h.Span(g.Text(student.Name)), tags.Namesake(p.c.Sheet, student)}
	if !present {
		content = append(content, ui.Tag(say.Text("removed")))
	} else if p.c.Withdrawn(student) {
		content = append(content, ui.Tag(say.Text("withdrawn")))
	}
	if student.Note != "" {
		content = append(content, flag(ui.Comment, say.Text("has a note")))
	}
	return content
}

// visitorMark shows the colleague who is in a cell. It is nil for no name.
func visitorMark(name string) g.Node {
	if name == "" {
		return nil
	}
	label := say.Text("{{name}} is here", name)
	mark := h.Span(h.Class("visitor"), h.Data("initials", ui.Initials(name)), h.Title(label))
	return g.Group{mark, ui.ForScreenReaders(label)}
}
