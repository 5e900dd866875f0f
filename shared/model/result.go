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
	// Periods has an entry for each period, in the book's order, when periods are weighted, and
	// otherwise one, with a zero Period, for the whole course. The grade of a weighted period
	// that has others inside it has those; that of any other period has one with a zero Period.
	Periods []PeriodResult
	// PeriodWeight is the sum of the weights of the topmost Periods that took part.
	PeriodWeight Decimal
	// Items has an entry for each assignment, in the book's order.
	Items []Item

	// Mark is Percent, and CalculatedMark is Calculated, on the course's own scale.
	Mark, CalculatedMark NullDecimal
	// Fixed is set if this is a period's grade, and Percent is not the Calculated one.
	Fixed Fixed
	// Requirements has an entry for each category that must reach a percentage. Only a course grade has any.
	Requirements []Requirement
	// Unheld is what Calculated would be, if a requirement has lowered it.
	Unheld NullDecimal
	// LetterFromMastery says that Letter, even if it is empty, is that of Grader.Mastery and not the scale's.
	LetterFromMastery bool
}

// Fixed says what stands in place of a period's calculated grade.
type Fixed uint8

// What can fix a period's grade.
const (
	NotFixed Fixed = iota
	FixedByStoring
	FixedByOverride
)

// Requirement is how a category with MustReach stands, over all its work.
type Requirement struct {
	CategoryResult
	// Unmet says that it holds the course grade to its ElseAtMost.
	Unmet bool
}

// PeriodResult is the working for one period, or for the whole course.
type PeriodResult struct {
	Period     Period
	Percent    NullDecimal
	Categories []CategoryResult
	// Score and Possible total all its categories. A bonus category adds nothing to Possible.
	Score, Possible Decimal
	// CategoryWeight is the sum of the weights of the categories that took part.
	CategoryWeight Decimal
	// Counted says whether the period took part in its parent's grade, or the course's.
	Counted bool

	// Mark is Percent on the course's own scale.
	Mark NullDecimal
	// Live is what the work gives now. It differs from Percent only if the grade is Fixed.
	Live  NullDecimal
	Fixed Fixed
	// Children are the indexes, in Result.Periods, of the periods that this one combines. It then has no Categories.
	Children []int
	// ChildWeight is the sum of the weights of the children that took part.
	ChildWeight Decimal
	// LeftOut says that the student owes nothing for the period, so even the final grade passes over it.
	LeftOut bool

	exact fraction
}

// CategoryResult is the working for one category in one period. Work that has
// no category is gathered under a zero Category.
type CategoryResult struct {
	// Category has the weight and the drop rules that hold in this period.
	Category        Category
	Score, Possible Decimal
	// Items are indexes into Result.Items.
	Items []int
	// Mark is Percent on the course's own scale.
	Mark NullDecimal
	// Bonus is the percentage points that a bonus category added, in a course that weights categories.
	Bonus NullDecimal

	// unrounded is nil if Score and Possible are exact.
	unrounded *exactTally
}

// Percent is the category's score as a percentage of what was possible.
func (c CategoryResult) Percent() NullDecimal { return c.exact().percentage().shown(2) }

func (c *CategoryResult) exact() exactTally {
	if c.unrounded != nil {
		return *c.unrounded
	}
	return exactTally{whole(c.Score), whole(c.Possible)}
}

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
	NotAssigned   // it is for other sections or students
	BeforeJoining // it was due before the student joined
	AfterLeaving  // it was due after the student left
	RetakeWork    // it counts only through the work that it retakes
)

// Applies reports whether the work is the student's to do.
func (s Status) Applies() bool { return s != NotAssigned && s != BeforeJoining && s != AfterLeaving }

// Item is the working for one piece of work.
type Item struct {
	Status Status
	// Blank is true when there is no score, whether or not that counts as 0.
	Blank bool
	// Source says where Raw comes from.
	Source Source
	// Score is Raw + Curve - Penalty + Lift, where Lift reaches the course's minimum score.
	Raw, Curve, Penalty, Lift, Score Decimal
	Possible                         Decimal
	// Steps is nil unless a mark, a retake, a replacement, a change of size or a rounded Raw comes into it.
	// Score and Possible are then what the last of those left, to four places.
	Steps *Steps
}

// Steps is the rest of the working for one piece of work.
type Steps struct {
	// Mark is the one that was typed, or that the work's key gave. The item's Raw is its share of the maximum.
	Mark NullDecimal
	// Changes are in the order in which they were made.
	Changes []Change
	// Resized says that its category's Equal or its own Weight changed its size.
	Resized bool
	// Unsized is the score, out of the work's maximum, before any change of size.
	Unsized Decimal

	exact exactTally
}

// Change is what one retake or replacement did to a piece of work. Its figures are percentages.
type Change struct {
	// By is the index of the other work in Result.Items.
	By int
	// Replaced is false for a retake.
	Replaced bool
	// Offered is the other work's own share, and Capped says that the retake's cap lowered it.
	Offered Decimal
	Capped  bool
	// From is null if the work was blank.
	From NullDecimal
	To   Decimal
}

func (i *Item) exact() exactTally {
	if i.Steps != nil {
		return i.Steps.exact
	}
	return exactTally{whole(i.Score), whole(i.Possible)}
}

// steps returns the item's Steps, which it makes if there are none.
func (i *Item) steps() *Steps {
	if i.Steps == nil {
		i.Steps = &Steps{Unsized: i.Score, exact: i.exact()}
	}
	return i.Steps
}

// setScore gives the item a score out of its work's maximum.
func (i *Item) setScore(score ratio) {
	steps := i.steps()
	i.Score = score.rounded()
	steps.exact.score, steps.Unsized = score, i.Score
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
