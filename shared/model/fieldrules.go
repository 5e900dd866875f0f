package model

import (
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"gradebook/internal/message"
)

// textRule is what a field of text may hold. Each rule has its own sentences, since in most
// languages the rest of a sentence depends on the noun.
type textRule struct {
	longest int
	// manyLines allows line breaks and other control characters.
	manyLines bool
	// empty is left out if the field may be.
	empty, notPlain, tooLong message.Key
}

func (r *textRule) check(value string) error {
	switch {
	case r.empty != "" && strings.TrimSpace(value) == "":
		return message.Error(r.empty)
	case !utf8.ValidString(value), strings.ContainsRune(value, 0):
		return message.Error(r.notPlain)
	case !r.manyLines && strings.ContainsFunc(value, unicode.IsControl):
		return message.Error(r.notPlain)
	case utf8.RuneCountInString(value) > r.longest:
		return message.Error(r.tooLong, r.longest)
	}
	return nil
}

var (
	idRule = textRule{
		longest:  MaxIDLength,
		empty:    "the id is empty",
		notPlain: "the id must be one line of plain text",
		tooLong:  "the id is longer than {{limit}} characters",
	}
	nameRule = textRule{
		longest:  MaxNameLength,
		empty:    "the name is empty",
		notPlain: "the name must be one line of plain text",
		tooLong:  "the name is longer than {{limit}} characters",
	}
	categoryRule = textRule{
		longest:  MaxIDLength,
		notPlain: "the category must be one line of plain text",
		tooLong:  "the category is longer than {{limit}} characters",
	}
	periodRule = textRule{
		longest:  MaxIDLength,
		notPlain: "the period must be one line of plain text",
		tooLong:  "the period is longer than {{limit}} characters",
	}
	studentNumberRule = textRule{
		longest:  MaxNameLength,
		notPlain: "the student number must be one line of plain text",
		tooLong:  "the student number is longer than {{limit}} characters",
	}
	emailRule = textRule{
		longest:  MaxNameLength,
		notPlain: "the e-mail address must be one line of plain text",
		tooLong:  "the e-mail address is longer than {{limit}} characters",
	}
	sectionRule = textRule{
		longest:  MaxNameLength,
		notPlain: "the section must be one line of plain text",
		tooLong:  "the section is longer than {{limit}} characters",
	}
	letterRule = textRule{
		longest:  maxLetterLength,
		notPlain: "the letter must be one line of plain text",
		tooLong:  "the letter is longer than {{limit}} characters",
	}
	externalNameRule = textRule{
		longest:  MaxIDLength,
		notPlain: "the external id's name must be one line of plain text",
		tooLong:  "the external id's name is longer than {{limit}} characters",
	}
	externalIDRule = textRule{
		longest:   MaxTextLength,
		manyLines: true,
		notPlain:  "the external id is not valid text",
		tooLong:   "the external id is longer than {{limit}} characters",
	}
	noteRule = textRule{
		longest:   MaxTextLength,
		manyLines: true,
		notPlain:  "the note is not valid text",
		tooLong:   "the note is longer than {{limit}} characters",
	}
	commentRule = textRule{
		longest:   MaxTextLength,
		manyLines: true,
		notPlain:  "the comment is not valid text",
		tooLong:   "the comment is longer than {{limit}} characters",
	}
	reasonRule = textRule{
		longest:   MaxTextLength,
		manyLines: true,
		empty:     "the reason for the override is empty",
		notPlain:  "the reason is not valid text",
		tooLong:   "the reason is longer than {{limit}} characters",
	}
	periodReasonRule = textRule{
		longest:   MaxTextLength,
		manyLines: true,
		notPlain:  "the reason is not valid text",
		tooLong:   "the reason is longer than {{limit}} characters",
	}
	bankCommentRule = textRule{
		longest:   MaxTextLength,
		manyLines: true,
		empty:     "the comment is empty",
		notPlain:  "the comment is not valid text",
		tooLong:   "the comment is longer than {{limit}} characters",
	}
	namedSectionRule = textRule{
		longest:  MaxNameLength,
		empty:    "the section's name is empty",
		notPlain: "the section must be one line of plain text",
		tooLong:  "the section is longer than {{limit}} characters",
	}
	groupRule = textRule{
		longest:  MaxNameLength,
		empty:    "the group's name is empty",
		notPlain: "the group's name must be one line of plain text",
		tooLong:  "the group's name is longer than {{limit}} characters",
	}
)

// dateRule is for a date that may be empty.
type dateRule struct{ notADate message.Key }

func (r dateRule) check(value string) error {
	if value == "" {
		return nil
	}
	if _, err := time.Parse(time.DateOnly, value); err != nil {
		return message.Error(r.notADate, quote(value))
	}
	return nil
}

var (
	dueRule    = dateRule{"the due date {{value}} is not a date such as 2026-09-30"}
	startsRule = dateRule{"the day it starts, {{value}}, is not a date such as 2026-09-30"}
	endsRule   = dateRule{"the day it ends, {{value}}, is not a date such as 2026-09-30"}
	joinedRule = dateRule{"the day they joined, {{value}}, is not a date such as 2026-09-30"}
	leftRule   = dateRule{"the day they left, {{value}}, is not a date such as 2026-09-30"}
)

// decimalRule is the range of a Decimal field.
type decimalRule struct {
	least, most Decimal
	outside     message.Key
}

func (r *decimalRule) check(value Decimal) error {
	if value < r.least || value > r.most {
		return message.Error(r.outside, message.Number(value), message.Number(r.least), message.Number(r.most))
	}
	return nil
}

var (
	scoreRule = decimalRule{-MaxDecimal, MaxDecimal,
		"the score is {{value}}; it must be from {{least}} to {{most}}"}
	maximumRule = decimalRule{0, MaxDecimal,
		"the maximum is {{value}}; it must be from {{least}} to {{most}}"}
	weightRule = decimalRule{0, MaxDecimal,
		"the weight is {{value}}; it must be from {{least}} to {{most}}"}
	curveRule = decimalRule{0, MaxDecimal,
		"the curve is {{value}}; it must be from {{least}} to {{most}}"}
	overrideRule = decimalRule{0, MaxDecimal,
		"the override is {{value}}; it must be from {{least}} to {{most}}"}
	cutOffRule = decimalRule{0, MaxDecimal,
		"the cut-off is {{value}}; it must be from {{least}} to {{most}}"}
	worthRule = decimalRule{0, MaxDecimal,
		"the letter's worth is {{value}}; it must be from {{least}} to {{most}}"}
	minimumScoreRule = decimalRule{0, hundred,
		"the minimum score is {{value}}; it must be from {{least}} to {{most}}"}
	latePenaltyRule = decimalRule{0, hundred,
		"the late penalty is {{value}}; it must be from {{least}} to {{most}}"}
	lateCapRule = decimalRule{0, hundred,
		"the late penalty's limit is {{value}}; it must be from {{least}} to {{most}}"}
	mustReachRule = decimalRule{0, hundred,
		"the percentage that must be reached is {{value}}; it must be from {{least}} to {{most}}"}
	heldGradeRule = decimalRule{0, hundred,
		"the most that the course grade can then be is {{value}}; it must be from {{least}} to {{most}}"}
	retakeCapRule = decimalRule{0, MaxDecimal,
		"the retake's cap is {{value}}; it must be from {{least}} to {{most}}"}
	storedRule = decimalRule{-MaxDecimal, MaxDecimal,
		"the stored grade is {{value}}; it must be from {{least}} to {{most}}"}
	creditsRule = decimalRule{0, 1000 * One,
		"the number of credits is {{value}}; it must be from {{least}} to {{most}}"}
	gpaBonusRule = decimalRule{0, hundred,
		"the GPA bonus is {{value}}; it must be from {{least}} to {{most}}"}
	gradePointsRule = decimalRule{0, hundred,
		"the letter's grade points are {{value}}; they must be from {{least}} to {{most}}"}
	bestMarkRule = decimalRule{0, MaxDecimal,
		"the best mark is {{value}}; it must be from {{least}} to {{most}}"}
	worstMarkRule = decimalRule{0, MaxDecimal,
		"the worst mark is {{value}}; it must be from {{least}} to {{most}}"}
)

// countRule is the range of a field that counts from 0.
type countRule struct {
	most    int
	outside message.Key
}

func (r *countRule) check(value int) error {
	if value < 0 || value > r.most {
		return message.Error(r.outside, value, r.most)
	}
	return nil
}

var (
	positionRule = countRule{maxPosition,
		"the position is {{value}}; it must be from 0 to {{most}}"}
	daysLateRule = countRule{maxDaysLate,
		"the number of days late is {{value}}; it must be from 0 to {{most}}"}
	keepBestRule = countRule{MaxAssignments,
		"the number of best scores to keep is {{value}}; it must be from 0 to {{most}}"}
	dropLowestRule = countRule{MaxAssignments,
		"the number of lowest scores to drop is {{value}}; it must be from 0 to {{most}}"}
	dropHighestRule = countRule{MaxAssignments,
		"the number of highest scores to drop is {{value}}; it must be from 0 to {{most}}"}
)
