package standards

import (
	"strings"

	"gradebook/app/internal/address"
	"gradebook/app/internal/drafts"
	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// typing is the cell being typed in. Its text is kept on the device at each key, as a form of one field,
// so that what is not saved outlasts a reload, is counted in the status line, and is listed in Needs you.
type typing struct {
	active bool
	place  grid.Place
	text   string
	// seen is the rating when typing began, so that a colleague's change since then makes a conflict.
	seen model.Rating
	// amends is true if the text began as the cell's own. Then arrows move the caret, and no text means no rating.
	amends bool
}

func (p *ratingPage) formPrefix() string { return "rating:" + p.c.ID + ":" + p.work + ":" }

func (p *ratingPage) form(place grid.Place, text string) *page.Form {
	c, cell := p.c, place.Student+":"+place.Column.ID
	work, _ := c.Assignment(p.work)
	return &page.Form{Form: drafts.Form{
		ID: p.formPrefix() + cell, Match: p.formPrefix() + cell, Course: c.ID, Student: place.Student,
		Title: say.Text("Rate {{name}}", work.Name), Page: address.With(c.At("standards", p.work), "cell", cell),
		Steps: []ui.Step{{Field: p.title(place), Kind: ui.Typed, Value: text}}, At: c.Tab.Now().Unix(),
	}}
}

func placeOf(student, standard string) grid.Place {
	return grid.Place{Student: student, Column: grid.Column{Kind: grid.Score, ID: standard}}
}

// held returns the text that cells have been left with, and that is not saved.
func (p *ratingPage) held() map[grid.Place]string {
	held := map[grid.Place]string{}
	for _, form := range p.c.Forms.Left() {
		if cell, ours := strings.CutPrefix(form.ID, p.formPrefix()); ours && len(form.Steps) > 0 {
			student, standard, _ := strings.Cut(cell, ":")
			held[placeOf(student, standard)] = form.Steps[0].Value
		}
	}
	return held
}

func (p *ratingPage) heldInRow(held map[grid.Place]string, student string) (texts string) {
	for i := 0; len(held) > 0 && i < len(p.table.Columns); i++ {
		texts += held[grid.Place{Student: student, Column: p.table.Columns[i]}] + "\t"
	}
	return texts
}

// refusal says why a place cannot be rated, if it cannot.
func (p *ratingPage) refusal(place grid.Place) error {
	if place.Column.Kind != grid.Score {
		return message.Error("ratings go in the columns of standards")
	}
	return p.c.Locked(p.work)
}

// write replaces the text in the cursor's cell, to be saved when the cursor leaves.
func (p *ratingPage) write(text string, amends bool) {
	if cursor := p.table.Cursor; !p.typing.active {
		if !p.c.Notices.Report(p.refusal(cursor)) {
			return
		}
		p.typing = typing{active: true, place: cursor, seen: p.rating(cursor), amends: amends}
		p.table.Reveal(cursor)
	}
	p.typing.text = text
	// As the page's own form, it does not count as left until the cursor has gone.
	if p.c.Forms.OnPage = p.form(p.typing.place, text); strings.TrimSpace(text) == "" {
		p.c.Forms.Drop(p.c.Forms.OnPage)
	} else {
		p.c.Forms.Keep(p.c.Forms.OnPage)
	}
}

func (p *ratingPage) amend() {
	text, isHeld := p.held()[p.table.Cursor]
	if !isHeld {
		text = p.rating(p.table.Cursor).Level.String()
	}
	if !p.typing.active {
		p.write(text, true)
	}
}

// setAside ends typing, and leaves any text in its cell.
func (p *ratingPage) setAside() {
	if p.typing.active {
		p.typing, p.c.Forms.OnPage = typing{}, &page.Form{}
	}
}

// discard ends typing, and drops a cell's unsaved text.
func (p *ratingPage) discard(place grid.Place) {
	p.setAside()
	p.c.Forms.Drop(p.form(place, ""))
}

// dropHeld drops the text that the cursor's cell was left with, which can be undone. It reports whether there was any.
func (p *ratingPage) dropHeld() bool {
	text, isHeld := p.held()[p.table.Cursor]
	if isHeld {
		p.c.Forms.Discard(p.form(p.table.Cursor, text).Form)
	}
	return isHeld
}

// finish saves what is being typed, and reports whether that worked. Text that cannot be saved stays in its cell.
func (p *ratingPage) finish() bool {
	c, typed := p.c, p.typing
	if !typed.active {
		return true
	}
	p.setAside()
	level, err := mastery.ParseLevel(typed.text, c.Course.Mastery)
	seen, edited := typed.seen, typed.seen
	edited.Level = level
	if overtaken := p.rating(typed.place) != seen; overtaken && edited == seen && !typed.amends {
		seen.Level = model.NullDecimal{} // or it would pass for no change, though it disagrees with a colleague's
	}
	if err == nil && edited != seen && (level.Valid || typed.amends) {
		err = c.Apply(say.Text("the rating for {{cell}}", p.title(typed.place)), kinds.RatingKind.Diff(&seen, &edited))
	}
	if err != nil {
		return c.Notices.Report(message.Error("{{cell}}: {{problem}}", p.title(typed.place), err))
	}
	p.discard(typed.place)
	if len(p.held()) == 0 {
		c.Notices.ClearProblem() // it has been dealt with
	}
	return true
}
