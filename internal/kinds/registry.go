package kinds

import (
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Dictionary maps every kind to its table and columns.
var Dictionary = describe(list)

// The kinds that other code has reason to name.
var (
	CourseKind         = persist.KindOf[model.Course](Dictionary)
	MemberKind         = persist.KindOf[Member](Dictionary)
	PeriodKind         = persist.KindOf[model.Period](Dictionary)
	CategoryKind       = persist.KindOf[model.Category](Dictionary)
	AssignmentKind     = persist.KindOf[model.Assignment](Dictionary)
	StudentKind        = persist.KindOf[model.Student](Dictionary)
	ScoreKind          = persist.KindOf[model.Score](Dictionary)
	PeriodGradeKind    = persist.KindOf[model.PeriodGrade](Dictionary)
	BankCommentKind    = persist.KindOf[model.BankComment](Dictionary)
	RubricKind         = persist.KindOf[model.Rubric](Dictionary)
	PickKind           = persist.KindOf[model.Pick](Dictionary)
	StandardKind       = persist.KindOf[model.Standard](Dictionary)
	RatingKind         = persist.KindOf[model.Rating](Dictionary)
	MeetingKind        = persist.KindOf[model.Meeting](Dictionary)
	AttendanceMarkKind = persist.KindOf[model.AttendanceMark](Dictionary)
	SeatingChartKind   = persist.KindOf[model.SeatingChart](Dictionary)
	SeatKind           = persist.KindOf[model.Seat](Dictionary)
	ConflictKind       = persist.KindOf[Conflict](Dictionary)
	TrashKind          = persist.KindOf[Trash](Dictionary)
	ErasureKind        = persist.KindOf[Erasure](Dictionary)
)

// describe fills in what follows from each descriptor's Type.
func describe(descriptors []*Descriptor) *persist.Dictionary {
	types := make([]any, len(descriptors))
	for i, d := range descriptors {
		types[i] = d.Type
	}
	dictionary := persist.MustDictionary(types...)
	for i, d := range descriptors {
		d.Kind = dictionary.Kinds()[i]
		d.lock = d.Field(d.LockedBy)
		for _, field := range d.Fields {
			if field.Derived {
				d.idParts = append(d.idParts, field)
			}
			if field.Parent {
				d.Parents = append(d.Parents, field)
			} else if field.Refers != "" {
				d.References = append(d.References, field)
			}
		}
	}
	return dictionary
}

// All returns every descriptor, each after those of the kinds that it refers to. They must not be changed.
func All() []*Descriptor { return list }

// Of returns the descriptor of a kind in the Dictionary, and nil for any other.
func Of(kind *persist.Kind) *Descriptor {
	for _, d := range list {
		if d.Kind == kind {
			return d
		}
	}
	return nil
}

// Named returns the descriptor of the kind with that name, or nil if this release has none.
func Named(name string) *Descriptor { return Of(Dictionary.Kind(name)) }
