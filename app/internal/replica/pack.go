package replica

import (
	"encoding/binary"
	"fmt"

	"gradebook/shared/persist"
)

// The packed form of objects reads many times faster than JSON. It is a list of
// items, each starting with a tag; numbers are varints and text has its length
// first. Columns go by name, so adding or dropping one needs no migration.
const (
	tagKind     = iota // name, count of columns, their paths: holds for what follows
	tagObject          // id; the values that follow, which are those not zero, are its own
	tagRemoved         // id
	tagTrue            // column
	tagInteger         // column, number
	tagText            // column, text
	tagUnknown         // kind, id, fields as the server sent them; none for a removal
	tagComplete        // comes first, if the record lacks nothing that the server sent
	tagShelf           // see shelf
)

// isComplete is false for the records of formats 1 and 2, whose clients passed over what they did not know.
func isComplete(packed []byte) bool { return len(packed) > 0 && packed[0] == tagComplete }

type packer struct {
	out     []byte
	kind    *persist.Kind
	columns []*persist.Column
	zeros   []any // of the columns
}

func pack(updates []update, complete bool) []byte {
	p := packer{out: make([]byte, 0, 1+32*len(updates))}
	if complete {
		p.tag(tagComplete)
	}
	p.updates(updates)
	return p.out
}

func (p *packer) updates(updates []update) {
	for _, u := range updates {
		if u.unknown != nil {
			p.unknown(*u.unknown)
		} else {
			p.object(u.kind, u.id, u.object)
		}
	}
}

func (p *packer) tag(tag byte)   { p.out = append(p.out, tag) }
func (p *packer) number(n int64) { p.out = binary.AppendVarint(p.out, n) }

func (p *packer) text(text string) {
	p.number(int64(len(text)))
	p.out = append(p.out, text...)
}

func (p *packer) bytes(data []byte) {
	p.number(int64(len(data)))
	p.out = append(p.out, data...)
}

func (p *packer) unknown(encoded persist.Object) {
	p.tag(tagUnknown)
	p.text(encoded.Kind)
	p.text(encoded.ID)
	p.text(string(encoded.Fields))
}

func (p *packer) object(kind *persist.Kind, id string, object any) {
	if kind != p.kind {
		p.startKind(kind)
	}
	if object == nil {
		p.tag(tagRemoved)
		p.text(id)
		return
	}
	p.tag(tagObject)
	p.text(id)
	p.values(object, func(word) {})
}

// values packs those that are not zero, and tells of each that is text.
func (p *packer) values(object any, packed func(word)) {
	for i, column := range p.columns {
		if value := column.Value(object); value != p.zeros[i] {
			p.value(byte(i), value)
			if text, isText := value.(string); isText {
				packed(word{byte(i), text})
			}
		}
	}
}

// packedColumns are those that the id does not give.
func packedColumns(kind *persist.Kind) (columns []*persist.Column) {
	for _, column := range kind.Columns {
		field := kind.Field(column.Path)
		if inID := field != nil && (field.Key || field.Derived); !inID {
			columns = append(columns, column)
		}
	}
	return columns
}

func (p *packer) startKind(kind *persist.Kind) {
	p.kind, p.columns, p.zeros = kind, packedColumns(kind), nil
	for _, column := range p.columns {
		p.zeros = append(p.zeros, column.Value(kind.Zero()))
	}
	p.tag(tagKind)
	p.text(kind.Name)
	p.number(int64(len(p.columns)))
	for _, column := range p.columns {
		p.text(column.Path)
	}
}

func (p *packer) value(column byte, value any) {
	switch value := value.(type) {
	case int64:
		p.out = append(p.out, tagInteger, column)
		p.number(value)
	case string:
		p.out = append(p.out, tagText, column)
		p.text(value)
	default:
		if value == true {
			p.out = append(p.out, tagTrue, column)
		} else { // a float, or a false that is not null: Column.Set reads them from text
			p.value(column, fmt.Sprint(value))
		}
	}
}
