package plan

import (
	"gradebook/internal/entry"
	"gradebook/internal/matching"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// planScores puts one person's cells into the student's row.
func (p *planner) planScores(from detect.Person, student model.Student) error {
	for _, entry := range from.Entries {
		at := p.targets[entry.Work]
		if at == matching.Unpaired {
			continue
		}
		if err := p.planScore(entry, &student, &p.After.Assignments[at]); err != nil {
			return message.Error("{{place}}: {{cause}}", p.source.Place(entry), err)
		}
	}
	return nil
}

func (p *planner) planScore(entry detect.Entry, student *model.Student, a *model.Assignment) error {
	inFile := a
	if theirs, differs := p.theirMaximums[a.ID]; differs {
		inFile = &model.Assignment{Points: theirs}
	}
	offered, scale, err := p.source.ScoreFor(entry, inFile, &p.After.Course)
	if err != nil {
		return err
	}
	if !offered.Unusable.IsZero() {
		p.AddSkip(p.source.Place(entry), offered.Unusable, true)
		return nil
	}
	c := cell{entry: entry, offered: offered, scale: scale, student: student, work: a}
	if p.repeatsUntyped(c) {
		p.Unchanged++
		return p.change(c, p.After.Score(c.place()).Value)
	}
	if p.isAdjusted(c) {
		p.adjustments.cells = append(p.adjustments.cells, c)
		return nil
	}
	return p.change(c, p.newValue(c))
}

// cell is what the file offers for one of the course's cells.
type cell struct {
	entry   detect.Entry
	offered detect.Score
	scale   detect.Scale
	student *model.Student
	work    *model.Assignment
}

func (c cell) place() model.Cell { return model.Cell{Assignment: c.work.ID, Student: c.student.ID} }

// change gives the cell a value, and the file's comment.
func (p *planner) change(c cell, value model.Value) error {
	old := p.After.Score(c.place())
	score := old
	score.Value = value
	if comment := c.entry.Comment; comment != "" && words.OneLine(comment) != words.OneLine(old.Comment) {
		score.Comment = comment
	}
	if !c.offered.Blank && value.Points.Valid && value.Points == old.Value.Points {
		p.repeats[c.place()] = true
	}
	if score == old {
		return nil
	}
	if err := score.Validate(); err != nil {
		return err
	}
	p.After.SetScore(score)
	if value.Points != old.Value.Points {
		p.noteFarOver(c, value.Points.Decimal)
	}
	if old.Value.Points.Valid {
		p.changed[c.place()] = len(p.Changes)
	}
	p.Changes = append(p.Changes, p.describeChange(c.student, c.work, old, score))
	return nil
}

// noteFarOver points out, once for each assignment, more points than extra credit explains.
func (p *planner) noteFarOver(c cell, points model.Decimal) {
	a := c.work
	if a.Points == 0 || a.PointsUnknown || a.Entry == model.EntryMark || points <= 2*a.Points || p.farOver[a.ID] {
		return
	}
	p.farOver[a.ID] = true
	p.notice("Check the maximum of {{assignment}}: {{student}} would have {{points}} out of {{maximum}}.",
		words.Quote(a.Name), c.student.Name, message.Number(points), message.Number(a.Points))
}

func (p *planner) describeChange(student *model.Student, a *model.Assignment, old, score model.Score) preview.Change {
	change := preview.Change{Student: student.Name, Assignment: a.Name, From: old.Value, To: score.Value}
	if a.Entry == model.EntryMark {
		change.Marks = p.After.Course.Marks
	}
	if score.Comment != old.Comment {
		change.OldComment, change.Comment = old.Comment, score.Comment
	}
	return change
}

// noteReusedFileName points out a file that may be another quiz, saved under the name of an earlier one.
func (p *planner) noteReusedFileName() {
	if !p.source.NamedForFile || len(p.targets) != 1 || p.choices.Assignments[p.source.Work[0].Column] != "" {
		return
	}
	if replaced := len(p.changed); replaced > len(p.repeats) {
		p.AddNotice(message.Plural(replaced,
			"This file has the name of {{assignment}}, and replaces {{count}} of its scores. "+
				"If it is other work, rename the file or take its column for a new assignment.",
			"This file has the name of {{assignment}}, and replaces {{count}} of its scores. "+
				"If it is other work, rename the file or take its column for a new assignment.",
			words.Quote(p.After.Assignments[p.targets[0]].Name)))
	}
}

// repeatsUntyped reports whether the file only hands back the points that a rubric or attendance
// gives the cell. To type those in would stop it from following them.
func (p *planner) repeatsUntyped(c cell) bool {
	if c.work.Rubric == "" && !c.work.FromAttendance || !c.offered.Value.Points.Valid {
		return false
	}
	if p.grader == nil {
		p.grader = model.NewGrader(p.course.Book)
	}
	given, source := p.grader.Score(c.place())
	if source == model.FromScore {
		return false
	}
	for _, written := range []model.Value{given.Value, p.countedValue(c.place())} {
		rounded := written // as other systems hand it back
		rounded.Points.Decimal = toHundredths(written.Points.Decimal)
		if p.valueOver(written, c) == written || p.valueOver(rounded, c) == rounded {
			return true
		}
	}
	return false
}

// newValue returns a cell's value as the file would leave it, and counts it for the preview.
func (p *planner) newValue(c cell) model.Value {
	old := p.After.Score(c.place()).Value
	if c.offered.Blank {
		if p.choices.Erase || old == (model.Value{}) {
			return model.Value{}
		}
		p.Kept++
		return old
	}
	if c.offered.Rounded {
		p.rounded++
	}
	value := p.valueOver(old, c)
	if value == old {
		p.Unchanged++
	} else if value.Points.Valid && value.Points != old.Points {
		p.noteConversion(c)
	}
	return value
}

// valueOver returns what a cell that is not blank in the file would make of a value.
func (p *planner) valueOver(old model.Value, c cell) model.Value {
	value := c.offered.Value
	isZero := value == model.Value{Points: model.Some(0)} && !entry.IsMark(&c.scale.Work, c.scale.Course)
	if isZero && old == (model.Value{Mark: model.Missing}) && !p.source.CarriesMarks {
		return old // which is how other systems have missing work
	}
	points := &value.Points
	if theirs, differs := p.theirMaximums[c.work.ID]; differs && points.Valid {
		points.Decimal = p.fromTheirs(points.Decimal, theirs, c.work, old.Points)
	} else if points.Valid {
		points.Decimal = p.convert(points.Decimal, c.scale, c.work, old.Points)
	}
	if !p.source.CarriesMarks {
		value = withKnownMark(value, old)
	}
	return value
}

// withKnownMark keeps what the course knows and other systems' files cannot
// say: that work was late and by how much, or the points behind an excusal.
func withKnownMark(offered, old model.Value) model.Value {
	switch {
	case offered.Mark == "" && offered.Points == old.Points && old.Mark != model.Excused,
		offered.Mark == model.Excused && old.Mark == model.Excused && !offered.Points.Valid:
		return old
	case old.Mark == model.Late && (offered.Mark == "" || offered.Mark == model.Late && offered.DaysLate == 0):
		offered.Mark, offered.DaysLate = old.Mark, old.DaysLate
	}
	return offered
}
