package model

// Basis says what to make of work that has no score yet.
type Basis int

const (
	// Current leaves ungraded work out.
	Current Basis = iota
	// Final counts ungraded work as missing, and a weighted period with no work as 0%.
	Final
	// Zeroed is what Current would be if all ungraded work were marked missing.
	Zeroed
)

// Result is a student's grade with all its working. Percentages in it are
// rounded for showing; the calculation never uses a rounded one.
type Result struct {
	// Percent and Letter are the course grade, after any override.
	Percent NullDecimal
	Letter  string
	// Calculated is the percentage before any override.
	Calculated NullDecimal
	Overridden bool
	// Periods has an entry for each period when periods are weighted, and
	// otherwise one, with a zero Period, for the whole course.
	Periods []PeriodResult
	// PeriodWeight is the sum of the weights of the periods that took part.
	PeriodWeight Decimal
	// Items has an entry for each assignment, in the book's order.
	Items []Item
}

// PeriodResult is the working for one period, or for the whole course.
type PeriodResult struct {
	Period     Period
	Percent    NullDecimal
	Categories []CategoryResult
	// Score and Possible total all its categories.
	Score, Possible Decimal
	// CategoryWeight is the sum of the weights of the categories that took part.
	CategoryWeight Decimal
	// Counted says whether the period took part in the course grade.
	Counted bool

	exact      fraction
	allExcused bool
}

// CategoryResult is the working for one category in one period. Work that has
// no category is gathered under a zero Category.
type CategoryResult struct {
	Category        Category
	Score, Possible Decimal
	// Items are indexes into Result.Items.
	Items []int
}

// Percent is the category's score as a percentage of what was possible.
func (c CategoryResult) Percent() NullDecimal { return c.Score.PercentOf(c.Possible) }

// Status says what became of one piece of work.
type Status uint8

// What can become of a piece of work.
const (
	OutsidePeriods Status = iota // periods are weighted, and it is in none
	Counted
	DroppedLowest
	DroppedHighest
	Ungraded
	ExcusedWork
	Omitted
)

// Item is the working for one piece of work.
type Item struct {
	Status Status
	// Blank is true when there is no score, whether or not that counts as 0.
	Blank bool
	// Score is Raw + Curve - Penalty + Lift, where Lift reaches the course's minimum score.
	Raw, Curve, Penalty, Lift, Score Decimal
	Possible                         Decimal
}

// Dropped reports whether a drop rule removed the item.
func (i Item) Dropped() bool { return i.Status == DroppedLowest || i.Status == DroppedHighest }

// Blanks counts the work that would count if it had a score.
func (r Result) Blanks() int {
	blanks := 0
	for _, item := range r.Items {
		if item.Blank {
			blanks++
		}
	}
	return blanks
}
