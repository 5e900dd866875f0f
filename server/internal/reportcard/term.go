package reportcard

import (
	"slices"
	"strings"

	"gradebook/internal/year"
	"gradebook/shared/model"
)

// Term is the school's term that cards are for. The zero Term is none: every class in progress, as it stands.
type Term struct {
	model.Period
	// Year is the name of its school year, and Siblings has all of that year's terms.
	Year     string
	Siblings []model.Period
}

// Title names the term with its year.
func (t Term) Title() string {
	if t.ID == "" {
		return ""
	}
	return t.Name + ", " + t.Year
}

// InOrderOfEnding lists periods as a card does, each after those inside it.
func InOrderOfEnding(periods []model.Period) (ordered []model.Period) {
	var add func(parent string)
	add = func(parent string) {
		for _, period := range periods {
			if period.Parent == parent {
				add(period.ID)
				ordered = append(ordered, period)
			}
		}
	}
	add("")
	return ordered
}

// column is one of a course's periods on a card.
type column struct {
	model.Period
	// inTerm is false for an earlier period, which shows its grade and no comment.
	inTerm bool
}

// layout is how one course appears on a term's cards.
type layout struct {
	onCard bool
	// followsTerms is false if none of its periods stands for a term. The columns are then its own.
	followsTerms bool
	columns      []column
}

func (t Term) layoutOf(book *model.Book) (l layout) {
	if !t.hasInItsYear(book) {
		return l
	}
	within, reached := year.Within(t.Siblings, t.ID), false
	for _, term := range InOrderOfEnding(t.Siblings) {
		if period, found := periodFor(term, book.Periods); found {
			if l.followsTerms = true; !reached {
				period.Name = term.Name
				l.columns = append(l.columns, column{period, within[term.ID]})
			}
		}
		reached = reached || term.ID == t.ID
	}
	if l.followsTerms {
		l.onCard = len(l.columns) > 0
		return l
	}
	for _, period := range InOrderOfEnding(book.Periods) {
		if overlap(period.Starts, "", "", t.Ends) {
			l.columns = append(l.columns, column{period, overlap(period.Starts, period.Ends, t.Starts, t.Ends)})
		}
	}
	l.onCard = len(l.columns) > 0 || len(book.Periods) == 0
	return l
}

// hasInItsYear keeps other years' classes off the cards, though they stay linked for the transcript.
func (t Term) hasInItsYear(book *model.Book) bool {
	adopted := func(period model.Period) bool {
		_, found := year.Find(t.Siblings, period.Term)
		return found
	}
	if slices.ContainsFunc(book.Periods, adopted) {
		return true
	}
	first, last := Span(book.Periods)
	if first == "" && last == "" && book.Course.Archived {
		last = lastDue(book)
		first = last
	}
	if t.ID == "" || first == "" && last == "" {
		return !book.Course.Archived
	}
	yearStarts, yearEnds := Span(t.Siblings)
	return overlap(first, last, yearStarts, yearEnds)
}

// periodFor returns the period that has adopted the term, or else a free one with its name.
func periodFor(term model.Period, periods []model.Period) (period model.Period, found bool) {
	for _, own := range periods {
		if own.Term == term.ID {
			return own, true
		}
		if !found && own.Term == "" && strings.EqualFold(own.Name, term.Name) {
			period, found = own, true
		}
	}
	return period, found
}

// overlap compares two ranges of days, in which an empty end is open.
func overlap(first, last, otherFirst, otherLast string) bool {
	return (otherLast == "" || first <= otherLast) && (last == "" || otherFirst <= last)
}

// Includes reports whether someone who joined and left on these days was there during the term.
func (t Term) Includes(joined, left string) bool { return overlap(joined, left, t.Starts, t.Ends) }
