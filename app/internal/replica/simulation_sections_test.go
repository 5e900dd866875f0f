package replica_test

import (
	"encoding/json"
	"regexp"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

const narrowedPull = "kept from an assistant for another section"

var sectionNames = []string{`"A"`, `"B"`}

// limitOps puts the two shared students in sections, and makes a colleague an assistant for one.
func (w *world) limitOps(colleague string) string {
	w.disturb(colleague)
	return moveStudent("s1", "", "A") + "," + moveStudent("s2", "", "B") + `,{"op":"save","kind":"member","id":"` +
		colleague + `","set":{"role":"assistant","sections":["B"]},"was":{"role":"teacher"}}`
}

func (w *world) changeSection(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		return set(tx, kinds.StudentKind, w.shared(tx, kinds.StudentKind), "section", pick(w, sectionNames))
	})
}

func (w *world) changeLimit(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		sections := pick(w, []string{`["A"]`, `["B"]`, `["A","B"]`, "null"})
		return set(tx, kinds.MemberKind, w.devices[2].client.Login, "sections", sections)
	})
}

// strangersTo lists the students whom an account must not be sent now, by the witness's own reading of the course.
func (w *world) strangersTo(login string) (strangers []string) {
	if !w.hasSections || login != w.devices[2].client.Login {
		return nil
	}
	var member kinds.Member
	sections := map[string]string{}
	for objects := w.objectsFor(w.owner); len(objects) > 0; objects = objects[1:] {
		object, err := kinds.Dictionary.Kind(objects[0].Kind).Decode(objects[0])
		must(w.t, err)
		switch object := object.(type) {
		case *kinds.Member:
			if object.Login == login {
				member = *object
			}
		case *model.Student:
			sections[object.ID] = object.Section
		case *kinds.Trash:
			objects = slices.Concat(objects, object.Objects[:1])
		}
	}
	limited := len(member.Sections) > 0 && (member.Role == kinds.Assistant || member.Role == kinds.Viewer)
	for student, section := range sections {
		if limited && !slices.Contains(member.Sections, section) {
			strangers = append(strangers, student)
		}
	}
	return strangers
}

// observeAnswer checks that a pull, or the conflicts of a push, name nobody from another section.
func (w *world) observeAnswer(d *simDevice, answer string) {
	var sent struct {
		Objects []persist.Object
		Results []protocol.Result
	}
	must(w.t, json.Unmarshal([]byte(answer), &sent))
	for _, result := range sent.Results {
		sent.Objects = append(sent.Objects, result.Conflicts...)
	}
	if len(sent.Objects) > 0 {
		w.checkNoStrangers(d, sent.Objects)
	}
}

var word = regexp.MustCompile(`\w+`)

func (w *world) checkNoStrangers(d *simDevice, objects []persist.Object) {
	strangers := w.strangersTo(d.client.Login)
	if len(strangers) == 0 {
		return
	}
	w.tally[narrowedPull]++
	for _, object := range objects {
		for _, id := range word.FindAllString(object.ID+string(object.Fields), -1) {
			if slices.Contains(strangers, id) {
				w.t.Fatalf("leaked: %s has %s, of another section, in %s %s: %s",
					d.name, id, object.Kind, object.ID, object.Fields)
			}
		}
	}
}
