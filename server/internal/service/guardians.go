package service

import (
	"context"
	"errors"
	"slices"
	"strings"

	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Guardians lists the school's guardians by name. Admins only.
func (s *Service) Guardians(ctx context.Context, caller Caller) ([]protocol.FamilyMember, error) {
	return readAsAdmin(ctx, s, caller, func(tx *store.Tx) ([]protocol.FamilyMember, error) {
		guardians, err := persist.Of[store.Guardian](tx).All(persist.Order{Field: "name"}, persist.Order{Field: "id"})
		if err != nil {
			return nil, err
		}
		return describeMembers(tx, slices.DeleteFunc(guardians, func(g store.Guardian) bool { return g.Own }))
	})
}

// FamilyOf lists a student's guardians, after the student themselves if they have ever had a code. Admins only.
func (s *Service) FamilyOf(ctx context.Context, caller Caller, number string) ([]protocol.FamilyMember, error) {
	return readAsAdmin(ctx, s, caller, func(tx *store.Tx) ([]protocol.FamilyMember, error) {
		if _, err := findPupil(tx, number); err != nil {
			return nil, err
		}
		return familyOf(tx, number)
	})
}

func familyOf(tx *store.Tx, number string) ([]protocol.FamilyMember, error) {
	guardians, err := tx.GuardiansOf(number)
	if err != nil {
		return nil, err
	}
	return describeMembers(tx, guardians)
}

// exportFamily says who can read a student's grades, and nothing of those people's other children.
func exportFamily(tx *store.Tx, number string) (any, error) {
	family, err := familyOf(tx, number)
	for i := range family {
		family[i].Children = slices.DeleteFunc(family[i].Children, func(c protocol.Child) bool {
			return c.Number != number
		})
	}
	return family, err
}

// Guardian returns one guardian. Admins only.
func (s *Service) Guardian(ctx context.Context, caller Caller, id string) (protocol.FamilyMember, error) {
	return readAsAdmin(ctx, s, caller, func(tx *store.Tx) (protocol.FamilyMember, error) {
		guardian, err := findGuardian(tx, id)
		if err != nil {
			return protocol.FamilyMember{}, err
		}
		return describeMember(tx, guardian)
	})
}

// AddGuardian makes a guardian, who has no code yet. Admins only.
func (s *Service) AddGuardian(
	ctx context.Context, caller Caller, change protocol.GuardianChange,
) (added protocol.FamilyMember, err error) {
	err = s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		added, err = saveGuardian(tx, store.Guardian{ID: ledger.NewID()}, change, false)
		return err
	})
	return added, err
}

// ChangeGuardian renames a guardian, or adds or removes children, which their devices follow at once. Admins only.
func (s *Service) ChangeGuardian(
	ctx context.Context, caller Caller, id string, change protocol.GuardianChange,
) (changed protocol.FamilyMember, err error) {
	err = s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		guardian, err := findGuardian(tx, id)
		if err == nil {
			changed, err = saveGuardian(tx, guardian, change, false)
		}
		return err
	})
	return changed, err
}

// RemoveGuardian deletes a guardian with their code, sign-ins and mail. Admins only.
func (s *Service) RemoveGuardian(ctx context.Context, caller Caller, id string) error {
	return s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		if _, err := findGuardian(tx, id); err != nil {
			return err
		}
		return tx.RemoveGuardian(id)
	})
}

func saveGuardian(
	tx *store.Tx, guardian store.Guardian, change protocol.GuardianChange, imported bool,
) (none protocol.FamilyMember, err error) {
	if change.Name != "" {
		guardian.Name = strings.TrimSpace(change.Name)
	}
	if guardian.Name == "" || !isLine(guardian.Name) {
		return none, protocol.Fail(protocol.Invalid,
			"A guardian needs a name, of one line and at most {{limit}} characters.", model.MaxNameLength)
	}
	if err := persist.Of[store.Guardian](tx).Save(guardian); err != nil {
		return none, err
	}
	if err := changeChildren(tx, guardian.ID, change, imported); err != nil {
		return none, err
	}
	saved, err := describeMember(tx, guardian)
	if len(saved.Children) > store.MaxChildren {
		return none, errTooManyChildren
	}
	return saved, err
}

var errTooManyChildren = protocol.Fail(protocol.TooLarge,
	"A guardian can have at most {{limit}} children.", store.MaxChildren)

func changeChildren(tx *store.Tx, guardian string, change protocol.GuardianChange, imported bool) error {
	if max(len(change.Add), len(change.Remove)) > store.MaxChildren {
		return errTooManyChildren
	}
	for _, number := range slices.Concat(change.Add, change.Remove) {
		if _, err := findPupil(tx, number); err != nil {
			return err
		}
	}
	children := persist.Of[store.GuardianChild](tx)
	for _, number := range change.Add {
		child := store.GuardianChild{Guardian: guardian, Number: number, Imported: imported}
		if err := children.Save(child); err != nil {
			return err
		}
	}
	for _, number := range change.Remove {
		if err := forget[store.GuardianChild](tx, persist.JoinID(guardian, number)); err != nil {
			return err
		}
	}
	return nil
}

// retrieveOr is Retrieve for an id that someone has typed, with the error to give if there is no such object.
func retrieveOr[T any](tx *store.Tx, id string, missing error) (object T, err error) {
	if !persist.ValidText(id) {
		return object, missing
	}
	object, err = persist.Of[T](tx).Retrieve(id)
	if errors.Is(err, persist.ErrNotFound) {
		err = missing
	}
	return object, err
}

// findGuardian passes over a student's own sign-in, which has nothing to change and must never get another child.
func findGuardian(tx *store.Tx, id string) (store.Guardian, error) {
	missing := protocol.Fail(protocol.NotFound, "There is no guardian with the id {{id}}.", message.Quoted(id))
	guardian, err := retrieveOr[store.Guardian](tx, id, missing)
	if guardian.Own {
		return store.Guardian{}, missing
	}
	return guardian, err
}

func describeMembers(tx *store.Tx, guardians []store.Guardian) (members []protocol.FamilyMember, err error) {
	members = make([]protocol.FamilyMember, len(guardians))
	for i, guardian := range guardians {
		if members[i], err = describeMember(tx, guardian); err != nil {
			return nil, err
		}
	}
	return members, nil
}

func describeMember(tx *store.Tx, guardian store.Guardian) (protocol.FamilyMember, error) {
	member := protocol.FamilyMember{
		ID: guardian.ID, Name: guardian.Name, Holder: holderOf(guardian), Children: []protocol.Child{},
	}
	children, err := tx.ChildrenOf(guardian.ID)
	if err != nil {
		return member, err
	}
	for _, child := range children {
		member.Children = append(member.Children, officeChild(child))
		if guardian.Own {
			member.Name = child.Name
		}
	}
	code, err := tx.CodeOf(guardian.ID)
	if err != nil || code.Hash == "" {
		return member, err
	}
	digest, err := retrieveOr[store.Digest](tx, code.Hash, nil)
	member.Issued, member.Used, member.Email = code.Issued, code.Used, digest.Email
	return member, err
}

func officeChild(pupil store.Pupil) protocol.Child {
	return protocol.Child{Number: pupil.Number, Name: pupil.Name, Homeroom: pupil.Homeroom}
}

func holderOf(guardian store.Guardian) protocol.Holder {
	if guardian.Own {
		return protocol.Student
	}
	return protocol.Guardian
}

func readAsAdmin[T any](ctx context.Context, s *Service, caller Caller, fn func(*store.Tx) (T, error)) (T, error) {
	if err := caller.checkAdmin(); err != nil {
		var none T
		return none, err
	}
	return read(ctx, s, fn)
}
