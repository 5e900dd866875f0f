package model

import "slices"

// fileVersion is the earliest version that can hold the book. A release that
// reads only the first would pass over the later fields and show wrong totals.
func (b *Book) fileVersion() int {
	later := b.Course.Marks != Marks{} || len(b.PeriodGrades) > 0 || len(b.CommentBank) > 0 ||
		b.Features() != Features{} || !b.Course.Mastery.IsZero() || b.Course.Attendance != AttendanceRules{} ||
		slices.ContainsFunc(b.Periods, Period.needsVersion2) ||
		slices.ContainsFunc(b.Categories, Category.needsVersion2) ||
		slices.ContainsFunc(b.Assignments, Assignment.needsVersion2) ||
		slices.ContainsFunc(b.Students, Student.needsVersion2)
	if later {
		return latestVersion
	}
	for _, score := range b.Scores {
		if score.Value.Mark == Incomplete || score.Value.Mark == Absent {
			return latestVersion
		}
	}
	return firstVersion
}

func (p Period) needsVersion2() bool {
	return p.Parent != "" || p.Starts != "" || p.Ends != "" || p.Categories != nil
}

func (c Category) needsVersion2() bool {
	return c.KeepBest != 0 || c.Equal || c.ExtraCredit || c.MustReach != MustReach{}
}

func (a Assignment) needsVersion2() bool {
	return a.For != nil || !a.DueFor.IsZero() || len(a.Groups) > 0 || a.Weight.Valid || a.Retake != Retake{} ||
		a.ReplacesLowest != "" || a.Entry != EntryPoints || len(a.Key) > 0
}

func (s Student) needsVersion2() bool { return s.Joined != "" || s.Left != "" }
