package sheet

import (
	"gradebook/app/internal/say"
	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/shared/persist"
)

// Delete moves an object and its parts to the trash.
func (s *Sheet) Delete(label string, kind *persist.Kind, id string) error {
	return s.Apply(label, persist.Op{Action: persist.Delete, Kind: kind.Name, ID: id})
}

// Restore brings something back from the trash.
func (s *Sheet) Restore(trash kinds.Trash) error {
	return s.Apply(say.Text("restoring {{name}}", s.TrashName(trash)), trash.Restore())
}

// TrashName is the ObjectName of what was deleted.
func (s *Sheet) TrashName(trash kinds.Trash) string {
	name, id := trash.Target()
	if kind := kinds.Dictionary.Kind(name); trash.Name == "" && kind != nil {
		return s.ObjectName(kind, id)
	}
	return trash.Name
}

// MayRestore reports whether the account may bring back what was deleted.
func (s *Sheet) MayRestore(trash kinds.Trash) (may bool) {
	op := trash.Restore()
	s.Read(func(tx persist.Tx) {
		may = kinds.Named(op.Kind) != nil && s.Person.CheckOp(access.Course(s.Course), op, tx.Get) == nil
	})
	return may
}
