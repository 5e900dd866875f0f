package roster

import (
	"cmp"
	"maps"
	"slices"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/store"
)

// planPupils plans the school's own records.
func (p *planner) planPupils() {
	p.spareUnsure()
	lastDays := p.lastDaysInAnyClass()
	present := map[string]bool{}
	for _, listed := range p.file.Pupils {
		before, known := p.pupils.meantBy(listed.Number, listed.Name)
		if p.inFile[before.Number] != nil { // under another spelling of the number
			p.numberOf[listed.Number] = before.Number
			continue
		}
		after := store.Pupil{
			Number: cmp.Or(before.Number, listed.Number), Name: listed.Name, Email: cmp.Or(listed.Email, before.Email),
			YearGroup: cmp.Or(listed.YearGroup, before.YearGroup), Homeroom: cmp.Or(listed.Homeroom, before.Homeroom),
			Left: p.ended(listed.Stay),
		}
		_, classless := lastDays[listed.Number]
		if !known && (after.Left != "" || classless) {
			continue
		}
		if !p.accept(before, after) {
			p.spared[after.Number] = true
			continue
		}
		p.numberOf[listed.Number], p.inFile[after.Number] = after.Number, listed
		if classless {
			continue
		}
		present[after.Number] = true
		undated := listed.Gone && listed.Left == ""
		if before.Left != "" && (undated || after.Left == "" && before.Left > p.Day) {
			after.Left = before.Left
		}
		p.changePupil(before, after)
	}
	p.planLeavers(present, lastDays)
	p.noteSecondNumbers()
}

// noteSecondNumbers points out a new pupil who may be another, under a number that is mistyped or has changed.
func (p *planner) noteSecondNumbers() {
	namesakes := map[string][]store.Pupil{}
	for _, number := range slices.Sorted(maps.Keys(p.pupils.byNumber)) {
		key := store.Names.NameKey(p.pupils.byNumber[number].Name)
		namesakes[key] = append(namesakes[key], p.pupils.byNumber[number])
	}
	for _, change := range p.Pupils {
		if change.Change != Added {
			continue
		}
		added := change.After
		others := namesakes[store.Names.NameKey(added.Name)]
		mayBeThem := func(other store.Pupil) bool {
			sameEmail := other.Email != "" && other.Email == added.Email
			return other.Number != added.Number && (p.inFile[other.Number] == nil || sameEmail)
		}
		if at := slices.IndexFunc(others, mayBeThem); at >= 0 {
			p.Notices = append(p.Notices, message.New(
				"{{name}} is new as {{number}}, and may be the student with the number {{other}}.",
				added.Name, added.Number, others[at].Number).String())
		}
	}
}

func (p *planner) spareUnsure() {
	names := map[string]bool{}
	for _, unsure := range p.file.Unsure {
		if pupil, found := p.pupils.typedAs(unsure.Number); found {
			p.spared[pupil.Number] = true
		}
		names[store.Names.NameKey(unsure.Name)] = true
	}
	for number, pupil := range p.pupils.byNumber {
		if len(names) > 0 && names[store.Names.NameKey(pupil.Name)] {
			p.spared[number] = true
		}
	}
}

// lastDaysInAnyClass has, by the file's numbers, those who are in the file only as having left their classes.
// Whether they have left the school too depends on whether the file is all of it, as if they were not listed.
func (p *planner) lastDaysInAnyClass() map[string]string {
	last, staying := map[string]string{}, map[string]bool{}
	for _, class := range p.file.Classes {
		for _, e := range class.Enrolments {
			day := p.ended(e.Stay)
			last[e.Number], staying[e.Number] = max(last[e.Number], day), staying[e.Number] || day == ""
		}
	}
	maps.DeleteFunc(last, func(number, _ string) bool { return staying[number] || !p.file.RowPerClass })
	return last
}

// accept reports whether the file's student can be saved over the school's, and says why not.
func (p *planner) accept(before, after store.Pupil) bool {
	if err := Validate(after); err != nil {
		where, why := message.New("student {{number}}", message.Quoted(after.Number)), message.Of(err)
		p.Skipped = append(p.Skipped,
			preview.Skip{Where: where.String(), WherePhrase: where, Why: why.String(), WhyPhrase: why, Lost: true})
		return false
	}
	if before.Name == "" || before.Name == after.Name || store.Names.SameName(before.Name, after.Name) {
		return true
	}
	// If the number has gone to another child, the first one's family would be shown the second's grades.
	clash := Clash{Number: after.Number, Name: after.Name, Other: before.Name,
		Why:      message.New("The school has another name for this number.").String(),
		Accepted: slices.Contains(p.choices.Rename, after.Number)}
	p.Clashes = append(p.Clashes, clash)
	return clash.Accepted
}

func (p *planner) changePupil(before, after store.Pupil) {
	change := PupilChange{Edited, before, after}
	switch {
	case before == after:
		return
	case before.Number == "":
		change.Change = Added
	case before.Left == "" && after.Left != "":
		change.Change = Withdrawn
	case before.Left != "" && after.Left == "":
		change.Change = Returned
	}
	p.pupils.put(after)
	p.Pupils = append(p.Pupils, change)
}

func (p *planner) planLeavers(present map[string]bool, lastDays map[string]string) {
	atSchool := 0
	for _, number := range slices.Sorted(maps.Keys(p.school.pupils.byNumber)) {
		before := p.school.pupils.byNumber[number]
		if before.Left != "" {
			continue
		}
		atSchool++
		if present[number] || p.spared[number] {
			continue
		}
		p.Unlisted.Students++
		if after := before; !p.Unlisted.Kept {
			listed := cmp.Or(p.inFile[number], &detect.Pupil{})
			after.Left = cmp.Or(lastDays[listed.Number], p.Day)
			p.changePupil(before, after)
		}
	}
	p.Unlisted.Many = many(p.Unlisted.Students, atSchool)
}
