package replica

import (
	"slices"
	"strings"

	"gradebook/internal/kinds"
	"gradebook/internal/order"
	"gradebook/shared/persist"
)

// Nearly all of a course is scores, ratings and marks of attendance. A snapshot packs each such kind
// as a shelf, on which one student's objects can be found without reading anyone else's:
//
//	tagShelf, checksum, length, and then
//	  what follows a tagKind
//	  a count, and each value of an enumeration that the objects hold, so that an unknown one shows at once
//	  a count, and each pattern of id
//	  for each student: their id, a length, and their objects, each as the number of its pattern and its values
type shelf struct {
	kind     *persist.Kind
	words    []word
	patterns []idPattern
	// rows has an unpacker at the start of each student's objects. They never change.
	rows map[string]unpacker
}

// word is a column's value.
type word struct {
	column byte
	text   string
}

// idPattern is an id with its student's taken out.
type idPattern struct{ before, after string }

func isShelved(kind *persist.Kind) bool {
	return kind == kinds.ScoreKind || kinds.Of(kind) != nil && kinds.Of(kind).ByStudent() != nil
}

// checksum finds damage while a course opens, since a shelf is read when it is too late to start again.
func checksum(data []byte) (sum uint32) {
	for ; len(data) >= 4; data = data[4:] {
		sum = sum*31 + (uint32(data[0]) | uint32(data[1])<<8 | uint32(data[2])<<16 | uint32(data[3])<<24)
	}
	for _, b := range data {
		sum = sum*31 + uint32(b)
	}
	return sum
}

// part returns an unpacker of the next text alone.
func (u *unpacker) part() unpacker {
	length := len(u.string())
	part := *u
	part.data, part.at = u.data[:u.at], u.at-length
	return part
}

// shelf also reports whether this release would have packed it so, and understands all that is on it.
func (u *unpacker) shelf() (s *shelf, ours bool) {
	sum, body := u.number(), u.part()
	if int64(checksum(body.data[body.at:])) != sum {
		u.err = errCorrupt
		return &shelf{}, false
	}
	body.startKind()
	s = &shelf{kind: body.kind, rows: map[string]unpacker{}}
	ours = s.kind != nil && isShelved(s.kind) && slices.Equal(body.columns, packedColumns(s.kind))
	for count := body.number(); count > 0 && body.err == nil; count-- {
		w := word{body.byte(), body.string()}
		s.words = append(s.words, w)
		ours = ours && body.understandsWord(w)
	}
	for count := body.number(); count > 0 && body.err == nil; count-- {
		s.patterns = append(s.patterns, idPattern{body.string(), body.string()})
	}
	body.understood = ours
	for body.more() {
		student := body.string()
		s.rows[student] = body.part()
	}
	u.err = body.err
	return s, ours
}

func (u *unpacker) understandsWord(w word) bool {
	object := u.kind.Zero()
	return int(w.column) < len(u.columns) && u.set(object, u.columns[w.column], w.text) && u.decoder.understands(object)
}

// read unpacks one student's objects. It changes nothing, and so needs no lock.
func (s *shelf) read(student string, each func(update)) error {
	u := s.rows[student]
	for u.more() {
		tag, pattern := u.byte(), u.number()
		if tag != tagObject || pattern < 0 || pattern >= int64(len(s.patterns)) {
			return errCorrupt
		}
		if next := u.object(s.patterns[pattern].before + student + s.patterns[pattern].after); u.err == nil {
			each(next)
		}
	}
	return u.err
}

// with returns a student's objects once the updates are made, in their order.
func (s *shelf) with(student string, updates []update) (objects []any) {
	latest := make(map[string]any, len(updates))
	for _, u := range updates {
		latest[u.id] = u.object
	}
	_ = s.read(student, func(u update) { // the checksum has vouched for it
		if _, replaced := latest[u.id]; !replaced {
			objects = append(objects, u.object)
		}
	})
	for _, object := range latest {
		if object != nil {
			objects = append(objects, object)
		}
	}
	return objects
}

// shelfPacker goes on from an earlier shelf's words and patterns, so that unchanged rows can be copied from it.
type shelfPacker struct {
	shelf
	columns      packer
	enumerations []bool // by column
	patternAt    map[idPattern]int
	wordSeen     map[word]bool
}

// shelf packs an earlier shelf with each student's updates made.
func (p *packer) shelf(earlier *shelf, updates map[string][]update) {
	s := &shelfPacker{patternAt: map[idPattern]int{}, wordSeen: map[word]bool{}}
	s.kind, s.words, s.patterns = earlier.kind, slices.Clip(earlier.words), slices.Clip(earlier.patterns)
	s.columns.startKind(s.kind)
	for _, column := range s.columns.columns {
		s.enumerations = append(s.enumerations, mayHoldEnumeration(s.kind, column))
	}
	for i, pattern := range s.patterns {
		s.patternAt[pattern] = i
	}
	for _, w := range s.words {
		s.wordSeen[w] = true
	}
	var rows packer
	for student, row := range earlier.rows {
		if updates[student] == nil {
			rows.text(student)
			rows.bytes(row.data[row.at:])
		}
	}
	for student, theirs := range updates {
		if objects := earlier.with(student, theirs); len(objects) > 0 {
			rows.text(student)
			rows.bytes(s.row(student, objects))
		}
	}
	if len(rows.out) > 0 {
		body := append(s.heading(), rows.out...)
		p.tag(tagShelf)
		p.number(int64(checksum(body)))
		p.bytes(body)
	}
}

func mayHoldEnumeration(kind *persist.Kind, column *persist.Column) bool {
	if column.Type != persist.Text {
		return column.Type == persist.JSON
	}
	probe := kind.Zero()
	return column.Set(probe, "?") != nil || hasUnknownValue(probe)
}

func (s *shelfPacker) row(student string, objects []any) []byte {
	p := s.columns
	p.out = nil
	// A book wants them in this order.
	order.By(objects, func(a, b any) int { return strings.Compare(s.kind.ID(a), s.kind.ID(b)) })
	for _, object := range objects {
		p.tag(tagObject)
		p.number(int64(s.pattern(s.kind.ID(object), student)))
		p.values(object, s.noteWord)
	}
	return p.out
}

func (s *shelfPacker) pattern(id, student string) int {
	at := max(0, strings.Index(":"+id+":", ":"+student+":"))
	pattern := idPattern{id[:at], id[at+len(student):]}
	if _, found := s.patternAt[pattern]; !found {
		s.patternAt[pattern], s.patterns = len(s.patterns), append(s.patterns, pattern)
	}
	return s.patternAt[pattern]
}

func (s *shelfPacker) noteWord(w word) {
	if s.enumerations[w.column] && !s.wordSeen[w] {
		s.wordSeen[w], s.words = true, append(s.words, w)
	}
}

func (s *shelfPacker) heading() []byte {
	p := s.columns
	p.out = p.out[1:] // without its tagKind
	p.number(int64(len(s.words)))
	for _, w := range s.words {
		p.out = append(p.out, w.column)
		p.text(w.text)
	}
	p.number(int64(len(s.patterns)))
	for _, pattern := range s.patterns {
		p.text(pattern.before)
		p.text(pattern.after)
	}
	return p.out
}
