// Package settings is the page of a course's rules, which shows whose grade a change would move before it is applied.
package settings

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/drafts"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/effect"
	"gradebook/app/internal/say"
	"gradebook/app/internal/session"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
)

// settings outlives its page, so that leaving loses nothing.
type settings struct {
	c      page.Course
	rules  *rules
	typing page.Form
	effect effect.Preview
	plan   plan
	stored storedGrades

	school protocol.SchoolYears
}

// Open opens the page, with any changes that were left unapplied.
func Open(c page.Course) page.Page {
	s := session.Keep[settings](c.OpenCourse)
	s.c = c
	if s.rules == nil {
		s.reset()
	}
	c.Forms.UseLasting(&s.typing)
	var answer protocol.SchoolYears // without a connection there are only the presets
	c.Server.Call(new(page.Request), "GET", "/school/terms", nil, &answer, func() { s.school = answer })
	return s.draw
}

// reset starts the form again from the course as it is.
func (s *settings) reset() {
	s.rules = newRules(s.c.Sheet)
	s.c.Forms.Drop(&s.typing)
	// The fields are known by their places, so typing goes back only into the same rows.
	rows := h.Div(s.rules.categories(), s.rules.periods(), s.rules.lettersOrMarks())
	s.typing.Form = drafts.Form{Title: say.Text("Settings"), Match: s.c.At("settings") + ":" + page.Fingerprint(rows)}
}

// follow keeps an untouched form up with the course, and tells the shell of a changed one.
func (s *settings) follow(changed bool) {
	if changed {
		s.typing.Unapplied = s.c.At("settings")
		return
	}
	s.typing.Unapplied = ""
	s.c.Forms.Drop(&s.typing)
	if s.rules.shape != s.c.Shape && s.rules.terms == (termsForm{}) {
		s.reset()
	}
}

func (s *settings) draw() page.View {
	changed := s.rules.changed() || s.rules.numbers.Err() != nil
	s.follow(changed)
	s.rules.years = s.school.Years
	fields := h.FieldSet(g.If(!s.c.May(access.Teach), h.Disabled()), s.rules.draw(s.stored.draw(s.c)))
	pending := h.Section(h.Class(ui.Classes("card pending", ui.When(changed, "changed"))),
		h.H2(ui.Text("Effect on the class")), s.pending(changed))
	return page.Headed(say.Text("Settings"),
		h.Form(h.Class("split"), ui.OnSubmit(s.apply), h.Div(fields, features(s.c), endOfTerm(s.c)), pending))
}

func (s *settings) pending(changed bool) g.Node {
	switch {
	case s.c.Course.Archived:
		return ui.Hint(say.Text("This course is archived."))
	case !s.c.May(access.Teach):
		return ui.Hint(say.Text("Only the course's teachers can change its rules."))
	case !changed:
		return ui.Hint(say.Text("Change a rule, and you will see here whose grade it moves before you apply it."))
	}
	s.plan.follow(s.c.Sheet, s.rules)
	return g.Group{
		h.Div(h.Class("stack consequences"), g.Iff(s.plan.problem == nil, s.consequences)),
		ui.Problem(cmp.Or(s.rules.numbers.Err(), s.plan.problem, s.rules.refusal)),
		ui.Row(ui.Submit(say.Text("Apply changes")), ui.Action(say.Text("Discard"), s.discard)),
	}
}

func (s *settings) consequences() g.Node {
	return g.Group{s.plan.outcome.draw(), s.effect.Draw(s.c, s.plan.draft, s.plan.scores)}
}

func (s *settings) apply() {
	s.c.Refresh()
	s.plan.follow(s.c.Sheet, s.rules)
	if s.rules.numbers.Err() != nil || s.plan.problem != nil || !s.rules.changed() {
		return
	}
	done, err := s.rules.save(s.c.Sheet)
	s.rules.refusal = s.c.Announce(ui.Sentences(say.Text("Applied the changes."), done.notice()), err)
	if err == nil {
		s.c.Forms.Saved(&s.typing)
		s.reset()
	}
}

func (s *settings) discard() {
	changed, typed := s.rules, s.typing.Form
	s.reset()
	s.c.Notices.OfferUndo(say.Text("Discarded the changes to the settings."), func() {
		s.c.Forms.Drop(&s.typing)
		s.rules, s.typing.Form = changed, typed
		s.follow(true) // the page may have been left meanwhile
		s.c.Forms.Keep(&s.typing)
	})
}

// endOfTerm archives or reopens the course at once, apart from the form.
func endOfTerm(c page.Course) g.Node {
	if !c.May(access.Archive) {
		return nil
	}
	setArchived := func(archived bool, undoLabel string) func() {
		return func() {
			c.Notices.Report(c.Revise(undoLabel, func(book *model.Book) { book.Course.Archived = archived }))
		}
	}
	if c.Course.Archived {
		return ui.Card(say.Text("End of term"),
			ui.Hint(say.Text("This course is archived: it can be read but not changed.")),
			ui.Action(say.Text("Reopen course"), setArchived(false, say.Text("reopening the course"))))
	}
	return ui.Card(say.Text("End of term"),
		ui.Hint(say.Text("An archived course can be read but not changed, and moves out of the way. "+
			"You can reopen it.")),
		ui.Action(say.Text("Archive course"), setArchived(true, say.Text("archiving the course"))))
}
