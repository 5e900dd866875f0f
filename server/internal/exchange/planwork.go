package exchange

import (
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/shared/model"
)

func (p *planner) planWork() error {
	pairs, undecided, err := matchWork(p.source.work, p.After.Assignments, p.choices.Assignments)
	if err != nil {
		return err
	}
	for i, w := range p.source.work {
		column := &p.Columns[slices.IndexFunc(p.Columns, func(c preview.Column) bool { return c.Index == w.column })]
		at := pairs.partner[i]
		switch {
		case at < 0 && undecided[i]:
			p.leaveOut(column, "the file or the course has more than one assignment with this name: choose which it is")
			column.Undecided = true
		case at >= 0 && p.isClosed(p.After.Assignments[at]):
			p.leaveOut(column, "its grading period is closed")
			at = unpaired
		case at >= 0:
			column.Assignment = p.After.Assignments[at].ID
		default:
			at = p.addAssignment(w)
		}
		if p.targets = append(p.targets, at); at >= 0 {
			p.update(&p.After.Assignments[at], w, column)
		}
	}
	return nil
}

func (p *planner) leaveOut(column *preview.Column, why string) {
	column.Role, column.Why = preview.Ignored, why
	skip(&p.Preview, preview.Skip{Where: "the column " + quote(column.Header), Why: why, Lost: true})
}

func (p *planner) isClosed(a model.Assignment) bool {
	return slices.ContainsFunc(p.After.Periods, func(period model.Period) bool { return period.ID == a.Period && period.Closed })
}

func (p *planner) addAssignment(w work) int {
	book, a := p.After, w.Assignment
	a.ID, a.Period, a.Category = p.newID("a", len(book.Assignments)+1), "", p.categoryID(w.category)
	a.Hidden = a.Hidden || book.Course.HideNew
	a.Position = nextPosition(book.Assignments, func(a model.Assignment) int { return a.Position })
	if a.Category == "" && book.Course.Weighting == model.ByCategories && p.source.whole == nil {
		notice(&p.Preview, "New assignments have no category, so they will not count until you give them one.")
	}
	if book.Course.WeightPeriods && len(book.Periods) > 0 {
		notice(&p.Preview, "New assignments have no grading period, so they will not count until you give them one.")
	}
	book.Assignments = append(book.Assignments, a)
	return len(book.Assignments) - 1
}

// categoryID finds the course's category of that name, or adds it.
func (p *planner) categoryID(category model.Category) string {
	book := p.After
	if category.Name == "" {
		return ""
	}
	for _, c := range book.Categories {
		if strings.EqualFold(oneLine(c.Name), oneLine(category.Name)) {
			return c.ID
		}
	}
	category.ID = p.newID("c", len(book.Categories)+1)
	category.Position = nextPosition(book.Categories, func(c model.Category) int { return c.Position })
	book.Categories = append(book.Categories, category)
	if book.Course.Weighting == model.ByCategories && p.source.whole == nil {
		notice(&p.Preview, "The category %s is added with a weight of %s.", quote(category.Name), category.Weight)
	}
	return category.ID
}

// update settles the assignment's maximum: a person's, else the file's, else the course's.
func (p *planner) update(a *model.Assignment, w work, column *preview.Column) {
	old := model.NullDecimal{Decimal: a.Points, Valid: !a.PointsUnknown}
	points := old
	if chosen, found := p.choices.Points[w.column]; found {
		points = model.Some(chosen)
	} else if !w.PointsUnknown && (!w.shares || !old.Valid) {
		points = model.Some(w.Points)
	} else if !old.Valid {
		points = p.choices.OtherPoints
	}
	if column.Assignment != "" && points != old {
		column.OldPoints = old
	}
	a.Points, a.PointsUnknown, a.External = points.Decimal, !points.Valid, merged(a.External, w.External)
	column.Name, column.Points = a.Name, points
}

// noteNewMaximums warns of the scores that a new maximum would change the worth of, although the file leaves them alone.
func (p *planner) noteNewMaximums(before *model.Book) {
	for _, column := range p.Columns {
		if !column.OldPoints.Valid {
			continue
		}
		var names []string
		for _, student := range before.Students {
			cell := model.Cell{Assignment: column.Assignment, Student: student.ID}
			if points := before.Scores[cell].Value.Points; points.Decimal != 0 && points == p.After.Scores[cell].Value.Points {
				names = append(names, student.Name)
			}
		}
		if len(names) > 0 {
			notice(&p.Preview, "%s goes from out of %s to out of %s, so scores that keep their points (%d, such as %s's) get a new percentage. "+
				"To keep those percentages, first change the maximum in the course and rescale.", quote(column.Name), column.OldPoints, column.Points, len(names), names[0])
		}
	}
}
