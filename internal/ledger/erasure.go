package ledger

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"slices"
	"strings"

	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

// Erasure is all that is left of an erased student. It tells devices to forget
// them, and stops an edit that was made offline from bringing them back.
type Erasure struct {
	// ID is the ErasureID of the student.
	ID string `json:"id" persist:",key"`
	By string `json:"by"`
	At int64  `json:"at"`
}

// errErased has the code after which a device tries again by itself, as it can once it has forgotten the student.
var errErased = protocol.Errorf(protocol.NotFound,
	"One of these students was erased from this course and cannot be brought back. Leave them out, or add them as a new student.")

// ErasureID is a hash because an imported student's id may be their e-mail address.
func ErasureID(course, student string) string {
	sum := sha256.Sum256([]byte(course + ":" + student))
	return hex.EncodeToString(sum[:12])
}

// StudentOf returns the id of the student that an object is or belongs to, or "".
func StudentOf(kind, id string) string {
	switch kind {
	case StudentKind.Name:
		return id
	case ScoreKind.Name:
		_, student, _ := strings.Cut(id, ":")
		return student
	}
	return ""
}

// Concerns reports whether an object is the student, a score of theirs or a conflict over either.
func Concerns(object persist.Object, student string) bool {
	if object.Kind == ConflictKind.Name {
		decoded, _ := ConflictKind.Decode(object) // one that cannot be read is about nobody
		if conflict, ok := decoded.(*Conflict); ok {
			return StudentOf(conflict.Kind, conflict.Object) == student
		}
	}
	return StudentOf(object.Kind, object.ID) == student
}

// Records returns everything about a student that the course holds, in its trash too.
func Records(tx persist.Tx, student string) ([]persist.Object, error) {
	objects, err := Snapshot(tx)
	if err != nil {
		return nil, err
	}
	trashes, err := persist.Of[Trash](tx).All(persist.Order{Field: "id"})
	for _, trash := range trashes {
		objects = append(objects, trash.Objects...)
	}
	return slices.DeleteFunc(objects, func(object persist.Object) bool { return !Concerns(object, student) }), err
}

// Erase removes a student's Records, whether or not periods are closed.
func Erase(layer *persist.Layer, student string) error {
	records, err := Records(layer, student)
	if err != nil {
		return err
	}
	for _, record := range records {
		layer.Set(Dictionary.Kind(record.Kind), record.ID, nil)
	}
	theirs := func(object persist.Object) bool { return Concerns(object, student) }
	trashes, err := persist.Of[Trash](layer).All()
	for _, trash := range trashes {
		if theirs(trash.Objects[0]) {
			layer.Set(TrashKind, trash.ID, nil)
		} else {
			trash.Objects = slices.DeleteFunc(trash.Objects, theirs)
			layer.Set(TrashKind, trash.ID, &trash)
		}
	}
	return err
}

// erased reports whether an object is, or belongs to, an erased student.
func (e *Edit) erased(kind, id string) (bool, error) {
	student := StudentOf(kind, id)
	if student == "" {
		return false, nil
	}
	return persist.Of[Erasure](e.tx).Exists(ErasureID(e.course, student))
}

// forgiveErased lets an edit to an erased student fall away, so that the rest of its batch stands.
func (e *Edit) forgiveErased(op persist.Op, failure error) error {
	if protocol.CodeOf(failure) != protocol.NotFound || errors.Is(failure, errErased) {
		return failure
	}
	if erased, err := e.erased(op.Kind, op.ID); erased || err != nil {
		return err
	}
	return failure
}
