package year

import (
	"time"

	"gradebook/shared/model"
)

// Shift returns the day that is so many days later. What is not a day is returned as it is.
func Shift(day string, days int) string {
	date, err := time.Parse(time.DateOnly, day)
	if err != nil {
		return day
	}
	return date.AddDate(0, 0, days).Format(time.DateOnly)
}

// DaysBetween counts the days from one to another. It is 0 unless both are days.
func DaysBetween(from, to string) int {
	first, firstErr := time.Parse(time.DateOnly, from)
	last, lastErr := time.Parse(time.DateOnly, to)
	if firstErr != nil || lastErr != nil {
		return 0
	}
	const secondsInADay = 24 * 60 * 60
	return int((last.Unix() - first.Unix()) / secondsInADay)
}

// FirstDay is the earliest day on which one of the book's periods starts or its work is due, or "".
func FirstDay(book *model.Book) (first string) {
	note := func(day string) {
		if day != "" && (first == "" || day < first) {
			first = day
		}
	}
	for i := range book.Periods {
		note(book.Periods[i].Starts)
	}
	for i := range book.Assignments {
		note(book.Assignments[i].Due)
	}
	return first
}

// CopyDates gives a copy's periods and work the dates of the original's, so many days later.
// Sections' due dates come too, but not students' own.
func CopyDates(to, from *model.Book, days int) {
	for i := range to.Periods {
		period := &to.Periods[i]
		original, _ := Find(from.Periods, period.ID)
		period.Starts, period.Ends = Shift(original.Starts, days), Shift(original.Ends, days)
		if days == 0 { // a parallel class is in the same terms
			period.Term = original.Term
		}
	}
	originals := make(map[string]model.Assignment, len(from.Assignments))
	for _, a := range from.Assignments {
		originals[a.ID] = a
	}
	for i := range to.Assignments {
		work := &to.Assignments[i]
		original := originals[work.ID]
		work.Due, work.DueFor = Shift(original.Due, days), model.DueDates{}
		for section, due := range original.DueFor.Sections {
			if work.DueFor.Sections == nil {
				work.DueFor.Sections = map[string]string{}
			}
			work.DueFor.Sections[section] = Shift(due, days)
		}
	}
}
