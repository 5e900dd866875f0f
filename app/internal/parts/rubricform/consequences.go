package rubricform

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/rubricview"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
)

// consequences says what saving would do to work that is marked already. Rewording does nothing.
func (f *form) consequences() g.Node {
	if f.was.ID == "" || !f.isCopy() && ledger.ScoresAlike(&f.was, &f.edited) ||
		f.numbers.Err() != nil || f.edited.Validate() != nil {
		return nil
	}
	if frozen := f.frozen(); frozen != "" {
		return h.Div(h.ID("rubric-consequences"), ui.Warning(frozen),
			ui.Action(say.Text("Make this a copy for later work"), f.becomeCopy, ui.ShapesForm))
	}
	// The preview regrades the class whenever its draft changes, so that takes no rewording.
	if !ledger.ScoresAlike(f.stored, &f.edited) {
		f.stored.Criteria = clone(f.edited).Criteria
	}
	lost := f.lostMarks()
	agree := func(yes bool) { f.agreed = ui.When(yes, lost) }
	isNew := func(criterion model.Criterion) bool { return f.was.Criterion(criterion.ID) == nil }
	return h.Div(h.ID("rubric-consequences"),
		g.If(f.isCopy(), ui.Hint(say.Text("This is a copy. Work that is not closed moves to it, with its marks."))),
		g.If(lost != "", g.Group{ui.Warning(lost), ui.Switch(say.Text("Remove anyway"), f.agreed == lost, agree)}),
		g.If(slices.ContainsFunc(f.edited.Criteria, isNew) && len(f.picks()) > 0, ui.Warning(
			say.Text("Work that is marked already has no score until the new criterion is marked too."))),
		f.effect.Draw(f.c, f.draft, nil))
}

// picks lists all that have been made with the rubric.
func (f *form) picks() (picks []model.Pick) {
	for _, work := range f.work() {
		for i := range f.c.Students {
			picks = append(picks, f.c.Picks.Under(f.c.Students[i].ID, work.ID)...)
		}
	}
	return picks
}

// lostMarks warns of picks whose criterion or level is being removed. It is "" if there are none.
func (f *form) lostMarks() string {
	var names []string
	count := 0
	for _, pick := range f.picks() {
		was, now := f.was.Criterion(pick.Criterion), f.edited.Criterion(pick.Criterion)
		var name string
		switch level := was.Level(pick.Level); {
		case was != nil && now == nil && (level != nil || pick.Comment != ""):
			name = was.Name
		case level != nil && now.Level(level.ID) == nil:
			name = say.Text("{{level}} in {{criterion}}", rubricview.LevelName(level), was.Name)
		default:
			continue
		}
		if count++; !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if count == 0 {
		return ""
	}
	return ui.Sentences(say.Count(count,
		"{{count}} mark uses what you are removing: {{names}}. It will no longer count or show.",
		"{{count}} marks use what you are removing: {{names}}. They will no longer count or show.", names),
		say.Text("Work that loses a level has no score until that criterion is marked again."))
}
