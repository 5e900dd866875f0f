package pasting

import (
	"cmp"
	"slices"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/matching"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// column is a column of the block that may hold scores, and the work that it is for.
type column struct {
	index   int
	heading string
	// work is an assignment's id, preview.AddNew, or "" to leave the column out.
	work string
	// why says why it was left out at first. Unless that is harmless, the teacher is asked.
	why      message.Key
	harmless bool
	// moved says that a choice has changed its work.
	moved bool
	// fresh is the work that it would add, out of maximum.
	fresh   model.Assignment
	maximum model.NullDecimal
	numbers ui.Numbers
}

const (
	holdsTotals  message.Key = "Totals are worked out, so they are passed over."
	holdsDetails message.Key = "These do not look like scores."
	unknownWork  message.Key = "No assignment has this name."
	unsureWork   message.Key = "It is not certain which assignment this is."
	otherMaximum message.Key = "The assignment of this name has another maximum."
	noHeading    message.Key = "This column has no heading."
	pastLastWork message.Key = "This is past the grid's last assignment."
)

func (c *column) title() string {
	return cmp.Or(c.heading, say.Text("Column {{letters}}", preview.Letters(c.index+1)))
}

func (c *column) passOver(why message.Key) { c.why, c.harmless = why, true }

func (p *paste) placeColumns() {
	for index := range p.width {
		if !p.isStudentColumn(index) {
			p.columns = append(p.columns, &column{index: index, heading: p.headings.at(index)})
		}
	}
	if p.headings != nil {
		p.matchColumns()
	} else {
		p.countColumnsFromCursor()
	}
	p.columns = slices.DeleteFunc(p.columns, func(c *column) bool {
		return c.work == "" && !slices.ContainsFunc(p.body, func(l line) bool { return l.at(c.index) != "" })
	})
}

// matchColumns pairs a heading with an assignment only where each is the other's one candidate.
func (p *paste) matchColumns() {
	work := p.c.Assignments
	pairs := matching.NewPairing(len(p.columns), len(work))
	pairBy := func(key func(string) string, withoutMaximum bool) {
		inBlock := func(i int) string {
			if title, _ := cutMaximum(p.columns[i].heading); withoutMaximum {
				return key(title)
			}
			return key(p.columns[i].heading)
		}
		for _, group := range pairs.Groups(inBlock, func(i int) string { return key(work[i].Name) }) {
			for _, i := range group.File {
				c := p.columns[i]
				switch _, maximum := cutMaximum(c.heading); {
				case len(group.Course) == 0 || c.why != "":
				case len(group.Course) > 1 || len(group.File) > 1:
					c.why = unsureWork
				case withoutMaximum && maximum.Decimal != work[group.Course[0]].Points:
					c.why = otherMaximum
				default:
					pairs.Join(i, group.Course[0])
					c.work = work[group.Course[0]].ID
				}
			}
		}
	}
	pairBy(matching.OneLine, false)
	pairBy(speller.TitleKey, false)
	pairBy(speller.TitleKey, true)
	for _, c := range p.columns {
		switch {
		case c.work != "" || c.why != "":
		case p.headsTotals(c.heading):
			c.passOver(holdsTotals)
		case isLabel(c.heading, detailLabels) || c.index < p.lastStudentColumn():
			c.passOver(holdsDetails)
		case c.heading == "":
			c.why = noHeading
		default:
			c.why = unknownWork
		}
	}
}

// headsTotals knows the grid's own headings for totals, and the usual words.
func (p *paste) headsTotals(heading string) bool {
	titles := totalLabels + " " + speller.TitleKey(say.Text("Course grade"))
	for i := range p.c.Categories {
		titles += " " + speller.TitleKey(p.c.Categories[i].Name)
	}
	for i := range p.c.Periods {
		titles += " " + speller.TitleKey(p.c.Periods[i].Name)
	}
	return isLabel(heading, titles)
}

func (p *paste) countColumnsFromCursor() {
	table, rest := p.c.Grid(), p.columns
	for len(rest) > 0 && (rest[0].index < p.lastStudentColumn() || p.holdsDetails(rest[0].index)) {
		rest[0].passOver(holdsDetails)
		rest = rest[1:]
	}
	_, selected := table.Selection()
	at := max(selected.First, grid.Fixed)
	// Rows copied from the grid have the total after the name, and may end in subtotals.
	couldBeOurs := len(rest) > 1 && p.name == 0 && rest[0].index == 1
	whole := couldBeOurs && p.width == len(table.Columns)
	ours := whole || couldBeOurs && p.repeatsTotals(1)
	if ours {
		rest[0].passOver(holdsTotals)
		rest = rest[1:]
	}
	if whole {
		at = grid.Fixed
	}
	for i, c := range rest {
		switch {
		case at+i < len(table.Columns) && table.Columns[at+i].Kind == grid.Score:
			c.work = table.Columns[at+i].ID
		case ours && c.index < len(table.Columns) && table.Columns[c.index].Kind != grid.Score:
			c.passOver(holdsTotals)
		default:
			c.why = pastLastWork
		}
	}
}

// holdsDetails reports whether a column has the students' sections, or ids that the course does not know.
func (p *paste) holdsDetails(index int) bool {
	sections := p.c.Sections()
	return mostly(p.body, func(l line) bool {
		cell := l.at(index)
		return len(cell) > 3 && p.isTooLong(cell) || p.isWord(cell) && slices.Contains(sections, cell)
	})
}

// repeatsTotals reports whether a column has the grid's total for most of the students who have one.
func (p *paste) repeatsTotals(index int) bool {
	lead := 0
	for _, r := range p.rows {
		if r.student == "" {
			continue
		}
		switch total := p.c.Grid().Figure(r.student, grid.Column{Kind: grid.Total}).String(); {
		case total != r.at(index):
			lead--
		case total != "":
			lead++
		}
	}
	return lead > 0
}

// choose gives a column its work, which any other column then loses.
func (p *paste) choose(c *column, work string) {
	for _, other := range p.columns {
		if other.work == work && work != preview.AddNew && work != "" {
			other.work, other.moved = "", true
		}
	}
	if c.work, c.moved = work, true; work == preview.AddNew && c.fresh.ID == "" {
		c.fresh = assignmentform.GuessNext(p.c)
		c.fresh.Name, c.maximum = cutMaximum(c.heading)
		if c.fresh.Key = nil; c.fresh.Entry == model.EntryMark && !c.maximum.Valid {
			c.maximum = model.Some(c.fresh.Points)
		} else {
			c.fresh.Entry = model.EntryPoints
		}
	}
}

// workOf returns a column's assignment, and why its scores cannot be saved there, if they cannot.
func (p *paste) workOf(c *column) (model.Assignment, error) {
	if c.work != preview.AddNew {
		work, _ := p.c.Assignment(c.work)
		return work, p.c.Locked(c.work)
	}
	if c.fresh.Points = c.maximum.Decimal; !c.maximum.Valid {
		return c.fresh, message.Error("say what {{assignment}} is out of", c.fresh.Name)
	}
	return c.fresh, c.fresh.Validate()
}
