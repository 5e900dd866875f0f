package service

import (
	"slices"

	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
)

// grant is one row of one course that a family session may read, or may come to.
type grant struct {
	course, student string
	holder          protocol.Holder
	// number is the child through whose link it comes, or "" if it comes from the course's own code.
	number string
}

// grantsOf returns what a session's codes cover, and the children of its family codes.
// Every lookup is by an index, so the size of the school makes no difference.
func grantsOf(tx *store.Tx, session string) (grants []grant, children []protocol.Child, err error) {
	codes, err := tx.CodesIn(session)
	if err != nil {
		return nil, nil, err
	}
	for _, code := range codes {
		grants = append(grants, grant{course: code.Course, student: code.Student, holder: code.Holder})
	}
	held, err := tx.FamilyCodesIn(session)
	if err != nil {
		return nil, nil, err
	}
	for _, code := range held {
		pupils, err := tx.ChildrenOf(code.ID)
		if err != nil {
			return nil, nil, err
		}
		for _, pupil := range pupils {
			if slices.ContainsFunc(children, func(c protocol.Child) bool { return c.Number == pupil.Number }) {
				continue
			}
			rows, err := tx.LinkedRowsOf(pupil.Number)
			if err != nil {
				return nil, nil, err
			}
			child := protocol.Child{Number: pupil.Number, Name: pupil.Name}
			for _, row := range rows {
				grants = append(grants, grant{row.Course, row.Student, holderOf(code.Guardian), row.Number})
				if row.InForce() {
					child.Rows = append(child.Rows, row.Course+":"+row.Student)
				}
			}
			children = append(children, child)
		}
	}
	return grants, children, nil
}

// Readable is the rows of one course that a family has a claim to.
type Readable struct {
	// Students come from the course's own codes, and always count.
	Students []string
	// One of byLink counts while its link is in force, which a teacher's edit can change.
	byLink []grant
}

func (r *Readable) add(g grant) {
	if g.number == "" {
		r.Students = append(r.Students, g.student)
	} else {
		r.byLink = append(r.byLink, g)
	}
}

func (r Readable) includesAny(students map[string]bool) bool {
	return slices.ContainsFunc(r.Students, func(student string) bool { return students[student] }) ||
		slices.ContainsFunc(r.byLink, func(g grant) bool { return students[g.student] })
}

// students returns those that count now, in order and each once.
func (r Readable) students(tx *store.Tx) ([]string, error) {
	students := slices.Clone(r.Students)
	for _, g := range r.byLink {
		link, found, err := tx.LinkOf(g.course, g.student)
		if err != nil {
			return nil, err
		}
		if found && link.Number == g.number {
			students = append(students, g.student)
		}
	}
	slices.Sort(students)
	return slices.Compact(students), nil
}
