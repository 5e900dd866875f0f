package model

import (
	"cmp"
	"strings"

	"gradebook/internal/message"
)

// Limits on one course. Lengths are in characters.
const (
	MaxStudents    = 5000
	MaxAssignments = 1000
	MaxGroups      = 100 // categories, and likewise periods and letters
	MaxIDLength    = 100
	MaxNameLength  = 200
	MaxTextLength  = 5000 // comments, notes and reasons

	maxLetterLength = 20
	maxExternal     = 50
	maxPosition     = 1 << 30
	maxDaysLate     = 365
)

// ValidateID reports why id cannot identify an object, if it cannot.
func ValidateID(id string) error {
	if strings.Contains(id, ":") {
		return message.Error("the id {{id}} may not contain a colon", quote(id))
	}
	return idRule.check(id)
}

// validateJoinedID is ValidateID for an object that is part of others. Its id joins
// theirs with colons, and ends with one of its own if they can have several such objects.
func validateJoinedID(id string, parts ...string) error {
	rest := id
	for i, part := range parts {
		first, after, more := strings.Cut(rest, ":")
		if first != part || more != (i < len(parts)-1) {
			return message.Error("the id {{id}} does not match what it is part of", quote(id))
		}
		if err := ValidateID(part); err != nil {
			return err
		}
		rest = after
	}
	return nil
}

// Validate reports the first thing wrong with the course's settings.
func (c Course) Validate() error {
	if c.Weighting != ByPoints && c.Weighting != ByCategories {
		return message.Error(`the weighting is {{value}}; it must be "points" or "categories"`,
			quote(string(c.Weighting)))
	}
	return cmp.Or(
		nameRule.check(c.Name),
		c.Scale.validate(),
		c.External.validate(),
		minimumScoreRule.check(c.MinimumScore),
		latePenaltyRule.check(c.Late.Percent),
		lateCapRule.check(c.Late.Cap),
		c.Marks.validate(),
		c.Mastery.validate(),
		lateWorthRule.check(c.Attendance.Late.Decimal),
		freeAbsencesRule.check(c.Attendance.FreeAbsences),
		creditsRule.check(c.Credits.Decimal),
		gpaBonusRule.check(c.GPABonus),
	)
}

// Validate reports the first thing wrong with the period.
func (p Period) Validate() error {
	return cmp.Or(
		ValidateID(p.ID),
		nameRule.check(p.Name),
		weightRule.check(p.Weight),
		positionRule.check(p.Position),
		p.validatePlace(),
		p.Categories.validate(),
		validateOptionalID(p.Term),
	)
}

// Validate reports the first thing wrong with the category.
func (c Category) Validate() error {
	return cmp.Or(
		ValidateID(c.ID),
		nameRule.check(c.Name),
		weightRule.check(c.Weight),
		dropLowestRule.check(c.DropLowest),
		dropHighestRule.check(c.DropHighest),
		positionRule.check(c.Position),
		keepBestRule.check(c.KeepBest),
		mustReachRule.check(c.MustReach.Percent),
		heldGradeRule.check(c.MustReach.ElseAtMost),
	)
}

// Validate reports the first thing wrong with the assignment.
func (a Assignment) Validate() error {
	return cmp.Or(
		dueRule.check(a.Due),
		ValidateID(a.ID),
		nameRule.check(a.Name),
		maximumRule.check(a.Points),
		categoryRule.check(a.Category),
		periodRule.check(a.Period),
		a.Curve.validate(),
		a.External.validate(),
		positionRule.check(a.Position),
		a.For.validate(),
		a.DueFor.validate(),
		a.validateGroups(),
		a.validateWeight(),
		a.validateRetake(),
		categoryRule.check(a.ReplacesLowest),
		a.validateEntry(),
		validateOptionalID(a.Rubric),
		a.validateStandards(),
	)
}

// Validate reports the first thing wrong with the student.
func (s Student) Validate() error {
	return cmp.Or(
		ValidateID(s.ID),
		nameRule.check(s.Name),
		studentNumberRule.check(s.Number),
		emailRule.check(s.Email),
		sectionRule.check(s.Section),
		noteRule.check(s.Note),
		s.Override.validate(),
		s.External.validate(),
		positionRule.check(s.Position),
		s.validateDates(),
	)
}

// Validate reports the first thing wrong with the score.
func (s Score) Validate() error {
	if s.ID != s.Cell().ID() || s.Assignment == "" || s.Student == "" {
		return message.Error("the score's id {{id}} must be <assignment id>:<student id>", quote(s.ID))
	}
	return cmp.Or(
		validateJoinedID(s.ID, s.Assignment, s.Student),
		s.Value.validate(),
		commentRule.check(s.Comment),
	)
}

func (v Value) validate() error {
	switch v.Mark {
	case "", Excused, Missing, Late:
	case Incomplete, Absent:
		if v.Points.Valid {
			return message.Error("work that is flagged incomplete or absent has no score yet: give one or the other")
		}
	default:
		return message.Error("the mark is {{value}}; it must be excused, missing or late, or the flag inc or abs",
			quote(string(v.Mark)))
	}
	if v.DaysLate != 0 && v.Mark != Late {
		return message.Error("only late work has a number of days late")
	}
	return cmp.Or(scoreRule.check(v.Points.Decimal), daysLateRule.check(v.DaysLate))
}

func (c Curve) validate() error {
	if c.BestElsewhere != 0 {
		return message.Error("a curve's best_elsewhere is worked out by the server and cannot be saved")
	}
	switch c.Kind {
	case "", AddPoints, ScaleToTop, SquareRoot:
		return curveRule.check(c.Amount)
	}
	return message.Error("the curve is {{value}}; it must be add, top or sqrt", quote(string(c.Kind)))
}

func (o Override) validate() error {
	if o == (Override{}) {
		return nil
	}
	if !o.Percent.Valid && o.Letter == "" {
		return message.Error("an override needs a percentage or a letter")
	}
	return cmp.Or(reasonRule.check(o.Reason), letterRule.check(o.Letter), overrideRule.check(o.Percent.Decimal))
}

func (s Scale) validate() error {
	if len(s) > MaxGroups {
		return message.Error("a scale has at most {{limit}} letters", MaxGroups)
	}
	seen := map[string]bool{}
	for i, band := range s {
		if err := band.validate(); err != nil {
			return err
		}
		letter := strings.ToLower(band.Letter)
		if seen[letter] {
			return message.Error("the letter {{letter}} is in the scale twice", quote(band.Letter))
		}
		seen[letter] = true
		if i > 0 && band.Min >= s[i-1].Min {
			return message.Error("the cut-off for {{letter}} must be below the one for {{above}}",
				band.Letter, s[i-1].Letter)
		}
	}
	return nil
}

func (b Band) validate() error {
	if strings.TrimSpace(b.Letter) == "" {
		return message.Error("the letter is empty")
	}
	return cmp.Or(letterRule.check(b.Letter), cutOffRule.check(b.Min), worthRule.check(b.Worth.Decimal),
		gradePointsRule.check(b.GradePoints.Decimal))
}

func (e External) validate() error {
	if len(e) > maxExternal {
		return message.Error("at most {{limit}} external ids can be kept", maxExternal)
	}
	for name, value := range e {
		if err := cmp.Or(externalNameRule.check(name), externalIDRule.check(value)); err != nil {
			return err
		}
	}
	return nil
}
