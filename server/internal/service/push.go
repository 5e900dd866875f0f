package service

import (
	"context"
	"errors"
	"slices"

	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Push applies batches in order, each whole or not at all, and returns once their outcomes are on
// disk. It takes as many turns of the writer as they need, so after an error the first of them
// may have been applied; sending them again is harmless.
func (s *Service) Push(ctx context.Context, caller Caller, push protocol.Push) ([]protocol.Result, error) {
	if err := caller.Check(access.ActAsStaff, access.School); err != nil {
		return nil, err
	}
	if len(push.Batches) > protocol.MaxPushBatches {
		return nil, protocol.ErrTooManyBatches
	}
	author := ledger.Author{Login: caller.Login, At: s.now().Unix(), Overseer: caller.shell}
	from := sender{caller, author, push.Epoch}
	results := make([]protocol.Result, 0, len(push.Batches))
	for len(results) < len(push.Batches) {
		waiting := push.Batches[len(results):]
		done, err := s.pushOneTurn(ctx, from, waiting)
		if err == nil && len(done) == 0 {
			done, err = s.pushLarge(ctx, from, waiting[0])
		}
		if err != nil {
			return nil, err
		}
		results = append(results, done...)
	}
	return results, nil
}

// sender is what the batches of one push have in common.
type sender struct {
	caller Caller
	author ledger.Author
	epoch  string
}

// pushOneTurn applies as many of the batches as fit in one write, which is none if the first is too large.
func (s *Service) pushOneTurn(ctx context.Context, from sender, batches []persist.Batch) ([]protocol.Result, error) {
	var results []protocol.Result
	err := s.store.WriteCourses(ctx, coursesOf(batches), func(tx *store.Tx) error {
		tx.LimitWork()
		results = nil // this may be a second run
		for _, batch := range batches {
			if err := checkBatch(batch); err != nil {
				results = append(results, refused(batch, err))
				continue
			}
			course, err := tx.Course(batch.Course)
			if err != nil {
				return err
			}
			result, fresh, err := applyOnce(tx, course, from, batch)
			if errors.Is(err, store.ErrOverBudget) {
				return nil
			}
			if err == nil && fresh {
				err = course.SaveOutcome(result, batch.Attempt)
			}
			if err != nil {
				return err
			}
			results = append(results, result)
		}
		return nil
	})
	return results, err
}

// pushLarge applies one batch without keeping the writer from other courses.
func (s *Service) pushLarge(ctx context.Context, from sender, batch persist.Batch) ([]protocol.Result, error) {
	var result protocol.Result
	var fresh bool
	prepare := func(tx *store.Tx, course *store.CourseTx) (err error) {
		result, fresh, err = applyOnce(tx, course, from, batch)
		return err
	}
	record := func(_ *store.Tx, course *store.CourseTx) error {
		if !fresh {
			return nil
		}
		return course.SaveOutcome(result, batch.Attempt)
	}
	err := s.store.WriteLarge(ctx, batch.Course, prepare, record)
	return []protocol.Result{result}, err
}

func coursesOf(batches []persist.Batch) (ids []string) {
	for _, batch := range batches {
		if checkBatch(batch) == nil {
			ids = append(ids, batch.Course)
		}
	}
	return ids
}

// Apply commits ops as one new batch; a refusal is its error.
func (s *Service) Apply(ctx context.Context, caller Caller, course string, ops []persist.Op) error {
	batch := persist.Batch{ID: ledger.NewID(), Course: course, Ops: ops}
	results, err := s.Push(ctx, caller, protocol.Push{Batches: []persist.Batch{batch}})
	if err == nil && results[0].Error != nil {
		return results[0].Error
	}
	return err
}

func checkBatch(batch persist.Batch) *protocol.Error {
	if err := model.ValidateID(batch.ID); err != nil {
		return protocol.NewError(protocol.Invalid, message.New("The batch needs an id of its own: {{cause}}.", err))
	}
	if err := model.ValidateID(batch.Course); err != nil {
		return protocol.NewError(protocol.Invalid, message.New("The batch needs a course: {{cause}}.", err))
	}
	isInvalid := func(id string) bool { return model.ValidateID(id) != nil }
	if batch.Attempt < 0 || slices.ContainsFunc(batch.Needs, isInvalid) {
		return protocol.ErrBadNeeds
	}
	return protocol.CheckBatchSize(len(batch.Ops), len(batch.Needs), len(batch.Assumes))
}

func refused(batch persist.Batch, cause *protocol.Error) protocol.Result {
	return protocol.Result{ID: batch.ID, Status: protocol.Refused, Conflicts: []persist.Object{}, Error: cause}
}

// applyOnce applies a batch unless it has been here before. A fresh result is for the caller to save.
func applyOnce(tx *store.Tx, course *store.CourseTx, from sender, batch persist.Batch) (
	result protocol.Result, fresh bool, err error,
) {
	if from.epoch != "" && from.epoch != course.Cursor.Epoch {
		return result, false, protocol.Fail(protocol.Restored,
			"The server was restored from a backup. List your courses and send again.")
	}
	person, err := from.caller.in(course)
	if err != nil {
		return result, false, err
	}
	staff := person.May(access.Read, access.AnyCourse)
	result, repeated, err := course.Outcome(batch.ID, batch.Attempt)
	if err != nil {
		return result, false, err
	}
	if repeated {
		if !staff { // they have lost the course since: tell them the outcome but none of its values
			result.Conflicts = []persist.Object{}
		} else if person.Limited() {
			result = narrowOutcome(result, person)
		}
		return result, false, nil
	}
	if err := course.SpendOn(batch); err != nil {
		return result, false, err
	}
	from.author.Authority = authority{tx, course}
	result, err = apply(course, from.author, batch)
	if refusal, ok := errors.AsType[*protocol.Error](err); ok {
		// A stranger gets to store nothing. A refusal that followed from a read cut short is not one.
		return refused(batch, refusal), staff && course.Cursor.Sequence > 0, course.CheckBudget()
	}
	return result, true, err
}

var errRefusedEarlier = protocol.NewError(protocol.Invalid, message.New("This change was refused earlier."))

// narrowOutcome is for a stored outcome, whose batch may be someone else's or about a student who has moved since.
func narrowOutcome(result protocol.Result, person access.Person) protocol.Result {
	result.Conflicts = slices.DeleteFunc(result.Conflicts, func(conflict persist.Object) bool {
		_, received := person.Narrow(conflict)
		return !received
	})
	if cause := result.Error; cause != nil && (cause.Code == protocol.Invalid || cause.Code == protocol.NotFound) {
		unquoted := *errRefusedEarlier // since those reasons can quote what was typed
		unquoted.Code = cause.Code
		result.Error = &unquoted
	}
	return result
}

func apply(course *store.CourseTx, author ledger.Author, batch persist.Batch) (result protocol.Result, err error) {
	if len(batch.Ops) == 0 {
		return result, protocol.Fail(protocol.Invalid, "The batch has no ops.")
	}
	if err := checkNeeds(course, batch); err != nil {
		return result, err
	}
	if batch.Ops, err = opsToRetry(course, batch); err != nil {
		return result, err
	}
	author.BeforeRestore = batch.Epoch != "" && batch.Epoch != course.Cursor.Epoch
	layer := persist.NewLayer(kinds.Dictionary, course)
	edit, err := ledger.NewEdit(&conflictIndex{Layer: layer, base: course}, course.ID, author)
	if err != nil {
		return result, err
	}
	ops, err := withoutCarriedSharing(course, batch)
	if err != nil {
		return result, err
	}
	if err := edit.Apply(ops...); err != nil {
		return result, err
	}
	if err := returnCarriedStaff(course, layer, author); err != nil {
		return result, err
	}
	// Only now, since the refusal says things about the course. A retry is a person's choice.
	if batch.Attempt == 0 {
		if err := ledger.CheckAssumptions(course, batch.Assumes); err != nil {
			return result, err
		}
	}
	if err := refuseOldRepeat(course, author, batch, layer); err != nil {
		return result, err
	}
	conflicts, err := edit.Conflicts()
	if err != nil {
		return result, err
	}
	err = course.Commit(layer, author.Login, author.At)
	return protocol.Result{ID: batch.ID, Status: protocol.Committed, Conflicts: conflicts, Cursor: course.Cursor}, err
}

// checkNeeds refuses a batch if one that it needs was refused.
func checkNeeds(course *store.CourseTx, batch persist.Batch) error {
	for _, id := range batch.Needs {
		needed, _, err := course.Outcome(id, 0)
		if err != nil {
			return err
		}
		if needed.Error != nil {
			return protocol.Fail(protocol.Dependent, "This builds on an earlier change that was not saved.")
		}
	}
	return nil
}

// authority implements ledger.Authority.
type authority struct {
	school *store.Tx
	*store.CourseTx
}

func (a authority) AccountName(login string) (string, error) {
	account, err := findAccount(a.school, login)
	return account.Name, err
}
