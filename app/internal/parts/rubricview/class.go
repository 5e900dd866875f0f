package rubricview

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/stats"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// tally is how a class did on one criterion.
type tally struct {
	criterion *model.Criterion
	counts    map[string]int // by level
	// share is the percentage of its points that those who are marked have earned.
	share model.NullDecimal
}

func tallyOf(class stats.Class, work string, criterion *model.Criterion) tally {
	t := tally{criterion: criterion, counts: map[string]int{}}
	var earned, possible model.Decimal
	for i := range class.Students {
		cell := model.Cell{Assignment: work, Student: class.Students[i].ID}
		level := criterion.Level(class.Sheet.Pick(cell, criterion.ID).Level)
		if level != nil && class.Sheet.Score(cell).Value.Mark != model.Excused {
			t.counts[level.ID]++
			earned, possible = earned+level.Points, possible+criterion.Most()
		}
	}
	if possible > 0 {
		t.share = earned.PercentOf(possible)
	}
	return t
}

// Class is a card that shows which criteria a class found hard. It is nil if no work has been marked by a rubric.
func Class(c page.Course, class stats.Class) g.Node {
	var tables g.Group
	for _, work := range class.Work() {
		var tallies []tally
		for rubric, i := c.Rubric(work.Rubric), 0; rubric != nil && i < len(rubric.Criteria); i++ {
			if t := tallyOf(class, work.ID, &rubric.Criteria[i]); t.share.Valid {
				tallies = append(tallies, t)
			}
		}
		if len(tallies) > 0 {
			tables = append(tables, h.H3(ui.LinkTo(c.At("marking", work.ID), work.Name)), tallyTable(c.Course, tallies))
		}
	}
	return g.If(len(tables) > 0, ui.Card(say.Text("Rubrics"), tables))
}

func tallyTable(course model.Course, tallies []tally) g.Node {
	lowest, highest := tallies[0].share.Decimal, tallies[0].share.Decimal
	for _, t := range tallies {
		lowest, highest = min(lowest, t.share.Decimal), max(highest, t.share.Decimal)
	}
	var rows g.Group
	for _, t := range tallies {
		var counts []string
		for _, level := range t.criterion.Levels {
			counts = append(counts, say.Text("{{label}}: {{value}}", LevelName(&level), t.counts[level.ID]))
		}
		hardest := g.If(t.share.Decimal == lowest && lowest < highest, ui.Tag(say.Text("Hardest")))
		rows = append(rows, h.Tr(
			h.Td(g.Text(t.criterion.Name), hardest, h.P(h.Small(g.Text(ui.Facts(counts...))))),
			ui.Number(words.Percent(course, t.share))))
	}
	return h.Table(h.Class("criteria"), ui.Head(ui.Column("Criterion"), ui.NumberColumn("Mean")), h.TBody(rows))
}
