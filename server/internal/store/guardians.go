package store

import "gradebook/shared/persist"

// MaxChildren keeps a family's first page quick, and is far above any household.
const MaxChildren = 30

// Guardian may read every linked class of their children.
type Guardian struct {
	ID   string `persist:",key"`
	Name string
	// Own marks a pupil's own sign-in. It has no Name, and that pupil is its one child.
	Own bool
}

// GuardianChild says that a Pupil is one of a Guardian's children.
type GuardianChild struct {
	Guardian string `persist:",key"`
	Number   string `persist:",key"`
	// Imported says that a roster file named them, and so a later one can end it.
	Imported bool
}

// FamilyCode is a Guardian's one access code, which is for the whole school.
type FamilyCode struct {
	Hash     string `persist:",key"`
	Guardian string
	Issued   int64
	Used     int64
}

// SessionFamilyCode says that a FamilyCode was typed in a session. It goes when either does.
type SessionFamilyCode struct {
	Session string `persist:",key"`
	Code    string `persist:",key"`
}

// HeldCode is a FamilyCode's hash, with whose it is.
type HeldCode struct {
	Hash string
	Guardian
}

// FamilyCodesIn returns the family codes that have been typed in a session.
func (tx *Tx) FamilyCodesIn(session string) (codes []HeldCode, err error) {
	var c HeldCode
	err = tx.Query(`
		SELECT hash, guardian.id, name, own
		FROM session_family_code JOIN family_code ON hash = code JOIN guardian ON guardian.id = family_code.guardian
		WHERE session = ? ORDER BY name, guardian.id`,
		[]any{session}, []any{&c.Hash, &c.ID, &c.Name, &c.Own}, func() error {
			codes = append(codes, c)
			return nil
		})
	return codes, err
}

// ChildrenOf returns a guardian's children, by name.
func (tx *Tx) ChildrenOf(guardian string) ([]Pupil, error) {
	children, err := persist.Of[GuardianChild](tx).Find(persist.Where("guardian", persist.Equal, guardian))
	if err != nil {
		return nil, err
	}
	pupils := make([]Pupil, len(children))
	for i, child := range children {
		if pupils[i], err = persist.Of[Pupil](tx).Retrieve(child.Number); err != nil {
			return nil, err
		}
	}
	return byName(pupils, nil)
}

// GuardiansOf returns a pupil's guardians by name, after the pupil's Own if they have that.
func (tx *Tx) GuardiansOf(number string) (guardians []Guardian, err error) {
	var g Guardian
	err = tx.Query(`SELECT id, name, own FROM guardian_child JOIN guardian ON id = guardian_child.guardian
		WHERE number = ? ORDER BY name, id`, []any{number}, []any{&g.ID, &g.Name, &g.Own}, func() error {
		guardians = append(guardians, g)
		return nil
	})
	return guardians, err
}

// CodeOf returns a guardian's code, which is zero if they have none.
func (tx *Tx) CodeOf(guardian string) (FamilyCode, error) {
	codes, err := persist.Of[FamilyCode](tx).Find(persist.Where("guardian", persist.Equal, guardian))
	if len(codes) == 0 {
		return FamilyCode{}, err
	}
	return codes[0], err
}
