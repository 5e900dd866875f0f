package store

import (
	"gradebook/server/internal/auth"
	"gradebook/shared/persist"
)

// FamilyLogin names a family session wherever staff have a login. No account's can hold a colon.
func FamilyLogin(session string) string { return "code:" + auth.HashToken(session)[:20] }

// notifyFamilies has the sockets connect again of each family whose classes may change when an object is replaced
// or, with nil, removed. It is called on every write, so that no way of making or ending a link can forget them.
func (tx *Tx) notifyFamilies(kind *persist.Kind, id string, after any) error {
	if !decidesFamilyAccess[kind] {
		return nil
	}
	before, err := tx.Get(kind, id)
	if err != nil || before != nil && after != nil && kind.Equal(before, after) {
		return err
	}
	for _, object := range []any{before, after} {
		switch object := object.(type) {
		case *Pupil:
			err = tx.notifyGuardiansOf(object.Number)
		case *Link:
			err = tx.notifyGuardiansOf(object.Number)
		case *GuardianChild:
			err = tx.notifyGuardian(object.Guardian)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

var decidesFamilyAccess = map[*persist.Kind]bool{
	persist.KindOf[Pupil](school): true, persist.KindOf[Link](school): true,
	persist.KindOf[GuardianChild](school): true,
}

const sessionsWithFamilyCodes = `SELECT session FROM session_family_code JOIN family_code ON hash = code `

func (tx *Tx) notifyGuardiansOf(number string) error {
	if tx.notifiedPupils[number] {
		return nil
	}
	if tx.notifiedPupils == nil {
		tx.notifiedPupils = map[string]bool{}
	}
	tx.notifiedPupils[number] = true
	return tx.notifySessions(sessionsWithFamilyCodes+
		`JOIN guardian_child ON guardian_child.guardian = family_code.guardian WHERE number = ?`, number)
}

func (tx *Tx) notifyGuardian(id string) error {
	return tx.notifySessions(sessionsWithFamilyCodes+`WHERE guardian = ?`, id)
}

func (tx *Tx) notifySessions(query, arg string) error {
	var session string
	return tx.Query(query, []any{arg}, []any{&session}, func() error {
		tx.Notify(Notice{Revoked: FamilyLogin(session)})
		return nil
	})
}

// RevokeFamilyCode ends a code, with its sign-ins, their sockets and its mail.
func (tx *Tx) RevokeFamilyCode(code FamilyCode) error {
	if err := tx.notifyGuardian(code.Guardian); err != nil {
		return err
	}
	return persist.Of[FamilyCode](tx).Delete(code.Hash)
}

// RemoveGuardian ends all that a guardian has.
func (tx *Tx) RemoveGuardian(id string) error {
	if err := tx.notifyGuardian(id); err != nil {
		return err
	}
	return persist.Of[Guardian](tx).Delete(id)
}

// RemoveGuardiansOnlyOf removes the guardians who have no child but this pupil, who is about to be erased.
func (tx *Tx) RemoveGuardiansOnlyOf(number string) error {
	guardians, err := tx.GuardiansOf(number)
	if err != nil {
		return err
	}
	for _, guardian := range guardians {
		children, err := tx.ChildrenOf(guardian.ID)
		if err == nil && len(children) == 1 {
			err = tx.RemoveGuardian(guardian.ID)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
