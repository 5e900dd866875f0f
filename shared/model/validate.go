package model

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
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
)

// ValidateID reports why id cannot identify an object, if it cannot.
func ValidateID(id string) error {
	if strings.Contains(id, ":") {
		return fmt.Errorf("the id %s may not contain a colon", quote(id))
	}
	return cmp.Or(required("id", id), line("id", id, MaxIDLength))
}

// Validate reports the first thing wrong with the course's settings.
func (c Course) Validate() error {
	if c.Weighting != ByPoints && c.Weighting != ByCategories {
		return fmt.Errorf(`the weighting is %s; it must be "points" or "categories"`, quote(string(c.Weighting)))
	}
	return cmp.Or(name(c.Name), c.Scale.validate(), c.External.validate(),
		between("minimum score", c.MinimumScore, 0, hundred),
		between("late penalty", c.Late.Percent, 0, hundred),
		between("late penalty's limit", c.Late.Cap, 0, hundred))
}

// Validate reports the first thing wrong with the period.
func (p Period) Validate() error {
	return cmp.Or(ValidateID(p.ID), name(p.Name), between("weight", p.Weight, 0, MaxDecimal),
		count("position", p.Position, maxPosition))
}

// Validate reports the first thing wrong with the category.
func (c Category) Validate() error {
	return cmp.Or(ValidateID(c.ID), name(c.Name), between("weight", c.Weight, 0, MaxDecimal),
		count("number of lowest scores to drop", c.DropLowest, MaxAssignments),
		count("number of highest scores to drop", c.DropHighest, MaxAssignments),
		count("position", c.Position, maxPosition))
}

// Validate reports the first thing wrong with the assignment.
func (a Assignment) Validate() error {
	if a.Due != "" {
		if _, err := time.Parse(time.DateOnly, a.Due); err != nil {
			return fmt.Errorf("the due date %s is not a date such as 2026-09-30", quote(a.Due))
		}
	}
	return cmp.Or(ValidateID(a.ID), name(a.Name), between("maximum", a.Points, 0, MaxDecimal),
		line("category", a.Category, MaxIDLength), line("period", a.Period, MaxIDLength),
		a.Curve.validate(), a.External.validate(), count("position", a.Position, maxPosition))
}

// Validate reports the first thing wrong with the student.
func (s Student) Validate() error {
	return cmp.Or(ValidateID(s.ID), name(s.Name), line("student number", s.Number, MaxNameLength),
		line("e-mail address", s.Email, MaxNameLength), line("section", s.Section, MaxNameLength),
		text("note", s.Note, MaxTextLength), s.Override.validate(), s.External.validate(),
		count("position", s.Position, maxPosition))
}

// Validate reports the first thing wrong with the score.
func (s Score) Validate() error {
	if s.ID != s.Cell().ID() || s.Assignment == "" || s.Student == "" {
		return fmt.Errorf("the score's id %s must be <assignment id>:<student id>", quote(s.ID))
	}
	return cmp.Or(ValidateID(s.Assignment), ValidateID(s.Student), s.Value.validate(),
		text("comment", s.Comment, MaxTextLength))
}

func (v Value) validate() error {
	switch v.Mark {
	case "", Excused, Missing, Late:
	default:
		return fmt.Errorf("the mark is %s; it must be excused, missing or late", quote(string(v.Mark)))
	}
	if v.DaysLate != 0 && v.Mark != Late {
		return errors.New("only late work has a number of days late")
	}
	return cmp.Or(between("score", v.Points.Decimal, -MaxDecimal, MaxDecimal), count("number of days late", v.DaysLate, 365))
}

func (c Curve) validate() error {
	switch c.Kind {
	case "", AddPoints, ScaleToTop, SquareRoot:
		return between("curve", c.Amount, 0, MaxDecimal)
	}
	return fmt.Errorf("the curve is %s; it must be add, top or sqrt", quote(string(c.Kind)))
}

func (o Override) validate() error {
	if o == (Override{}) {
		return nil
	}
	if !o.Percent.Valid && o.Letter == "" {
		return errors.New("an override needs a percentage or a letter")
	}
	return cmp.Or(required("reason for the override", o.Reason), text("reason", o.Reason, MaxTextLength),
		line("letter", o.Letter, maxLetterLength), between("override", o.Percent.Decimal, 0, MaxDecimal))
}

func (s Scale) validate() error {
	if len(s) > MaxGroups {
		return fmt.Errorf("a scale has at most %d letters", MaxGroups)
	}
	seen := map[string]bool{}
	for i, band := range s {
		if err := cmp.Or(required("letter", band.Letter), line("letter", band.Letter, maxLetterLength),
			between("cut-off", band.Min, 0, MaxDecimal), between("letter's worth", band.Worth.Decimal, 0, MaxDecimal)); err != nil {
			return err
		}
		if seen[strings.ToLower(band.Letter)] {
			return fmt.Errorf("the letter %s is in the scale twice", quote(band.Letter))
		}
		seen[strings.ToLower(band.Letter)] = true
		if i > 0 && band.Min >= s[i-1].Min {
			return fmt.Errorf("the cut-off for %s must be below the one for %s", band.Letter, s[i-1].Letter)
		}
	}
	return nil
}

func (e External) validate() error {
	if len(e) > maxExternal {
		return fmt.Errorf("at most %d external ids can be kept", maxExternal)
	}
	for key, value := range e {
		if err := cmp.Or(line("external id's name", key, MaxIDLength), text("external id", value, MaxTextLength)); err != nil {
			return err
		}
	}
	return nil
}

func name(value string) error {
	return cmp.Or(required("name", value), line("name", value, MaxNameLength))
}

func required(what, value string) error {
	if strings.TrimSpace(value) == "" {
		return fmt.Errorf("the %s is empty", what)
	}
	return nil
}

func line(what, value string, longest int) error {
	if strings.ContainsFunc(value, unicode.IsControl) {
		return fmt.Errorf("the %s must be one line of plain text", what)
	}
	return text(what, value, longest)
}

func text(what, value string, longest int) error {
	if !utf8.ValidString(value) || strings.ContainsRune(value, 0) {
		return fmt.Errorf("the %s is not valid text", what)
	}
	if utf8.RuneCountInString(value) > longest {
		return fmt.Errorf("the %s is longer than %d characters", what, longest)
	}
	return nil
}

func between(what string, value, least, most Decimal) error {
	if value < least || value > most {
		return fmt.Errorf("the %s is %s; it must be from %s to %s", what, value, least, most)
	}
	return nil
}

func count(what string, value, most int) error {
	if value < 0 || value > most {
		return fmt.Errorf("the %s is %d; it must be from 0 to %d", what, value, most)
	}
	return nil
}
