package store

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

const (
	historyPage        = 100
	longestHistoryPage = 5000
	changesInPage      = 50
	entriesOfEach      = 4
)

// HistoryFilter narrows a course's history; its zero value is the newest page of all of it.
type HistoryFilter struct {
	Student string
	Object  string
	// Change is the Change of an entry.
	Change string
	// Before is the Next of the page before.
	Before string
	// Long asks for many entries in a page, and Brief for only the first few of each change.
	Long, Brief bool
	// Reader, if they are limited to sections, is told only what they may know.
	Reader access.Person
}

var errBadBefore = protocol.Fail(protocol.Malformed, `"before" must be the "next" of an earlier page.`)

var madeByPeople = persist.And(
	persist.Where("kind", persist.NotEqual, kinds.TrashKind.Name),
	persist.Where("kind", persist.NotEqual, kinds.ConflictKind.Name))

// History returns one page of what people changed, newest first.
func (c *CourseTx) History(filter HistoryFilter) (protocol.History, error) {
	sequence, step := int64(math.MaxInt64), int64(0)
	if filter.Before != "" {
		if _, err := fmt.Sscanf(filter.Before, "%d.%d", &sequence, &step); err != nil {
			return protocol.History{}, errBadBefore
		}
	}
	where, err := filter.criteria()
	if err != nil {
		return protocol.History{}, err
	}
	page := historyBuilder{course: c, reader: filter.Reader, meanings: map[workAt]scoreMeaning{}}
	page.Entries = []protocol.HistoryEntry{}
	switch {
	case filter.Brief:
		err = page.addChanges(where, sequence)
	case filter.Long:
		err = page.addEntries(where, sequence, step, longestHistoryPage)
	default:
		err = page.addEntries(where, sequence, step, historyPage)
	}
	return page.History, err
}

func (f HistoryFilter) criteria() (persist.Criteria, error) {
	if !persist.ValidText(f.Student + f.Object) {
		return persist.Criteria{}, protocol.Fail(protocol.Malformed, "The filter is not valid text.")
	}
	where := []persist.Criteria{madeByPeople}
	if f.Reader.Limited() {
		where = append(where, persist.In("student", append(f.Reader.Students(), "")...))
	}
	if f.Student != "" {
		where = append(where, persist.Where("student", persist.Equal, f.Student))
	}
	if f.Object != "" {
		where = append(where, aboutObject(f.Object))
	}
	if f.Change != "" {
		sequence, err := strconv.ParseInt(f.Change, 10, 64)
		if err != nil {
			return persist.Criteria{}, protocol.Fail(protocol.Malformed, `"change" must be the "change" of an entry.`)
		}
		where = append(where, persist.Where("sequence", persist.Equal, sequence))
	}
	return persist.And(where...), nil
}

type historyBuilder struct {
	protocol.History
	course   *CourseTx
	reader   access.Person
	meanings map[workAt]scoreMeaning
}

type workAt struct {
	assignment string
	sequence   int64
}

func (b *historyBuilder) rows(where persist.Criteria, order []persist.Order, limit int) (rows []historyRow, err error) {
	for row, err := range b.course.history().Each(persist.Query{Where: where, Order: order, Limit: limit}) {
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func (b *historyBuilder) addEntries(where persist.Criteria, sequence, step int64, limit int) error {
	earlier := persist.Or(persist.Where("sequence", persist.Less, sequence), persist.Where("step", persist.Less, step))
	where = persist.And(where, persist.Where("sequence", persist.LessOrEqual, sequence), earlier)
	rows, err := b.rows(where, newestFirst, limit)
	if err != nil {
		return err
	}
	if len(rows) == limit {
		b.Next = fmt.Sprintf("%d.%d", rows[limit-1].Sequence, rows[limit-1].Step)
	}
	return b.add(rows, 0)
}

// notOnlyCleared passes over the likes of scores when they only went with their student or assignment.
func notOnlyCleared() persist.Criteria {
	var notImplicit []persist.Criteria
	for _, kind := range kinds.All() {
		if kind.Creation == kinds.Implicit {
			notImplicit = append(notImplicit, persist.Where("kind", persist.NotEqual, kind.Name))
		}
	}
	return persist.Or(persist.And(notImplicit...), persist.Where("new_fields", persist.NotEqual, nil))
}

func (b *historyBuilder) addChanges(where persist.Criteria, before int64) error {
	where = persist.And(where, notOnlyCleared())
	for range changesInPage {
		latest, err := b.rows(persist.And(where, persist.Where("sequence", persist.Less, before)), newestFirst, 1)
		if err != nil || len(latest) == 0 {
			return err
		}
		before = latest[0].Sequence
		if err := b.addChange(persist.And(where, persist.Where("sequence", persist.Equal, before))); err != nil {
			return err
		}
	}
	b.Next = fmt.Sprintf("%d.0", before)
	return nil
}

func (b *historyBuilder) addChange(where persist.Criteria) error {
	rows, err := b.rows(where, oldestFirst, entriesOfEach)
	if err != nil {
		return err
	}
	size := len(rows)
	if size == entriesOfEach {
		if size, err = b.course.history().Count(where); err != nil {
			return err
		}
	}
	return b.add(rows, size)
}

func (b *historyBuilder) add(rows []historyRow, size int) (err error) {
	for _, row := range rows {
		entry := protocol.HistoryEntry{Before: row.before(), After: row.after(), By: row.Author, At: row.At,
			Change: strconv.FormatInt(row.Sequence, 10), Size: size}
		if b.reader.Limited() {
			part, received := narrowed(b.reader, row)
			if !received {
				continue
			}
			entry.Before, entry.After = part.Before, part.After
		}
		if row.Kind == kinds.ScoreKind.Name {
			assignment, _, _ := strings.Cut(row.Object, ":")
			was, err := b.meaning(workAt{assignment, row.Sequence - 1})
			if err != nil {
				return err
			}
			now, err := b.meaning(workAt{assignment, row.Sequence})
			if err != nil {
				return err
			}
			entry.WasOutOf, entry.WasMarks = was.outOf, protocol.Scale(was.marks)
			entry.OutOf, entry.Marks = now.outOf, protocol.Scale(now.marks)
		}
		if row.Kind == kinds.AssignmentKind.Name {
			if err := b.addScales(&entry, row.Sequence); err != nil {
				return err
			}
		}
		b.Entries = append(b.Entries, entry)
	}
	return nil
}

// addScales says which scale an assignment's key was on, if the entry changes that key.
func (b *historyBuilder) addScales(entry *protocol.HistoryEntry, sequence int64) (err error) {
	before, _ := kinds.AssignmentKind.Decode(entry.Before) // what cannot be read has no key
	after, _ := kinds.AssignmentKind.Decode(entry.After)
	if before == nil || after == nil || kinds.AssignmentKind.Field("key").Equal(before, after) {
		return nil
	}
	if entry.WasMarks, err = b.scaleAt(sequence - 1); err != nil {
		return err
	}
	entry.Marks, err = b.scaleAt(sequence)
	return err
}

func (b *historyBuilder) scaleAt(sequence int64) (protocol.Scale, error) {
	object, err := b.course.objectAt(kinds.CourseKind, b.course.ID, sequence)
	if course, found := object.(*model.Course); found {
		return protocol.Scale{Best: course.Marks.Best, Worst: course.Marks.Worst}, err
	}
	return protocol.Scale{}, err
}

func (b *historyBuilder) meaning(at workAt) (meaning scoreMeaning, err error) {
	meaning, known := b.meanings[at]
	if !known {
		meaning, err = b.course.meaningAt(at.assignment, at.sequence)
		b.meanings[at] = meaning
	}
	return meaning, err
}
