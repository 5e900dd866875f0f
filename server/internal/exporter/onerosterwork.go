package exporter

import (
	"cmp"
	"slices"
	"strconv"

	"gradebook/internal/message"
	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

func (r *roster) addWork() {
	unsaid, named := 0, countWith(sourcedID, r.book.Students) > 0
	for _, a := range r.book.Assignments {
		id, least := r.id(a.External[external.OneRoster], "item", a.ID), model.Decimal(0)
		for _, s := range r.book.Students {
			score := r.book.Score(model.Cell{Assignment: a.ID, Student: s.ID})
			if !r.canSay(score.Value) {
				if score.Comment != "" {
					unsaid++
				}
				continue
			}
			fields := r.result(score)
			fields["lineItemSourcedId"], fields["studentSourcedId"] = id, r.userID(s)
			if named {
				fields[external.OneRosterName] = s.Name
			}
			r.add("results", fields)
			least = min(least, score.Value.Points.Decimal)
		}
		r.addLineItem(a, id, least)
	}
	if unsaid > 0 {
		r.AddNote(message.Plural(unsaid,
			"{{count}} comment without a score is left out, since its result could erase a grade.",
			"{{count}} comments without a score are left out, since their results could erase grades."))
	}
	r.leaveOutFractionalWeights()
}

func (r *roster) addLineItem(a model.Assignment, id string, least model.Decimal) {
	due, term := cmp.Or(a.Due, r.today), cmp.Or(a.External[external.OneRosterTerm], r.term)
	r.add("lineItems", record{
		"sourcedId": id, "title": a.Name, "description": a.External[external.OneRosterDescription],
		"assignDate": min(cmp.Or(a.External[external.OneRosterAssigned], due), due), "dueDate": due,
		"classSourcedId": r.class, "schoolSourcedId": r.school, "categorySourcedId": r.categoryID(a),
		"gradingPeriodSourcedId": term, "academicSessionSourcedId": term,
		"resultValueMin": least.String(), "resultValueMax": a.Points.String(),
	})
}

// categoryID returns the school's id for the assignment's category, or else adds ours once. Every line item needs one.
func (r *roster) categoryID(a model.Assignment) string {
	if kept := a.External[external.OneRosterCategory]; kept != "" {
		return kept
	}
	for _, other := range r.course.Assignments {
		if kept := other.External[external.OneRosterCategory]; kept != "" && other.Category == a.Category {
			return kept
		}
	}
	id := r.id("", "category", a.Category)
	if slices.ContainsFunc(r.records["categories"], func(c record) bool { return c["sourcedId"] == id }) {
		return id
	}
	fields := record{"sourcedId": id, "title": "Other work"}
	for _, c := range r.book.Categories {
		if c.ID == a.Category {
			fields["title"] = c.Name
			if r.book.Course.Weighting == model.ByCategories && r.version.hasWeights {
				fields["weight"] = c.Weight.String()
			}
		}
	}
	r.add("categories", fields)
	return id
}

// leaveOutFractionalWeights drops every weight if one is not whole, since rounded ones would give other totals.
func (r *roster) leaveOutFractionalWeights() {
	isFraction := func(category record) bool {
		_, err := strconv.Atoi(cmp.Or(category["weight"], "0"))
		return err != nil
	}
	if !slices.ContainsFunc(r.records["categories"], isFraction) {
		return
	}
	for _, category := range r.records["categories"] {
		delete(category, "weight")
	}
	r.AddNote(message.New("The categories' weights are left out, since OneRoster takes only whole numbers."))
}

// canSay reports whether a result would say something true. Where each needs a score, ungraded work would get a 0.
func (r *roster) canSay(value model.Value) bool {
	return !isBlank(value) || value.Mark != "" && !r.version.needsScore
}

func (r *roster) result(score model.Score) record {
	value, status := score.Value, "fully graded"
	switch {
	case value.Mark == model.Excused:
		status = "exempt"
	case !value.Points.Valid && value.Mark == model.Late:
		status = "submitted"
	case !value.Points.Valid:
		status = "not submitted"
	}
	value.Points.Valid = value.Points.Valid || value.Mark == model.Missing || r.version.needsScore
	fields := record{
		"sourcedId": r.id("", "result", score.ID), "classSourcedId": r.class,
		"scoreStatus": status, "scoreDate": r.today, "comment": score.Comment, "score": value.Points.String(),
		"late":    strconv.FormatBool(value.Mark == model.Late),
		"missing": strconv.FormatBool(value.Mark == model.Missing),
	}
	if value.Mark == model.Incomplete {
		fields["incomplete"] = "true"
	}
	return fields
}
