package ledger

import (
	"slices"

	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Points mean nothing without a maximum. The scores in a course are out of their
// assignment's maximum as it is now. Points that are anywhere else (in an op, a
// conflict or the trash) carry the maximum that they were typed against, and come
// into the course only through sameShares.

// withOutOf names that maximum in an op's With.
const withOutOf = "out_of"

var (
	valueField   = kinds.ScoreKind.Field("value")
	maximumField = kinds.AssignmentKind.Field("points")
	curveField   = kinds.AssignmentKind.Field("curve")
)

// isOutOfMaximum reports whether the work's scores are points. A mark stays as it is whatever the maximum.
func isOutOfMaximum(work *model.Assignment) bool { return work.Entry != model.EntryMark }

// sameShares returns the typed values with the same shares of the work's maximum, or as its marks.
func sameShares(t kinds.Typed, work *scoredWork) (value, was model.Value) {
	if t.Marks != work.marks {
		value, _ = switched(t.Value, t, work)
		was, _ = switched(t.Was, t, work)
		return value, was
	}
	if work.marks != (kinds.Scale{}) || !isOutOfMaximum(work.Assignment) {
		return t.Value, t.Was
	}
	value, _ = Convert(t.Value, t.OutOf, work.Points)
	was, _ = Convert(t.Was, t.OutOf, work.Points)
	return value, was
}

// SameShare returns the typed value with the same share in the work's cells, and whether it surely means that.
func SameShare(t kinds.Typed, course *model.Course, work *model.Assignment) (value model.Value, sure bool) {
	now := scoredIn(course, work)
	value, _ = sameShares(t, now)
	return value, !isDoubtful(t, now)
}

// isDoubtful reports whether only a person can say what the value means now. After a rescale
// it means the same share. After any other change of maximum it may mean the same points,
// and after a switch to or from marks the same number.
func isDoubtful(t kinds.Typed, work *scoredWork) bool {
	if t.Marks != work.marks {
		value, converts := switched(t.Value, t, work)
		return !converts || value != t.Value
	}
	if t.OutOf == work.Points || t.Value.Points.Decimal == 0 || !isOutOfMaximum(work.Assignment) {
		return false
	}
	_, converts := Convert(t.Value, t.OutOf, work.Points)
	return !converts || !slices.Contains(work.RescaledFrom, t.OutOf)
}

// Convert returns the value with the same share of another maximum.
// If there is no such value, as for work out of 0, it returns the one given and false.
func Convert(value model.Value, from, to model.Decimal) (model.Value, bool) {
	if from == to || value.Points.Decimal == 0 {
		return value, true
	}
	points, ok := convertPoints(value.Points.Decimal, from, to)
	value.Points.Decimal = points
	return value, ok
}

// ConvertCurve returns the curve that does the same to work with another maximum.
func ConvertCurve(curve model.Curve, from, to model.Decimal) model.Curve {
	curve.Amount, _ = convertPoints(curve.Amount, from, to)
	return curve
}

func convertPoints(points, from, to model.Decimal) (model.Decimal, bool) {
	if from <= 0 || to <= 0 {
		return points, false
	}
	// Roughly first, since the exact result may not fit in a Decimal.
	size := float64(points) * float64(to) / float64(from)
	if size > float64(model.MaxDecimal) || size < -float64(model.MaxDecimal) {
		return points, false
	}
	return points.Scale(to, from), true
}

// OutOf returns the op, saying which maximum its points were typed against.
func OutOf(op persist.Op, maximum model.Decimal) persist.Op {
	return with(op, withOutOf, maximum)
}

// TypedAgainst returns the maximum that a score's op was typed against, if the op or its batch says.
func TypedAgainst(op persist.Op, batch persist.Batch) (maximum model.NullDecimal) {
	given := op.With[withOutOf]
	if given == nil {
		given = []byte(batch.Assumes[assumedMaximum+cellOf(op.ID).Assignment])
	}
	_ = maximum.UnmarshalJSON(given) // what is no number says nothing
	return maximum
}

// measuredWork returns the id of the assignment whose maximum gives the op's points their meaning, or "".
func measuredWork(op persist.Op) string {
	switch {
	case op.Kind == kinds.ScoreKind.Name && op.Set[valueField.Name] != nil:
		return cellOf(op.ID).Assignment
	case op.Kind == kinds.AssignmentKind.Name && op.Set[curveField.Name] != nil && !SetsMaximum(op):
		return op.ID
	}
	return ""
}

// explainPoints is explain for a save that sets points or a maximum.
func (e *Edit) explainPoints(op persist.Op) (persist.Op, error) {
	if SetsMaximum(op) && op.Was != nil {
		return e.keepingPoints(op)
	}
	if _, inBatch := e.maximums[measuredWork(op)]; inBatch && op.Kind == kinds.ScoreKind.Name {
		return op, nil
	}
	return e.outOfPresentMaximum(op)
}

// outOfPresentMaximum returns the op, saying that any points in it are out of their work's maximum as it is now.
func (e *Edit) outOfPresentMaximum(op persist.Op) (persist.Op, error) {
	id := measuredWork(op)
	if id == "" {
		return op, nil
	}
	work, err := findWork(e.tx, id)
	if work == nil {
		return op, err
	}
	return typedAs(op, work.Points, work.marks), nil
}

// outOfWanted says what the op's points are out of, if its work is old enough for that to have changed.
func outOfWanted(op persist.Op, seen, wanted *persist.Layer) persist.Op {
	id := measuredWork(op)
	old, _ := seen.Get(kinds.AssignmentKind, id) // a layer cannot fail
	work, _ := get[model.Assignment](wanted, kinds.AssignmentKind, id)
	if old == nil || work == nil {
		return op
	}
	if now, _ := scored(wanted, work); now.marks != (kinds.Scale{}) {
		return typedAs(op, work.Points, now.marks)
	}
	return OutOf(op, work.Points)
}

// noteMaximum remembers a maximum that the batch sets, since its later points are out of that.
func (e *Edit) noteMaximum(o offer) {
	if !o.sets(maximumField) {
		return
	}
	if e.maximums == nil {
		e.maximums = map[string]model.Decimal{}
	}
	e.maximums[o.id] = o.wanted.(*model.Assignment).Points
}

func cellOf(score string) model.Cell {
	s := model.Score{ID: score}
	s.Derive()
	return s.Cell()
}

// findWork returns an assignment from the course or its trash, or nil.
func findWork(tx persist.Tx, id string) (*scoredWork, error) {
	work, err := get[model.Assignment](tx, kinds.AssignmentKind, id)
	if err != nil {
		return nil, err
	}
	if work != nil {
		return scored(tx, work)
	}
	trash, err := trashOf(tx, kinds.AssignmentKind, id)
	if trash == nil {
		return nil, err
	}
	deleted, err := kinds.AssignmentKind.Decode(trash.Objects[0])
	if work, _ = deleted.(*model.Assignment); work == nil {
		return nil, err
	}
	return scored(tx, work)
}

// fit returns the offer in terms of its assignment's present maximum.
func (e *Edit) fit(o offer) (offer, error) {
	switch {
	case o.sets(valueField):
		return e.fitScore(o)
	case o.sets(curveField) && o.outOf.Valid:
		return e.fitCurve(o)
	}
	return o, nil
}

func (e *Edit) fitScore(o offer) (offer, error) {
	seen, wanted := *o.seen.(*model.Score), *o.wanted.(*model.Score)
	work, err := findWork(e.tx, wanted.Assignment)
	if work == nil {
		return o, err
	}
	o.typed = work.typedNow(wanted.Value, seen.Value)
	if o.marks != nil {
		o.typed.Marks = *o.marks
	} else if o.outOf.Valid {
		o.typed.Marks = kinds.Scale{}
	}
	if o.outOf.Valid {
		o.typed.OutOf = o.outOf.Decimal
	} else if maximum, found := e.maximums[work.ID]; found {
		o.typed.OutOf = maximum
	}
	inVain := e.convertsInVain(o.typed, work.ID)
	if inVain { // it saw the same share as it sets
		o.typed.Was.Points = o.typed.Value.Points
	}
	if inVain || o.typed.OutOf != work.Points || o.typed.Marks != work.marks {
		wanted.Value, seen.Value = sameShares(o.typed, work)
		o.seen, o.wanted = &seen, &wanted
	}
	if isDoubtful(o.typed, work) {
		o.doubtful = valueField
	}
	return o, nil
}

func (e *Edit) fitCurve(o offer) (offer, error) {
	work, err := findWork(e.tx, o.id)
	if work == nil || work.Points == o.outOf.Decimal {
		return o, err
	}
	seen, wanted := *o.seen.(*model.Assignment), *o.wanted.(*model.Assignment)
	if wanted.Curve.Amount != 0 && !slices.Contains(work.RescaledFrom, o.outOf.Decimal) {
		o.doubtful = curveField
	}
	seen.Curve = ConvertCurve(seen.Curve, o.outOf.Decimal, work.Points)
	wanted.Curve = ConvertCurve(wanted.Curve, o.outOf.Decimal, work.Points)
	o.seen, o.wanted = &seen, &wanted
	return o, nil
}
