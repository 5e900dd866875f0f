package model

import (
	"reflect"
	"slices"
	"strconv"

	"gradebook/internal/booklist"
	"gradebook/internal/message"
)

// record is an entry of one of the lists that a Book holds by student: a pick, a rating, a mark or a seat.
type record interface {
	Validate() error
	IsEmpty() bool
	Derive()
	// join makes its id from its parents', as a course file leaves that out.
	join()
}

// addRecords checks each as it comes, so a list of nonsense ends early.
func (f fileReader) addRecords(book *Book, list *booklist.List) error {
	part := f.parts[list.Name]
	if !part.isList() { // which is right only if it is absent or null
		return f.decode(list.Name, part, new([]struct{}))
	}
	var records []any
	for text := range part.entries() {
		entry := reflect.New(list.Type).Interface().(record)
		err := f.decode(list.Name, text, entry)
		if entry.join(); err == nil {
			err = validateInFile(entry)
		}
		if err != nil {
			return message.Error("entry {{number}} of {{list}}: {{cause}}",
				strconv.Itoa(len(records)+1), quote(list.Name), err)
		}
		entry.Derive() // so that its ids share one string
		records = append(records, entry)
	}
	list.Set(book, records)
	return nil
}

// validateInFile also refuses a blank, which in a file is most likely a misspelt member.
func validateInFile(entry record) error {
	if err := entry.Validate(); err != nil || !entry.IsEmpty() {
		return err
	}
	switch entry.(type) {
	case *Rating:
		return message.Error("a rating needs a level")
	case *AttendanceMark:
		return message.Error("a mark of attendance needs a status")
	}
	return nil
}

// fileRecord returns a record without its id, since its parents say that.
func fileRecord(entry record) any {
	written := reflect.New(reflect.TypeOf(entry).Elem())
	written.Elem().Set(reflect.ValueOf(entry).Elem())
	written.Elem().FieldByName("ID").SetZero()
	return written.Interface()
}

// recordRules says what picks and ratings can name, beyond their parents.
type recordRules struct {
	rubrics   map[string]*Rubric // by the id of the work
	standards map[string]bool
	// parents holds the standards that have children.
	parents map[string]bool
}

func (b *Book) recordRules() recordRules {
	rules := recordRules{map[string]*Rubric{}, map[string]bool{}, map[string]bool{}}
	for i := range b.Assignments {
		if a := &b.Assignments[i]; a.Rubric != "" {
			rules.rubrics[a.ID] = b.Rubric(a.Rubric)
		}
	}
	for _, standard := range b.Standards {
		rules.standards[standard.ID], rules.parents[standard.Parent] = true, true
	}
	return rules
}

// counting returns as much of a record as means anything in the book, or nil.
func (r recordRules) counting(entry record) record {
	switch entry := entry.(type) {
	case *Pick:
		criterion := r.rubrics[entry.Assignment].Criterion(entry.Criterion)
		if criterion == nil {
			return nil
		}
		if criterion.Level(entry.Level) == nil {
			commentAlone := *entry
			commentAlone.Level = ""
			return &commentAlone
		}
	case *Rating:
		if r.parents[entry.Standard] {
			return nil
		}
	}
	return entry
}

// forgetIdleRecords removes the records that are blank, whose parents are missing, or that are passed over.
func (b *Book) forgetIdleRecords(rules recordRules) {
	for _, list := range lists {
		if !list.IsByStudent() || list.Len(b) == 0 {
			continue
		}
		var kept []any
		for entry := range list.Entries(b) {
			if counting := rules.counting(entry.(record)); counting != nil && !counting.IsEmpty() {
				kept = append(kept, counting)
			}
		}
		list.Set(b, withParentsIn(b, list, kept))
	}
}

// forgetMissingStandards takes them out of work and rubrics. Copies of those stay as they were.
func (b *Book) forgetMissingStandards(known map[string]bool) {
	missing := func(id string) bool { return id != "" && !known[id] }
	for i := range b.Assignments {
		if a := &b.Assignments[i]; slices.ContainsFunc(a.Standards, missing) {
			a.Standards = append([]string(nil), slices.DeleteFunc(slices.Clone(a.Standards), missing)...)
		}
	}
	for i := range b.Rubrics {
		rubric := &b.Rubrics[i]
		for c := range rubric.Criteria {
			if missing(rubric.Criteria[c].Standard) {
				rubric.Criteria = append([]Criterion(nil), rubric.Criteria...)
				rubric.Criteria[c].Standard = ""
			}
		}
	}
}

// validateMasteryNames is validateNames for standards, criteria and levels.
func (b *Book) validateMasteryNames() error {
	rules := b.recordRules()
	const noStandard message.Key = "{{name}} names the standard {{id}}, but there is no such standard"
	for i := range b.Assignments {
		for _, id := range b.Assignments[i].Standards {
			if !rules.standards[id] {
				return message.Error(noStandard, quote(b.Assignments[i].Name), quote(id))
			}
		}
	}
	for _, rubric := range b.Rubrics {
		for _, criterion := range rubric.Criteria {
			if id := criterion.Standard; id != "" && !rules.standards[id] {
				return message.Error(noStandard, quote(rubric.Name), quote(id))
			}
		}
	}
	for i := range b.Students {
		if err := rules.validate(b.Picks.Of(b.Students[i].ID), b.Ratings.Of(b.Students[i].ID)); err != nil {
			return err
		}
	}
	return nil
}

func (r recordRules) validate(picks []Pick, ratings []Rating) error {
	for _, pick := range picks {
		rubric := r.rubrics[pick.Assignment]
		switch criterion := rubric.Criterion(pick.Criterion); {
		case rubric == nil:
			return message.Error("there is a pick for the assignment {{id}}, which has no rubric",
				quote(pick.Assignment))
		case criterion == nil:
			return message.Error("a pick names the criterion {{id}}, which is not in the rubric {{rubric}}",
				quote(pick.Criterion), quote(rubric.Name))
		case pick.Level != "" && criterion.Level(pick.Level) == nil:
			return message.Error("a pick names the level {{id}}, which is not in the criterion {{criterion}}",
				quote(pick.Level), quote(pick.Criterion))
		}
	}
	for _, rating := range ratings {
		if r.parents[rating.Standard] {
			return message.Error("there is a rating on the standard {{id}}, which has standards inside it; "+
				"ratings go only on one that has none", quote(rating.Standard))
		}
	}
	return nil
}
