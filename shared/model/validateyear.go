package model

import (
	"cmp"
	"maps"
	"slices"

	"gradebook/internal/message"
)

// maxSections bounds the sections that one assignment names.
const maxSections = 500

// Validate reports the first thing wrong with the period grade.
func (g PeriodGrade) Validate() error {
	if g.ID != PeriodGradeID(g.Period, g.Student) || g.Period == "" || g.Student == "" {
		return message.Error("the period grade's id {{id}} must be <period id>:<student id>", quote(g.ID))
	}
	if g.Override.Reason != "" && !g.Override.Percent.Valid && g.Override.Letter == "" {
		return message.Error("an override needs a percentage or a letter")
	}
	return cmp.Or(
		ValidateID(g.Period),
		ValidateID(g.Student),
		storedRule.check(g.Stored.Decimal),
		overrideRule.check(g.Override.Percent.Decimal),
		letterRule.check(g.Override.Letter),
		periodReasonRule.check(g.Override.Reason),
		commentRule.check(g.Comment),
	)
}

// Validate reports the first thing wrong with the comment.
func (c BankComment) Validate() error {
	return cmp.Or(
		ValidateID(c.ID),
		bankCommentRule.check(c.Text),
		positionRule.check(c.Position),
		validateOptionalID(c.Criterion),
	)
}

func (m Marks) validate() error {
	if m == (Marks{}) {
		return nil
	}
	if err := cmp.Or(bestMarkRule.check(m.Best), worstMarkRule.check(m.Worst)); err != nil {
		return err
	}
	span := max(m.Best-m.Worst, m.Worst-m.Best)
	switch {
	case span == 0:
		return message.Error("the best mark and the worst mark must differ")
	case m.Step <= 0 || m.Step > span:
		return message.Error("the step between marks is {{value}}; it must be above 0 and at most {{most}}",
			message.Number(m.Step), message.Number(span))
	case m.Pass.Valid && !m.includes(m.Pass.Decimal):
		return message.Error("the pass mark is {{value}}; it must be from {{worst}} to {{best}}",
			message.Number(m.Pass), message.Number(m.Worst), message.Number(m.Best))
	}
	return nil
}

func (p *Period) validatePlace() error {
	if err := cmp.Or(periodRule.check(p.Parent), startsRule.check(p.Starts), endsRule.check(p.Ends)); err != nil {
		return err
	}
	switch {
	case p.Parent == p.ID:
		return message.Error("a period cannot be inside itself")
	case p.Ends != "" && p.Ends < p.Starts:
		return message.Error("the period ends on {{ends}}, before it starts on {{starts}}",
			message.Date(p.Ends), message.Date(p.Starts))
	}
	return nil
}

func (r *PeriodRules) validate() error {
	all := r.all()
	if len(all) > 2*MaxGroups { // some may be in the trash
		return message.Error("a period has its own rules for at most {{limit}} categories", 2*MaxGroups)
	}
	for _, id := range slices.Sorted(maps.Keys(all)) {
		if err := all[id].Apply(Category{ID: id, Name: id}).Validate(); err != nil {
			return message.Error("in its rules for the category {{id}}, {{cause}}", quote(id), err)
		}
	}
	return nil
}

func (s *Student) validateDates() error {
	if err := cmp.Or(joinedRule.check(s.Joined), leftRule.check(s.Left)); err != nil {
		return err
	}
	if s.Left != "" && s.Left < s.Joined {
		return message.Error("the student left on {{left}}, before they joined on {{joined}}",
			message.Date(s.Left), message.Date(s.Joined))
	}
	return nil
}

func (a *Audience) validate() error {
	if a == nil {
		return nil
	}
	return validateNamed(a.Students, a.Sections)
}

func validateNamed(students, sections []string) error {
	if len(students) > MaxStudents || len(sections) > maxSections {
		return message.Error("work can name at most {{students}} students and {{sections}} sections",
			MaxStudents, maxSections)
	}
	for _, id := range students {
		if err := ValidateID(id); err != nil {
			return message.Error("in a student that the work names, {{cause}}", err)
		}
	}
	for _, section := range sections {
		if err := namedSectionRule.check(section); err != nil {
			return err
		}
	}
	return nil
}

func (d DueDates) validate() error {
	if d.IsZero() {
		return nil
	}
	dates := slices.AppendSeq(slices.Collect(maps.Values(d.Students)), maps.Values(d.Sections))
	slices.Sort(dates)
	for _, date := range slices.Compact(dates) {
		if date == "" {
			return message.Error("a student's or section's own due date is empty")
		}
		if err := dueRule.check(date); err != nil {
			return err
		}
	}
	return validateNamed(slices.Sorted(maps.Keys(d.Students)), slices.Sorted(maps.Keys(d.Sections)))
}

func (a *Assignment) validateGroups() error {
	if len(a.Groups) == 0 {
		return nil
	}
	students := slices.Sorted(maps.Keys(a.Groups))
	for _, student := range students {
		if err := groupRule.check(a.Groups[student]); err != nil {
			return err
		}
	}
	return validateNamed(students, nil)
}

func (a *Assignment) validateWeight() error {
	if weight := a.Weight.Decimal; a.Weight.Valid && (weight <= 0 || weight > MaxDecimal) {
		return message.Error("the weight is {{value}}; it must be above 0 and at most {{most}}",
			message.Number(weight), message.Number(MaxDecimal))
	}
	return nil
}

func (a *Assignment) validateRetake() error {
	switch retake := a.Retake; {
	case retake == Retake{}:
		return nil
	case ValidateID(retake.Of) != nil:
		return message.Error("a retake needs the id of the work that it is a retake of")
	case retake.Of == a.ID:
		return message.Error("work cannot be a retake of itself")
	case !slices.Contains([]RetakeRule{"", KeepHighest, KeepLatest, KeepAverage}, retake.Rule):
		return message.Error("the retake's rule is {{value}}; it must be highest, latest or average",
			quote(string(retake.Rule)))
	}
	return retakeCapRule.check(a.Retake.Cap.Decimal)
}

func (a *Assignment) validateEntry() error {
	if !slices.Contains([]Entry{EntryPoints, EntryPercent, EntryLetter, EntryCheck, EntryMark}, a.Entry) {
		return message.Error("the entry is {{value}}; it must be percent, letter, check or mark, or be left out",
			quote(string(a.Entry)))
	}
	if a.Entry == EntryMark && len(a.Key) > 0 {
		return message.Error("work with a key is scored in points, so it cannot be entered as a mark")
	}
	return a.Key.validate()
}

func (k Key) validate() error {
	if len(k) > MaxGroups {
		return message.Error("a key has at most {{limit}} rows", MaxGroups)
	}
	for i, row := range k {
		if err := cutOffRule.check(row.Min); err != nil {
			return err
		}
		if i > 0 && row.Min >= k[i-1].Min {
			return message.Error("the key goes from {{before}}% to {{after}}%; each row must start below the last",
				message.Number(k[i-1].Min), message.Number(row.Min))
		}
	}
	if len(k) > 0 && k[len(k)-1].Min != 0 {
		return message.Error("the key has no lowest row: its last row must start at 0%")
	}
	return nil
}
