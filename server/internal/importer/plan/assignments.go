package plan

import (
	"slices"
	"strings"

	"gradebook/internal/kinds"
	"gradebook/internal/matching"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/internal/year"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// planWork finds or adds an assignment for each piece of the file's work.
func (p *planner) planWork() error {
	pairs, err := matchWork(p.source.Work, p.After.Assignments, p.choices.Assignments)
	if err != nil {
		return err
	}
	deleted, err := p.deletedWork(pairs)
	if err != nil {
		return err
	}
	for i, w := range p.source.Work {
		column, at := p.columnOf(w), pairs.Partner[i]
		switch {
		case deleted[i]:
			p.leaveOut(column, "the assignment is in the trash: restore it first, to keep its earlier scores")
		case at < 0 && pairs.undecided[i]:
			p.leaveOut(column, "the file or the course has more than one assignment with this name: "+
				"choose which it is")
			column.Undecided = true
		case at >= 0 && p.isClosed(p.After.Assignments[at]):
			p.leaveOut(column, "its grading period is closed")
			at = matching.Unpaired
		case at >= 0:
			column.Assignment = p.After.Assignments[at].ID
		default:
			at = p.addAssignment(w)
		}
		p.targets = append(p.targets, at)
		if at >= 0 {
			p.update(&p.After.Assignments[at], w, column)
		}
	}
	return nil
}

func (p *planner) columnOf(w detect.Work) *preview.Column {
	return &p.Columns[slices.IndexFunc(p.Columns, func(c preview.Column) bool { return c.Index == w.Column })]
}

func (p *planner) leaveOut(column *preview.Column, key message.Key) {
	why := message.New(key)
	column.Role = preview.Ignored
	column.SetWhy(why)
	p.AddSkip(columnName(column.Header), why, true)
}

func (p *planner) isClosed(a model.Assignment) bool {
	return kinds.CheckOpen(p.After, kinds.AssignmentKind, &a) != nil
}

func (p *planner) addAssignment(w detect.Work) int {
	book, a := p.After, w.Assignment
	a.ID, a.Period, a.Category = p.newID("a", len(book.Assignments)+1), "", p.categoryID(w.InCategory)
	// The ids in a course file mean nothing in another course.
	a.ForgetStudents(func(string) bool { return true })
	a.Omit, a.Retake, a.ReplacesLowest = a.Omit || a.Retake.Of != "", model.Retake{}, ""
	if a.Rubric != "" || a.FromAttendance || len(a.Standards) > 0 {
		a.Rubric, a.FromAttendance, a.Standards = "", false, nil
		p.pointsOnly = true
	}
	p.fitToMarks(&a)
	if period, found := year.PeriodFor(book.Periods, a.Due); found && !period.Closed {
		a.Period = period.ID
	}
	a.Hidden = a.Hidden || book.Course.HideNew
	a.Position = nextPosition(book.Assignments, func(a model.Assignment) int { return a.Position })
	if a.Category == "" && book.Course.Weighting == model.ByCategories && p.source.Book == nil {
		p.notice("New assignments have no category, so they will not count until you give them one.")
	}
	if a.Period == "" && book.Course.WeightPeriods && len(book.Periods) > 0 {
		p.notice("New assignments have no grading period, so they will not count until you give them one.")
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
		if strings.EqualFold(words.OneLine(c.Name), words.OneLine(category.Name)) {
			return c.ID
		}
	}
	category.ID = p.newID("c", len(book.Categories)+1)
	category.Position = nextPosition(book.Categories, func(c model.Category) int { return c.Position })
	book.Categories = append(book.Categories, category)
	if book.Course.Weighting == model.ByCategories && p.source.Book == nil {
		p.notice("The category {{category}} is added with a weight of {{weight}}.",
			words.Quote(category.Name), message.Number(category.Weight))
	}
	return category.ID
}

// update settles the assignment's maximum: a person's, else the file's, else the course's.
func (p *planner) update(a *model.Assignment, w detect.Work, column *preview.Column) {
	old := model.NullDecimal{Decimal: a.Points, Valid: !a.PointsUnknown}
	points := old
	if chosen, found := p.choices.Points[w.Column]; found {
		points = model.Some(chosen)
	} else if theirs, differs := theirMaximum(a, w); differs {
		p.theirMaximums[a.ID] = theirs
		p.notice("{{assignment}} was out of {{theirs}} at the last import and is now out of {{ours}} here, "+
			"so the file's scores are converted to that.",
			words.Quote(a.Name), message.Number(theirs), message.Number(a.Points))
	} else if !w.PointsUnknown && (!w.Shares || !old.Valid) {
		points = model.Some(w.Points)
	} else if !old.Valid {
		points = p.choices.OtherPoints
	}
	if column.Assignment != "" && points != old {
		column.OldPoints = old
	}
	a.Points, a.PointsUnknown = points.Decimal, !points.Valid
	a.External = external.Merged(a.External, newsOfWork(a, w))
	column.Name, column.Points = a.Name, points
}
