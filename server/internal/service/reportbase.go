package service

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"maps"
	"slices"

	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
)

// reportBase is what all of a course's reports are made from, apart from their students' own objects.
type reportBase struct {
	// outline has no students and no scores. Its curves are settled, so it needs none.
	outline *model.Book
	// best has an entry for each posted assignment that scales to its top score: that score, or nil.
	best map[string]*model.Score
	// curvedWhole holds those whose top need not be the most points typed: it is a mark, or a rubric or attendance
	// gives it. curvedAttendance says whether attendance does for any.
	curvedWhole      map[string]bool
	curvedAttendance bool
	// hash is of what any family may know of the outline, and whoseHash of what differs between families.
	hash, whoseHash []byte
}

func loadReportBase(course *store.CourseTx) (*reportBase, error) {
	base := &reportBase{outline: &model.Book{}, best: map[string]*model.Score{}, curvedWhole: map[string]bool{}}
	if course.Cursor.Sequence == 0 { // a restore has taken it away, until a device sends it again
		return base, nil
	}
	var err error
	if base.outline, err = ledger.LoadShared(course, course.ID); err != nil {
		return nil, err
	}
	for i := range base.outline.Assignments {
		a := &base.outline.Assignments[i]
		if a.Curve.Kind != model.ScaleToTop || a.Curve.Amount != 0 || a.Hidden {
			continue
		}
		if a.Entry == model.EntryMark || len(a.Key) > 0 || a.Rubric != "" || a.FromAttendance {
			column, err := kinds.ReadColumn(course, base.outline.Course, *a, func(string) bool { return true })
			if err != nil {
				return nil, err
			}
			a.Curve, base.curvedWhole[a.ID] = column.SettledCurve(a), true
			base.curvedAttendance = base.curvedAttendance || a.FromAttendance
			continue
		}
		if base.best[a.ID], err = course.BestScore(a.ID); err != nil {
			return nil, err
		}
		a.Curve.Amount = pointsOf(base.best[a.ID])
	}
	if base.whoseHash, err = hashWhose(base.outline); err != nil {
		return nil, err
	}
	base.hash, err = hashOf(access.Family().View(base.outline))
	return base, err
}

// hashWhose hashes whom the book's work is for, their own due dates, and its meetings. It is empty if it has none.
func hashWhose(book *model.Book) ([]byte, error) {
	whose := map[string][]any{}
	for _, a := range book.Assignments {
		if a.For != nil || !a.DueFor.IsZero() {
			whose[a.ID] = []any{a.For, a.DueFor}
		}
	}
	if len(whose)+len(book.Meetings) == 0 {
		return nil, nil
	}
	hash := sha256.New()
	err := json.NewEncoder(hash).Encode([]any{whose, book.Meetings})
	return hash.Sum(nil), err
}

// pointsOf is what a score does for a curve that scales to the top.
func pointsOf(score *model.Score) model.Decimal {
	if score == nil || score.Value.Mark == model.Excused {
		return 0
	}
	return max(score.Value.Points.Decimal, 0)
}

// post reads the students' own objects, and returns their report with its cursor. It is nil if none is in the course.
func (b *reportBase) post(course *store.CourseTx, students []string) (*model.Book, protocol.Cursor, error) {
	book, err := ledger.LoadStudents(course, b.outline, students)
	if err != nil || len(book.Students) == 0 {
		return nil, protocol.Cursor{}, err
	}
	posted := access.Family(students...).View(book)
	cursor, err := b.cursorOf(posted)
	return posted, cursor, err
}

// cursorOf hashes a report. The part that all reports share is hashed already.
func (b *reportBase) cursorOf(posted *model.Book) (protocol.Cursor, error) {
	whoseHash, err := hashWhose(posted)
	if err != nil {
		return protocol.Cursor{}, err
	}
	own := *posted
	own.Course = model.Course{}
	for _, kind := range kinds.All() {
		if kind.InBook() && kind.Student == kinds.None {
			kind.SetObjects(&own, nil)
		}
	}
	ownHash, err := hashOf(&own)
	sum := sha256.Sum256(slices.Concat(b.hash, whoseHash, ownHash))
	return protocol.Cursor{Epoch: hex.EncodeToString(sum[:12]), Sequence: 1}, err
}

func hashOf(book *model.Book) ([]byte, error) {
	// JSON takes no map whose keys are cells, so the outer Scores hides the book's.
	whole := struct {
		*model.Book
		Scores []model.Score
	}{book, slices.SortedFunc(maps.Values(book.Scores), func(a, b model.Score) int { return cmp.Compare(a.ID, b.ID) })}
	hash := sha256.New()
	parts := []any{whole}
	for _, kind := range kinds.All() {
		if kind.ByStudent() != nil { // which JSON does not look into
			parts = append(parts, slices.Collect(kind.Objects(book)))
		}
	}
	err := json.NewEncoder(hash).Encode(parts)
	return hash.Sum(nil), err
}
