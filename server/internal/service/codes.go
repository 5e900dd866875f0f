package service

import (
	"cmp"
	"context"
	"slices"
	"time"

	"gradebook/internal/access"
	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/internal/year"
	"gradebook/server/internal/auth"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Codes says which students and guardians have an access code. Teachers only.
func (s *Service) Codes(ctx context.Context, caller Caller, id string) (protocol.Codes, error) {
	return read(ctx, s, func(tx *store.Tx) (protocol.Codes, error) {
		course, err := openFor(tx, caller, id, access.ManageCodes, access.AnyCourse)
		if err != nil {
			return protocol.Codes{}, err
		}
		codes, err := findCodes(tx, persist.Where("course", persist.Equal, id))
		if err != nil {
			return protocol.Codes{}, err
		}
		orphaned, err := orphanedCodes(tx, course, codes)
		return describeCodes(codes, orphaned), err
	})
}

func codeStates(tx *store.Tx, where persist.Criteria) (protocol.Codes, error) {
	codes, err := findCodes(tx, where)
	return describeCodes(codes, nil), err
}

func findCodes(tx *store.Tx, where persist.Criteria) ([]store.AccessCode, error) {
	return persist.Of[store.AccessCode](tx).Find(where,
		persist.Order{Field: "student"}, persist.Order{Field: "holder"})
}

func describeCodes(codes []store.AccessCode, orphaned map[string]bool) protocol.Codes {
	list := protocol.Codes{Codes: []protocol.CodeState{}}
	for _, code := range codes {
		list.Codes = append(list.Codes, protocol.CodeState{
			Student: code.Student, Holder: code.Holder, Issued: code.Issued, Used: code.Used,
			Orphaned: orphaned[code.Hash],
		})
	}
	return list
}

// IssueCodes gives students or their guardians new codes, in place of any that they had. Teachers only.
// A withdrawn student gets one only if the request names them.
func (s *Service) IssueCodes(
	ctx context.Context, caller Caller, id string, request protocol.CodeRequest,
) (protocol.Slips, error) {
	issued := protocol.Slips{Holder: request.Holder, Slips: []protocol.Slip{}}
	err := s.forEachCode(ctx, caller, id, request, func(tx *store.Tx, student model.Student, earlier string) error {
		if earlier != "" {
			if request.Missing {
				return nil
			}
			issued.Replaced++
			if err := revokeCode(tx, earlier); err != nil {
				return err
			}
		}
		if len(request.Students) == 0 && year.Withdrawn(student, s.now().Format(time.DateOnly)) {
			return nil
		}
		code, hash := auth.NewCode()
		issued.Slips = append(issued.Slips, protocol.Slip{Student: student.ID, Name: student.Name, Code: code})
		return persist.Of[store.AccessCode](tx).Add(store.AccessCode{
			Hash: hash, Course: id, Student: student.ID, Holder: request.Holder,
			Issued: s.now().Unix(), Issuer: cmp.Or(caller.Login, commandIssuer),
		})
	})
	return issued, err
}

// RevokeCodes stops codes from working, on devices that have used them too, and counts them. Teachers only.
func (s *Service) RevokeCodes(
	ctx context.Context, caller Caller, id string, request protocol.CodeRequest,
) (int, error) {
	revoked := 0
	err := s.forEachCode(ctx, caller, id, request, func(tx *store.Tx, _ model.Student, hash string) error {
		if hash == "" {
			return nil
		}
		revoked++
		return revokeCode(tx, hash)
	})
	return revoked, err
}

// forEachCode calls fn, in one write, with each student that the request picks and the hash of their code or "".
func (s *Service) forEachCode(ctx context.Context, caller Caller, id string, request protocol.CodeRequest,
	fn func(tx *store.Tx, student model.Student, hash string) error) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		course, err := openFor(tx, caller, id, access.ManageCodes, access.AnyCourse)
		if err != nil {
			return err
		}
		if err := checkHolder(request.Holder); err != nil {
			return err
		}
		students, err := pickStudents(course, request.Students)
		if err != nil {
			return err
		}
		codes, err := pickCodes(tx, course, request)
		if err != nil {
			return err
		}
		if request.Orphaned && !request.Missing && len(request.Students) == 0 {
			if err := revokeInTrash(tx, course, codes); err != nil {
				return err
			}
		}
		hashes := map[string]string{}
		for _, code := range codes {
			hashes[code.Student] = code.Hash
		}
		for _, student := range students {
			if request.Orphaned && hashes[student.ID] == "" {
				continue
			}
			if err := fn(tx, student, hashes[student.ID]); err != nil {
				return err
			}
		}
		return nil
	})
}

func checkHolder(holder protocol.Holder) error {
	if holder != protocol.Student && holder != protocol.Guardian {
		return protocol.Fail(protocol.Invalid,
			"The holder is {{holder}}; it must be student or guardian.", message.Quoted(string(holder)))
	}
	return nil
}

// pickCodes returns the course's codes for the request's holder: all of them, or the orphaned ones.
func pickCodes(tx *store.Tx, course *store.CourseTx, request protocol.CodeRequest) ([]store.AccessCode, error) {
	codes, err := findCodes(tx, persist.And(
		persist.Where("course", persist.Equal, course.ID), persist.Where("holder", persist.Equal, request.Holder)))
	if err != nil || !request.Orphaned {
		return codes, err
	}
	orphaned, err := orphanedCodes(tx, course, codes)
	return slices.DeleteFunc(codes, func(code store.AccessCode) bool { return !orphaned[code.Hash] }), err
}

// pickStudents returns the students with those ids, or with none the whole class, in the roster's order.
func pickStudents(course *store.CourseTx, ids []string) ([]model.Student, error) {
	book, err := ledger.LoadOutline(course, course.ID)
	if err != nil || len(ids) == 0 {
		return book.Students, err
	}
	picked := slices.DeleteFunc(book.Students, func(s model.Student) bool { return !slices.Contains(ids, s.ID) })
	for _, id := range ids {
		if !slices.ContainsFunc(picked, func(s model.Student) bool { return s.ID == id }) {
			return nil, errNoStudent(id)
		}
	}
	return picked, nil
}

func errNoStudent(id string) error {
	return protocol.Fail(protocol.NotFound, "The student {{id}} is not in this course.", message.Quoted(id))
}

func revokeCode(tx *store.Tx, hash string) error {
	uses, err := usesOf(tx, hash)
	if err != nil {
		return err
	}
	for _, use := range uses {
		tx.Notify(store.Notice{Revoked: store.FamilyLogin(use.Session)})
	}
	return persist.Of[store.AccessCode](tx).Delete(hash)
}

func usesOf(tx *store.Tx, hash string) ([]store.SessionCode, error) {
	return persist.Of[store.SessionCode](tx).Find(persist.Where("code", persist.Equal, hash))
}
