// Package unsent puts into words the changes that only this device has, and saves them as a file.
package unsent

import (
	"cmp"
	"context"

	"gradebook/app/internal/parts/naming"
	"gradebook/app/internal/replica"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

// Course names what such changes mention. The course itself may be gone from the device.
type Course struct {
	Name  string
	names replica.Names
	copy  *replica.Course
}

// In returns the names that a device has for one course.
func In(device *replica.Replica, course string) Course {
	c := Course{names: device.Names(course), copy: device.Course(course)}
	c.Name = c.nameOrID(kinds.CourseKind, course)
	return c
}

func (c Course) name(kind *persist.Kind, id string) (name string) {
	if kind.Field("name") != nil {
		return c.names.Of(kind.Name, id)
	}
	_ = c.copy.View(context.Background(), func(tx persist.Tx) error { // a course that is gone gives no names
		name = sheet.MadeUpName(tx, kind, id)
		return nil
	})
	return name
}

// nameOrID is for what a change is to, where an id at least tells one object from another.
func (c Course) nameOrID(kind *persist.Kind, id string) string { return cmp.Or(c.name(kind, id), id) }

// Line is one value in a change.
type Line struct {
	Subject string
	// Field is nil if the change is to the whole subject, such as a delete.
	Field *persist.Field
	// Was is "" for something new.
	Value, Was string
}

// Lines says what the ops do.
func (c Course) Lines(ops []persist.Op) (lines []Line) {
	for _, op := range ops {
		switch kind := kinds.Dictionary.Kind(op.Kind); {
		case kind == nil: // a later release wrote it, in another tab
		case kind == kinds.ConflictKind:
			lines = append(lines, Line{Subject: say.Text("A choice between two values"), Value: say.Text("made")})
		case op.Action == persist.Delete:
			lines = append(lines, Line{Subject: c.subject(kind, op.ID), Value: say.Text("deleted")})
		case op.Action == persist.Restore:
			lines = append(lines, Line{Subject: c.subject(kind, op.ID), Value: say.Text("restored")})
		default:
			lines = append(lines, c.saved(kind, op)...)
		}
	}
	return lines
}

func (c Course) subject(kind *persist.Kind, id string) string {
	if kind == kinds.CourseKind {
		return c.Name
	}
	return naming.Namer(c.nameOrID).Object(kind, id, nil)
}

func (c Course) saved(kind *persist.Kind, op persist.Op) (lines []Line) {
	subject, namer := c.subject(kind, op.ID), naming.Namer(c.name)
	for _, field := range kind.Fields {
		value := op.Set[field.Name]
		if value == nil || field.Name == "position" {
			continue
		}
		was := op.Was[field.Name]
		line := Line{Subject: subject, Field: field, Value: namer.EncodedBeside(field, op.ID, value, was)}
		if op.Was != nil {
			line.Was = namer.EncodedBeside(field, op.ID, was, value)
		}
		lines = append(lines, line)
	}
	return lines
}

// Reason says why the server refused a change.
func Reason(refusal replica.Refusal) string {
	if refusal.Reason.Code == protocol.NotFound { // whose message names an id
		return say.Text("This is for something that the server does not have. " +
			"It will be sent again if that comes back.")
	}
	return say.Message(refusal.Reason.Said())
}
