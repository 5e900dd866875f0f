package replica

import (
	"cmp"
	"encoding/binary"
	"errors"

	"gradebook/shared/persist"
)

var errCorrupt = errors.New("the cached course is damaged")

type unpacker struct {
	decoder *decoder
	data    []byte
	text    string // the same bytes, so that each string read is a slice and not a copy
	at      int
	err     error

	// The latest tagKind. The kind and any of the columns are nil if the decoder's dictionary lacks them.
	kindName string
	kind     *persist.Kind
	columns  []*persist.Column
	// understood says that no object needs to be searched for an unknown value.
	understood bool
}

// unpack calls each for every object and removal. If a later release packed one
// that the decoder does not understand, that update's unknown has no Fields.
// A shelf that keep takes is left packed.
func (d *decoder) unpack(data []byte, each func(update), keep func(*shelf) bool) error {
	u := &unpacker{decoder: d, data: data, text: string(data)}
	for u.more() {
		var next update
		switch tag := u.byte(); {
		case tag == tagComplete:
			continue
		case tag == tagKind:
			u.startKind()
			continue
		case tag == tagShelf:
			if s, ours := u.shelf(); u.err == nil && (!ours || !keep(s)) {
				for student := range s.rows {
					u.err = cmp.Or(u.err, s.read(student, each))
				}
			}
			continue
		case tag == tagUnknown:
			next = d.decode(u.encoded())
		case tag == tagRemoved && u.kindName != "":
			next = d.decode(persist.Object{Kind: u.kindName, ID: u.string(), Deleted: true})
		case tag == tagObject && u.kindName != "":
			next = u.object(u.string())
		default:
			return errCorrupt
		}
		if u.err == nil {
			each(next)
		}
	}
	return u.err
}

func (u *unpacker) more() bool { return u.err == nil && u.at < len(u.data) }

func (u *unpacker) startKind() {
	u.kindName = u.string()
	u.kind, u.columns = u.decoder.dictionary.Kind(u.kindName), nil
	for count := u.number(); count > 0 && u.err == nil; count-- {
		var column *persist.Column
		if path := u.string(); u.kind != nil {
			column = u.kind.Column(path)
		}
		u.columns = append(u.columns, column)
	}
}

func (u *unpacker) encoded() persist.Object {
	kind, id, fields := u.string(), u.string(), u.string()
	return persist.Object{Kind: kind, ID: id, Fields: []byte(fields), Deleted: fields == ""}
}

func (u *unpacker) object(id string) update {
	next := update{kind: u.kind, id: id}
	if u.kind != nil && u.err == nil {
		next.object, u.err = u.kind.New(next.id)
	}
	understood, hasText := u.kind != nil, false
	for u.atValue() {
		hasText = hasText || u.data[u.at] == tagText
		if column, value := u.value(); column == nil || !u.set(next.object, column, value) {
			understood = false
		}
	}
	// Most objects are scores of points alone, and only text can hold an unknown value.
	if understood && (u.understood || !hasText || u.decoder.understands(next.object)) {
		return next
	}
	if holdsOthers(next.object) {
		next.object = nil
	}
	next.unknown = &persist.Object{Kind: u.kindName, ID: next.id}
	return next
}

func (u *unpacker) atValue() bool {
	return u.more() && u.data[u.at] >= tagTrue && u.data[u.at] <= tagText
}

func (u *unpacker) value() (column *persist.Column, value any) {
	tag, index := u.byte(), int(u.byte())
	switch tag {
	case tagTrue:
		value = true
	case tagInteger:
		value = u.number()
	case tagText:
		value = u.string()
	}
	if index >= len(u.columns) {
		u.err = errCorrupt
		return nil, nil
	}
	return u.columns[index], value
}

// set reports whether all of the value had a place in the object.
func (u *unpacker) set(object any, column *persist.Column, value any) bool {
	if text, isText := value.(string); isText && column.Type == persist.JSON && u.kind.Field(column.Path) != nil {
		return u.kind.Patch(object, persist.Fields{column.Path: []byte(text)}) == nil // Set passes over members
	}
	return column.Set(object, value) == nil
}

func (u *unpacker) byte() byte {
	if u.at >= len(u.data) {
		u.err = errCorrupt
		return 0
	}
	u.at++
	return u.data[u.at-1]
}

func (u *unpacker) number() int64 {
	n, size := binary.Varint(u.data[u.at:])
	if size <= 0 {
		u.err = errCorrupt
		return 0
	}
	u.at += size
	return n
}

func (u *unpacker) string() string {
	length := u.number()
	if length < 0 || length > int64(len(u.data)-u.at) {
		u.err = errCorrupt
		return ""
	}
	u.at += int(length)
	return u.text[u.at-int(length) : u.at]
}
