package ledger

import (
	"maps"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Two saves that are each valid can leave settings at odds: one teacher puts Q1 inside a semester while
// another puts that semester inside Q1. So the rules are checked together once a batch has been applied.

// ruleCheck is what a batch has done that checkRules must look at.
type ruleCheck struct {
	touched bool
	// standards are many, so they are read only for a batch that changes one.
	standards bool
	// wereAtOdds lets a course be mended one step at a time, should a restored backup leave it so.
	wereAtOdds, standardsWereAtOdds bool
	// named holds what the batch has newly named inside a field, where no reference says so.
	named []name
}

type name struct {
	kind *persist.Kind
	id   string
}

// watchRules comes before each op.
func (e *Edit) watchRules(kind *kinds.Descriptor) error {
	hasRules := kind.Kind == kinds.CourseKind || kind.Kind == kinds.PeriodKind || kind.Kind == kinds.AssignmentKind
	if kind.Kind == kinds.StandardKind && !e.rules.standards {
		e.rules.standards = true
		book, err := e.loadRules(kinds.StandardKind)
		e.rules.standardsWereAtOdds = book.ValidateRules() != nil
		return err
	}
	if !hasRules || e.rules.touched {
		return nil
	}
	book, err := e.loadRules(kinds.PeriodKind, kinds.AssignmentKind)
	e.rules.touched, e.rules.wereAtOdds = true, book.ValidateRules() != nil
	return err
}

// checkRules refuses a batch that leaves the course's settings at odds, or naming what it has never had.
func (e *Edit) checkRules() error {
	rules := e.rules
	e.rules = ruleCheck{}
	found := map[name]bool{}
	for _, named := range rules.named {
		if found[named] {
			continue
		}
		if _, err := locate(e.tx, named.kind, named.id); err != nil {
			return err
		}
		found[named] = true
	}
	var checked []*persist.Kind
	if rules.touched && !rules.wereAtOdds {
		checked = append(checked, kinds.PeriodKind, kinds.AssignmentKind)
	}
	if rules.standards && !rules.standardsWereAtOdds {
		checked = append(checked, kinds.StandardKind)
	}
	if len(checked) == 0 {
		return nil
	}
	book, err := e.loadRules(checked...)
	if err != nil {
		return err
	}
	if err := book.ValidateRules(); err != nil {
		return protocol.Fail(protocol.Invalid,
			"This change does not fit the rest of the course. With it, {{cause}}.", err)
	}
	return nil
}

// loadRules reads the course and some of what else Book.ValidateRules does. It returns a book even when it fails.
func (e *Edit) loadRules(wanted ...*persist.Kind) (*model.Book, error) {
	book := &model.Book{}
	course, err := get[model.Course](e.tx, kinds.CourseKind, e.course)
	if course == nil {
		return book, err
	}
	book.Course = *course
	for _, kind := range wanted {
		objects, err := persist.Collect(e.tx, kind, persist.Query{})
		if err != nil {
			return book, err
		}
		kinds.Of(kind).SetObjects(book, objects)
	}
	return book, nil
}

// noteNames remembers what an offer names that its author had not seen named. The batch may yet add it.
func (e *Edit) noteNames(o offer) {
	seen := map[name]bool{}
	for _, named := range namesIn(o.seen) {
		seen[named] = true
	}
	e.rules.named = append(e.rules.named, slices.DeleteFunc(namesIn(o.wanted), func(n name) bool { return seen[n] })...)
}

func namesIn(object any) (names []name) {
	switch object := object.(type) {
	case *model.Assignment:
		for _, student := range object.NamedStudents() {
			names = append(names, name{kinds.StudentKind, student})
		}
		if object.Retake.Of != "" {
			names = append(names, name{kinds.AssignmentKind, object.Retake.Of})
		}
		for _, standard := range object.Standards {
			names = append(names, name{kinds.StandardKind, standard})
		}
	case *model.Rubric:
		for _, criterion := range object.Criteria {
			if criterion.Standard != "" {
				names = append(names, name{kinds.StandardKind, criterion.Standard})
			}
		}
	case *model.Period:
		if object.Categories != nil {
			for _, category := range slices.Sorted(maps.Keys(*object.Categories)) {
				names = append(names, name{kinds.CategoryKind, category})
			}
		}
	}
	return names
}
