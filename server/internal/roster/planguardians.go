package roster

import (
	"maps"
	"slices"

	"gradebook/internal/message"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

// GuardianChange gives a guardian children, or takes some away. It makes no code.
type GuardianChange struct {
	// ID is empty for a guardian who is new.
	ID     string   `json:"id,omitzero"`
	Name   string   `json:"name"`
	Add    []string `json:"add,omitzero"`
	Remove []string `json:"remove,omitzero"`
}

// families is who is whose guardian.
type families struct {
	names    map[string]string                // by id
	byNumber map[string][]store.GuardianChild // in order of id
}

func loadFamilies(tx *store.Tx) (families, error) {
	f := families{map[string]string{}, map[string][]store.GuardianChild{}}
	guardians, err := persist.Of[store.Guardian](tx).All()
	if err != nil {
		return f, err
	}
	for _, guardian := range guardians {
		f.names[guardian.ID] = guardian.Name
	}
	children, err := persist.Of[store.GuardianChild](tx).All(persist.Order{Field: "guardian"})
	for _, child := range children {
		f.byNumber[child.Number] = append(f.byNumber[child.Number], child)
	}
	return f, err
}

// named returns the id of a pupil's guardian with that name, or "".
func (f families) named(name, number string) string {
	for _, child := range f.byNumber[number] {
		if known := f.names[child.Guardian]; known != "" && store.Names.NameKey(known) == store.Names.NameKey(name) {
			return child.Guardian
		}
	}
	return ""
}

// planGuardians knows a guardian by their name and a child. It never takes away a child whom an admin added by hand.
func (p *planner) planGuardians() {
	if len(p.file.Guardians) == 0 { // the file is not about them
		return
	}
	known, listed := p.school.families, map[store.GuardianChild]bool{}
	for _, guardian := range p.file.Guardians {
		change := GuardianChange{Name: guardian.Name}
		for _, typed := range guardian.Numbers {
			number := p.numberOf[typed]
			if id := known.named(guardian.Name, number); id != "" {
				change.ID, listed[store.GuardianChild{Guardian: id, Number: number, Imported: true}] = id, true
			} else if _, exists := p.pupils.byNumber[number]; exists && !slices.Contains(change.Add, number) {
				change.Add = append(change.Add, number)
			}
		}
		if len(guardian.Numbers) > store.MaxChildren {
			p.Notices = append(p.Notices, message.New(
				"{{name}} is given more than {{limit}} children, and is left alone.",
				guardian.Name, store.MaxChildren).String())
		} else if len(change.Add) > 0 {
			p.Guardians = append(p.Guardians, change)
		}
	}
	for _, number := range slices.Sorted(maps.Keys(p.inFile)) {
		for _, child := range known.byNumber[number] {
			if child.Imported && !listed[child] && !p.spared[number] {
				p.Guardians = append(p.Guardians,
					GuardianChange{ID: child.Guardian, Name: known.names[child.Guardian], Remove: []string{number}})
			}
		}
	}
}

// Outcome puts the change into words.
func (c GuardianChange) Outcome() message.Message {
	switch {
	case c.ID == "":
		return message.New("new guardian")
	case len(c.Add) > 0:
		return message.New("gains access")
	}
	return message.New("loses access")
}

// AboutGuardians counts changes to guardians.
func AboutGuardians(count int) message.Message {
	return message.Plural(count, "{{count}} guardian added or changed", "{{count}} guardians added or changed")
}
