package ledger

import (
	"encoding/json"
	"maps"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// offer is a save with its values decoded.
type offer struct {
	kind         *kinds.Descriptor
	id           string
	fields       []*persist.Field
	seen, wanted any
	by           string
	at           int64
	// unordered offers may arrive ahead of those that their author had seen.
	unordered bool

	// What the op's With says.
	outOf       model.NullDecimal
	marks       *kinds.Scale
	rescales    bool
	numbersSeen string
	scoresSeen  string
	lookalikes  *int

	// typed is a score's value before it was fitted to the present maximum.
	typed kinds.Typed
	// doubtful is a field whose value waits for a person even if it overwrites nothing.
	doubtful *persist.Field
}

func decodeOffer(kind *kinds.Descriptor, op persist.Op, by string, at int64) (offer, error) {
	o := offer{kind: kind, id: op.ID, by: by, at: at}
	if err := o.decodeValues(op); err != nil {
		return o, invalid(kind, err)
	}
	for _, field := range kind.Fields {
		switch {
		case op.Set[field.Name] == nil, field.Key, field.Derived:
		case slices.Contains(kind.Computed, field.Name):
			field.Assign(o.wanted, kind.Zero())
		default:
			o.fields = append(o.fields, field)
		}
	}
	return o, nil
}

func (o *offer) decodeValues(op persist.Op) (err error) {
	if o.seen, err = o.kind.New(op.ID); err != nil {
		return err
	}
	o.wanted = o.kind.Copy(o.seen)
	if err := o.kind.Patch(o.wanted, op.Set); err != nil {
		return err
	}
	if err := o.kind.Patch(o.seen, op.Was); err != nil {
		return err
	}
	for name, value := range op.With {
		if err := o.decodeWith(name, value); err != nil {
			return message.Error("with {{name}}: {{cause}}", message.Quoted(name), err)
		}
	}
	return nil
}

func (o *offer) decodeWith(name string, value json.RawMessage) error {
	switch name {
	case withOutOf:
		err := o.outOf.UnmarshalJSON(value)
		if o.outOf.Decimal < 0 {
			return message.Error("a maximum cannot be below 0")
		}
		return err
	case withMarks:
		return o.decodeMarks(value)
	case withNumbersSeen:
		return json.Unmarshal(value, &o.numbersSeen)
	case withRescale:
		return json.Unmarshal(value, &o.rescales)
	case withScoresSeen:
		return json.Unmarshal(value, &o.scoresSeen)
	case withLookalikes:
		return json.Unmarshal(value, &o.lookalikes)
	}
	return message.Error("there is no such thing to say")
}

// with returns the op with one more thing said in its With.
func with(op persist.Op, name string, value any) persist.Op {
	fields := make(persist.Fields, len(op.With)+1)
	maps.Copy(fields, op.With)
	fields[name], _ = json.Marshal(value) // numbers and text cannot fail
	op.With = fields
	return op
}

func (o offer) sets(field *persist.Field) bool { return slices.Contains(o.fields, field) }

// over returns the object with all of the offer's values in it.
func (o offer) over(object any) any {
	object = o.kind.Copy(object)
	for _, field := range o.fields {
		field.Assign(object, o.wanted)
	}
	return object
}

// creates tells a new object from an edit to one that its author had seen.
func (o offer) creates() bool {
	if slices.ContainsFunc(o.fields, func(f *persist.Field) bool { return !f.IsZero(o.seen) }) {
		return false
	}
	return o.kind.Creation != kinds.WithName || o.sets(o.kind.Field("name"))
}

// agrees reports whether the object has the offered value already, and for good.
// An unordered offer that takes back a change must wait for that change to arrive.
func (o offer) agrees(field *persist.Field, object any) bool {
	return field.Equal(object, o.wanted) && (!o.unordered || field.Equal(object, o.seen))
}

// Expects returns an object with the values that a save expects to find, in terms of the present maximum.
func Expects(tx persist.Tx, op persist.Op) (any, error) {
	o, err := decodeOffer(kinds.Named(op.Kind), op, "", 0)
	if err != nil {
		return nil, err
	}
	o, err = (&Edit{tx: tx}).fit(o)
	return o.seen, err
}
