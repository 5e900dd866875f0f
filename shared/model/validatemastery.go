package model

import (
	"cmp"
	"strings"

	"gradebook/internal/message"
)

const (
	maxDescription    = 1000 // of a criterion or a level
	maxStandardDepth  = 20
	maxWorkStandards  = 200
	maxCountedInRules = 1000 // ratings for a method, and free absences
)

var (
	optionalNameRule = textRule{
		longest:  MaxNameLength,
		notPlain: "the name must be one line of plain text",
		tooLong:  "the name is longer than {{limit}} characters",
	}
	codeRule = textRule{
		longest:  MaxIDLength,
		notPlain: "the code must be one line of plain text",
		tooLong:  "the code is longer than {{limit}} characters",
	}
	rubricDescriptionRule = textRule{
		longest:   maxDescription,
		manyLines: true,
		notPlain:  "the description is not valid text",
		tooLong:   "the description is longer than {{limit}} characters",
	}
	descriptionRule = textRule{
		longest:   MaxTextLength,
		manyLines: true,
		notPlain:  "the description is not valid text",
		tooLong:   "the description is longer than {{limit}} characters",
	}
	meetingDateRule = dateRule{"the date {{value}} is not a date such as 2026-09-30"}
	levelPointsRule = decimalRule{-MaxDecimal, MaxDecimal,
		"the level's points are {{value}}; they must be from {{least}} to {{most}}"}
	levelRule = decimalRule{0, MaxDecimal,
		"the level is {{value}}; it must be from {{least}} to {{most}}"}
	newestWeightRule = decimalRule{0, hundred,
		"the weight of the newest rating is {{value}}; it must be from {{least}} to {{most}}"}
	letterShareRule = decimalRule{0, hundred,
		"the share of standards for a letter is {{value}}; it must be from {{least}} to {{most}}"}
	lateWorthRule = decimalRule{0, hundred,
		"being late is worth {{value}} percent; it must be from {{least}} to {{most}}"}
	ratingCountRule = countRule{maxCountedInRules,
		"the number of ratings is {{value}}; it must be from 1 to {{most}}"}
	freeAbsencesRule = countRule{maxCountedInRules,
		"the number of free absences is {{value}}; it must be from 0 to {{most}}"}
)

func validateOptionalID(id string) error {
	if id == "" {
		return nil
	}
	return ValidateID(id)
}

// Validate reports the first thing wrong with the rubric.
func (r Rubric) Validate() error {
	if len(r.Criteria) > MaxCriteria {
		return message.Error("a rubric has at most {{limit}} criteria", MaxCriteria)
	}
	for i := range r.Criteria {
		criterion := &r.Criteria[i]
		if err := criterion.validate(); err != nil {
			return message.Error("in the criterion {{name}}, {{cause}}",
				quote(cmp.Or(criterion.Name, criterion.ID)), err)
		}
		if r.Criterion(criterion.ID) != criterion {
			return message.Error("two criteria have the id {{id}}", quote(criterion.ID))
		}
	}
	return cmp.Or(ValidateID(r.ID), nameRule.check(r.Name), positionRule.check(r.Position))
}

func (c *Criterion) validate() error {
	if len(c.Levels) > MaxLevels {
		return message.Error("there are more than the limit of {{limit}} levels", MaxLevels)
	}
	for i := range c.Levels {
		level := &c.Levels[i]
		if err := level.validate(); err != nil {
			return err
		}
		if c.Level(level.ID) != level {
			return message.Error("two levels have the id {{id}}", quote(level.ID))
		}
	}
	return cmp.Or(
		ValidateID(c.ID),
		optionalNameRule.check(c.Name),
		rubricDescriptionRule.check(c.Description),
		validateOptionalID(c.Standard),
	)
}

func (l *Level) validate() error {
	return cmp.Or(
		ValidateID(l.ID),
		optionalNameRule.check(l.Name),
		rubricDescriptionRule.check(l.Description),
		levelPointsRule.check(l.Points),
		levelRule.check(l.Rating.Decimal),
	)
}

// Validate reports the first thing wrong with the pick.
func (p Pick) Validate() error {
	if p.Assignment == "" || p.Student == "" || p.Criterion == "" {
		return message.Error("a pick needs an assignment, a student and a criterion")
	}
	return cmp.Or(
		validateJoinedID(p.ID, p.Assignment, p.Student, p.Criterion),
		validateOptionalID(p.Level),
		commentRule.check(p.Comment),
	)
}

// Validate reports the first thing wrong with the standard.
func (s Standard) Validate() error {
	if s.ID != "" && s.Parent == s.ID {
		return message.Error("a standard cannot be inside itself")
	}
	return cmp.Or(
		ValidateID(s.ID),
		nameRule.check(s.Name),
		codeRule.check(s.Code),
		descriptionRule.check(s.Description),
		validateOptionalID(s.Parent),
		positionRule.check(s.Position),
	)
}

func (b *Book) validateStandardTree() error {
	parents := make(map[string]string, len(b.Standards))
	for _, standard := range b.Standards {
		parents[standard.ID] = standard.Parent
	}
	var tooDeep error
	for _, standard := range b.Standards {
		above := standard.Parent
		for depth := 1; above != "" && above != standard.ID && depth < maxStandardDepth; depth++ {
			above = parents[above]
		}
		if above != "" && above == standard.ID {
			return message.Error("the standard {{standard}} is inside itself", quote(standard.Name))
		}
		if above != "" && tooDeep == nil { // unless it hangs from a circle, which is still to be found
			tooDeep = message.Error("the standard {{standard}} is more than {{limit}} levels deep",
				quote(standard.Name), maxStandardDepth)
		}
	}
	return tooDeep
}

// Validate reports the first thing wrong with the rating.
func (r Rating) Validate() error {
	if r.Assignment == "" || r.Student == "" || r.Standard == "" {
		return message.Error("a rating needs an assignment, a student and a standard")
	}
	return cmp.Or(validateJoinedID(r.ID, r.Assignment, r.Student, r.Standard), levelRule.check(r.Level.Decimal))
}

func (a *Assignment) validateStandards() error {
	if len(a.Standards) > maxWorkStandards {
		return message.Error("work can be linked to at most {{limit}} standards", maxWorkStandards)
	}
	linked := map[string]bool{}
	for _, id := range a.Standards {
		if err := ValidateID(id); err != nil {
			return message.Error("in a standard that the work is linked to, {{cause}}", err)
		}
		if linked[id] {
			return message.Error("the work is linked to the standard {{id}} twice", quote(id))
		}
		linked[id] = true
	}
	return nil
}

// Validate refuses a method that this release does not know.
func (m MasteryMethod) Validate() error {
	switch m {
	case "", Latest, Highest, Average, Median, Mode, Recent, Weighted, Decaying, NMastery:
		return nil
	}
	return message.Error("the method of mastery is {{value}}; it must be latest, highest, average, "+
		"median, mode, recent, weighted, decaying or n_mastery", quote(string(m)))
}

func (m *Mastery) validate() error {
	if len(m.Letters) > MaxGroups || len(m.Levels) > MaxLevels {
		return message.Error("mastery has at most {{letters}} rows of letters and {{levels}} named levels",
			MaxGroups, MaxLevels)
	}
	for _, row := range m.Letters {
		if err := row.validate(); err != nil {
			return err
		}
	}
	for i, named := range m.Levels {
		if err := cmp.Or(nameRule.check(named.Name), levelRule.check(named.Level)); err != nil {
			return message.Error("in a level of mastery, {{cause}}", err)
		}
		if i > 0 && named.Level >= m.Levels[i-1].Level {
			return message.Error("the level {{name}} must be below {{above}}",
				quote(named.Name), quote(m.Levels[i-1].Name))
		}
	}
	return cmp.Or(
		m.Method.Validate(),
		newestWeightRule.check(m.Weight.Decimal),
		ratingCountRule.check(m.Count),
		levelRule.check(m.At.Decimal),
	)
}

func (l MasteryLetter) validate() error {
	if strings.TrimSpace(l.Letter) == "" {
		return message.Error("the letter is empty")
	}
	return cmp.Or(
		letterRule.check(l.Letter), letterShareRule.check(l.Share), levelRule.check(l.Level), levelRule.check(l.Floor))
}

// Validate reports the first thing wrong with the meeting.
func (m Meeting) Validate() error {
	if m.Date == "" {
		return message.Error("a meeting needs a date")
	}
	return cmp.Or(ValidateID(m.ID), meetingDateRule.check(m.Date), sectionRule.check(m.Section))
}

// Validate refuses a status that this release does not know.
func (s AttendanceStatus) Validate() error {
	switch s {
	case "", WasPresent, WasLate, WasAbsent, WasExcused:
		return nil
	}
	return message.Error("the status is {{value}}; it must be present, late, absent or excused", quote(string(s)))
}

// Validate reports the first thing wrong with the mark.
func (m AttendanceMark) Validate() error {
	if m.Meeting == "" || m.Student == "" {
		return message.Error("a mark of attendance needs a meeting and a student")
	}
	return cmp.Or(validateJoinedID(m.ID, m.Meeting, m.Student), m.Status.Validate(), noteRule.check(m.Note))
}

// Validate reports the first thing wrong with the chart.
func (c SeatingChart) Validate() error {
	if min(c.Rows, c.Columns) < 1 || max(c.Rows, c.Columns) > MaxChartSide {
		return message.Error("a seating chart has from 1 to {{limit}} rows, and from 1 to {{limit}} columns",
			MaxChartSide)
	}
	return cmp.Or(ValidateID(c.ID), sectionRule.check(c.Section))
}

// Validate reports the first thing wrong with the seat.
func (s Seat) Validate() error {
	if s.Chart == "" || s.Student == "" {
		return message.Error("a seat needs a chart and a student")
	}
	if desk := s.Desk; !s.IsEmpty() && (min(desk.Row, desk.Column) < 1 || max(desk.Row, desk.Column) > MaxChartSide) {
		return message.Error("a desk's row and column are each from 1 to {{limit}}", MaxChartSide)
	}
	return validateJoinedID(s.ID, s.Chart, s.Student)
}
