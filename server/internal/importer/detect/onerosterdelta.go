package detect

import (
	"cmp"
	"slices"

	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// A delta package holds only what changed, so it may refer to students whom it does not describe.

func (o oneRoster) isDelta() bool {
	isActive := func(r record) bool { return r.is("status", "active") }
	return slices.ContainsFunc(o["lineitems"], isActive) || slices.ContainsFunc(o["results"], isActive)
}

// addUndescribed adds the students that only a delta's results mention.
func (o oneRoster) addUndescribed(s *Source, personAt, workAt map[string]int) error {
	users := o.byID("users")
	for _, r := range o["results"] {
		id := r.get("studentsourcedid")
		_, wanted := workAt[r.get("lineitemsourcedid")]
		_, described := users[id]
		if _, added := personAt[id]; added || described || !wanted || id == "" || !r.is("status", "active") {
			continue
		}
		name := r.get(words.Squash(external.OneRosterName))
		p := Person{Student: model.Student{Name: cmp.Or(name, id)}, Row: len(users) + r.Number, Nameless: name == ""}
		keepSourced(&p.External, external.OneRoster, id)
		personAt[id], s.People = len(s.People), append(s.People, p)
		if err := s.checkGrowing(); err != nil {
			return err
		}
	}
	return nil
}

func (r record) namePart(column string) string {
	if part := r.get(column); part != external.NoName {
		return part
	}
	return ""
}

// keepLineItemDetails keeps what an upload would otherwise erase from the school's own line item.
func (r record) keepLineItemDetails(w *Work, classTerm string) {
	if w.External[external.OneRoster] == "" {
		return
	}
	keepSourced(&w.External, external.OneRosterCategory, r.get("categorysourcedid"))
	term := cmp.Or(r.get("gradingperiodsourcedid"), r.get("academicsessionsourcedid"), classTerm)
	keepSourced(&w.External, external.OneRosterTerm, term)
	description := words.Shorten(r.get("description"), model.MaxTextLength)
	external.Set(&w.External, external.OneRosterDescription, description)
	if assigned := readDate(r.get("assigndate")); assigned != w.Due {
		external.Set(&w.External, external.OneRosterAssigned, assigned)
	}
}
