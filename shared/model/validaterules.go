package model

import "gradebook/internal/message"

// ValidateRules reports the first setting that is at odds with another object's. It reads
// only the course, the periods, the assignments and the standards, and takes each to be valid in itself.
func (b *Book) ValidateRules() error {
	periods := make(map[string]*Period, len(b.Periods))
	hasChildren := map[string]bool{}
	for i := range b.Periods {
		periods[b.Periods[i].ID] = &b.Periods[i]
		hasChildren[b.Periods[i].Parent] = true
	}
	for _, period := range b.Periods {
		above := periods[period.Parent]
		for steps := 0; above != nil && steps < len(periods); steps++ {
			if above.ID == period.ID {
				return message.Error("the period {{period}} is inside itself", quote(period.Name))
			}
			above = periods[above.Parent]
		}
	}
	work := make(map[string]*Assignment, len(b.Assignments))
	for i := range b.Assignments {
		work[b.Assignments[i].ID] = &b.Assignments[i]
	}
	for i := range b.Assignments {
		a := &b.Assignments[i]
		if period := periods[a.Period]; period != nil && hasChildren[period.ID] {
			return message.Error(
				"{{assignment}} is in {{period}}, which has periods inside it; work goes only in one that has none",
				quote(a.Name), quote(period.Name))
		}
		if original := work[a.Retake.Of]; original != nil && original.Retake.Of != "" {
			return message.Error("{{assignment}} is a retake of {{original}}, which is itself a retake",
				quote(a.Name), quote(original.Name))
		}
		if err := a.validateMarks(b.Course.Marks); err != nil {
			return err
		}
	}
	return b.validateStandardTree()
}

func (a *Assignment) validateMarks(marks Marks) error {
	switch {
	case marks.InUse():
	case a.Entry == EntryMark:
		return message.Error("{{assignment}} is entered as a mark, but the course has no marks", quote(a.Name))
	case len(a.Key) > 0:
		return message.Error("{{assignment}} has a key of marks, but the course has no marks", quote(a.Name))
	}
	for _, row := range a.Key {
		if !marks.includes(row.Mark) {
			return message.Error("the key of {{assignment}} has the mark {{mark}}; marks go from {{worst}} to {{best}}",
				quote(a.Name), message.Number(row.Mark), message.Number(marks.Worst), message.Number(marks.Best))
		}
	}
	return nil
}
