package rubricform

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/rubricview"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// consequences says what saving would do to work that is marked already. Rewording does nothing.
func (f *form) consequences() g.Node {
	if f.was.ID == "" || slices.EqualFunc(f.was.Criteria, f.edited.Criteria, scoreAlike) ||
		f.numbers.Err() != nil || f.edited.Validate() != nil {
		return nil
	}
	// The preview regrades the class whenever its draft changes, so that takes no rewording.
	if !slices.EqualFunc(f.stored.Criteria, f.edited.Criteria, scoreAlike) {
		f.stored.Criteria = clone(f.edited).Criteria
	}
	var closed []string
	for _, work := range f.c.WorkWith(f.was.ID) {
		if f.c.Period(work.Period).Closed {
			closed = append(closed, work.Name)
		}
	}
	lost := f.lostMarks()
	agree := func(yes bool) { f.agreed = ui.When(yes, lost) }
	isNew := func(criterion model.Criterion) bool { return f.was.Criterion(criterion.ID) == nil }
	return h.Div(h.ID("rubric-consequences"),
		g.If(lost != "", g.Group{ui.Warning(lost), ui.Switch(say.Text("Remove anyway"), f.agreed == lost, agree)}),
		g.If(slices.ContainsFunc(f.edited.Criteria, isNew) && len(f.picks()) > 0, ui.Warning(
			say.Text("Work that is marked already has no score until the new criterion is marked too."))),
		g.If(len(closed) > 0, ui.Warning(say.Text("This rescores {{work}} too, in a closed period. "+
			"To leave that as it is, duplicate the rubric and change the copy.", closed))),
		f.effect.Draw(f.c, f.draft, nil))
}

func scoreAlike(a, b model.Criterion) bool {
	sameWorth := func(a, b model.Level) bool { return a.ID == b.ID && a.Points == b.Points && a.Rating == b.Rating }
	return a.ID == b.ID && a.Standard == b.Standard && slices.EqualFunc(a.Levels, b.Levels, sameWorth)
}

// picks lists all that have been made with the rubric.
func (f *form) picks() (picks []model.Pick) {
	for _, work := range f.c.WorkWith(f.edited.ID) {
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
	return ui.When(count > 0, say.Count(count,
		"{{count}} mark uses what you are removing: {{names}}. It will no longer count or show.",
		"{{count}} marks use what you are removing: {{names}}. They will no longer count or show.", names))
}
