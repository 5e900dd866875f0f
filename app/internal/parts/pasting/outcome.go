package pasting

import (
	"gradebook/app/internal/parts/previews"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/internal/entry"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// outcome is what pasting would do, with the choices made so far.
type outcome struct {
	// revision is the sheet's when this was worked out.
	revision   int
	added      []model.Assignment
	amendments []sheet.Amendment
	// changes starts with those that replace a score, which replaced counts.
	changes    []change
	replaced   int
	unreadable []unreadable
	// overtaken names the cells that someone has changed since they were first shown.
	overtaken []string
	// kept counts scores that stay although their cell is blank, and unusual those far from their maximum.
	unchanged, kept, unusual int
	// private counts the rows that Privacy leaves out.
	private int
}

type change struct {
	preview.Change
	work *model.Assignment
}

type unreadable struct{ where, why string }

// outcome works that out afresh if a choice or the course has changed.
func (p *paste) outcome() *outcome {
	if p.known != nil && p.known.revision == p.c.Revision {
		return p.known
	}
	p.known = &outcome{revision: p.c.Revision}
	var rows []*row
	for _, r := range p.rows {
		switch only := p.c.PrivateTo(); {
		case !p.hasScores(r) && r.student == "":
		case only != "" && r.student != only:
			p.known.private++
		case r.student != "":
			rows = append(rows, r)
		}
	}
	for _, c := range p.columns {
		work, err := p.workOf(c)
		if c.work == "" || err != nil {
			continue
		}
		if c.work == preview.AddNew {
			p.known.added = append(p.known.added, work)
		}
		for _, r := range rows {
			p.addCell(p.known, &work, r.student, r.at(c.index))
		}
	}
	p.known.putReplacementsFirst()
	return p.known
}

func (o *outcome) putReplacementsFirst() {
	var replacing, filling []change
	for _, c := range o.changes {
		if previews.Replaces(c.Change) {
			replacing = append(replacing, c)
		} else {
			filling = append(filling, c)
		}
	}
	o.changes, o.replaced = append(replacing, filling...), len(replacing)
}

// leftOut counts the cells that may be scores and will not be pasted.
func (p *paste) leftOut() int {
	cells := 0
	for _, c := range p.columns {
		if c.work != "" || !c.harmless {
			cells += count(p.body, func(l line) bool { return l.at(c.index) != "" })
		}
	}
	return cells - len(p.outcome().amendments)
}

func (p *paste) addCell(o *outcome, work *model.Assignment, student, text string) {
	cell := model.Cell{Assignment: work.ID, Student: student}
	now := p.c.Scores[cell].Value
	if text == "" {
		if now != (model.Value{}) {
			o.kept++
		}
		return
	}
	where := func() string { return say.Text("{{whole}}, {{part}}", p.studentName(student), work.Name) }
	amendment, err := p.read(cell, work, text)
	if err != nil {
		o.unreadable = append(o.unreadable, unreadable{where(), say.Error(err)})
		return
	}
	o.amendments = append(o.amendments, amendment)
	to := amendment.Edited.Value
	if now == to {
		o.unchanged++
		return
	}
	if now != p.seen[cell].Seen.Value {
		o.overtaken = append(o.overtaken, where())
	}
	if sheet.Suspicious(to, *work) {
		o.unusual++
	}
	shown := change{preview.Change{Student: p.studentName(student), Assignment: work.Name, From: now, To: to}, work}
	o.changes = append(o.changes, shown)
}

// read takes the text as if it had been typed when its cell was first shown in the preview.
func (p *paste) read(cell model.Cell, work *model.Assignment, text string) (sheet.Amendment, error) {
	if existing, _ := p.c.Assignment(work.ID); existing.ID == "" {
		empty := p.c.Score(cell)
		fresh := sheet.Amendment{Seen: empty, Edited: empty, Maximum: work.Points}
		var err error
		fresh.Edited.Value, err = entry.Parse(text, work, &p.c.Course)
		return fresh, err
	}
	typed, shown := p.seen[cell]
	if !shown {
		typed = p.c.NewUnsaved(cell)
		p.seen[cell] = typed
	}
	if typed.Maximum != work.Points {
		return sheet.Amendment{}, message.Error("someone has just changed this assignment's maximum; paste it again")
	}
	typed.Text = text
	return p.c.Amendment(typed)
}
