package rubrics

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/rubricform"
	"gradebook/app/internal/parts/rubricview"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/shared/model"
)

// marking shows one student's rubric at a time. It holds no picks: each frame reads those of the student who is shown.
type marking struct {
	c page.Course
	// work and rubric are those of the latest frame.
	work   model.Assignment
	rubric *model.Rubric
	class
	// student is the one who is shown, and finished the one whom the keys have just moved on from.
	student, finished string
	// alone marks a member of a group without the others.
	alone bool
	// typed holds the student's unsaved comments, by criterion. The page's form keeps them on the device meanwhile.
	typed map[string]*typedComment

	// The criterion at focused, or else its comment, takes the focus whenever stamp changes.
	focused, stamp int
	inComment      bool
}

// Mark is the page on which an assignment is marked with its rubric, student by student.
func Mark(c page.Course) page.Page {
	p := &marking{c: c, typed: map[string]*typedComment{}}
	p.section = c.Grid().Arrangement().Section
	return p.view
}

func (p *marking) view() page.View {
	c := p.c
	work, present := c.Assignment(c.ItemID())
	if !present {
		return page.Missing(say.Text("This assignment is not in the course"))
	}
	back := ui.LinkButton(c.At("assignments", work.ID), say.Text("All scores"))
	if p.work, p.rubric = work, c.Rubric(work.Rubric); p.rubric == nil {
		return page.Headed(work.Name, ui.Empty(say.Text("This assignment has no rubric"),
			say.Text("Edit the assignment to choose one."), back))
	}
	if p.followClass(); p.student == "" {
		return page.Show(work.Name, ui.Heading(work.Name, p.sectionChooser(), back),
			ui.Hint(say.Text("Nobody here has this work to do.")))
	}
	if !c.HasCell(p.cell()) {
		return page.Headed(work.Name, ui.Empty(say.Text("This student is not in the course"),
			say.Text("They may just have been removed."), ui.Action(say.Text("Next to mark"), p.showFirst), back))
	}
	edit := ui.Action(say.Text("Edit rubric"), func() { rubricform.Open(c, p.rubric.ID) })
	locked := c.Locked(work.ID)
	c.Presence.Drawn.Cell = p.cell().ID()
	return page.Show(work.Name,
		ui.Heading(work.Name, p.sectionChooser(), g.If(c.May(access.Teach), edit), back),
		h.P(h.ID("marking-progress"), h.Class("hint"), p.progress(), tags.Assignment(c.Sheet, work)),
		// Its id is the student's, so nothing that the browser holds for one, such as a field's undo, reaches the next.
		h.Div(h.ID("marking:"+p.student), h.Class("marking"), ui.AsForm, ui.On("keydown", p.key),
			p.studentBar(),
			h.Div(h.Class("marking-notes"), p.notes(locked)),
			p.criteria(locked != nil),
			p.foot(locked != nil)))
}

func (p *marking) cell() model.Cell { return p.cellOf(p.student) }

func (p *marking) studentBar() g.Node {
	c := p.c
	student, _ := c.Student(p.student)
	name := h.H2(g.Text(student.Name), tags.Namesake(c.Sheet, student))
	if c.PrivateTo() == "" {
		name = g.Group{p.stepButton(ui.Back, say.Text("Previous student"), -1),
			p.stepButton(ui.Forward, say.Text("Next student"), 1), name,
			ui.IconButton(ui.Down, say.Text("Choose a student"), c.Dialogs.OpensMenu(p.studentMenu))}
	}
	return h.Header(name, h.P(h.ID("rubric-total"), h.Role("status"), p.runningPoints()))
}

func (p *marking) runningPoints() g.Node {
	result := p.c.Marking(p.cell())
	counted, source := p.c.Effective(p.cell())
	points := say.Text("{{points}} / {{maximum}}", result.Points, result.Most)
	switch counts := words.Score(p.c.Course, p.work, counted.Value); {
	case result.Picked < result.Criteria:
		return ui.Text("{{points}} so far", ui.Bold(points))
	case source == model.FromRubric && counts != points:
		return ui.Text("{{points}} gives {{score}}", points, ui.Bold(counts))
	}
	return ui.Bold(points)
}

// notes says whatever makes this student's marking out of the ordinary.
func (p *marking) notes(locked error) (notes g.Group) {
	c, cell := p.c, p.cell()
	if locked != nil {
		notes = append(notes, ui.Warning(say.Error(locked)))
	}
	if typed := c.Score(cell).Value; sheet.ComesBeforeRubric(typed) {
		notes = append(notes, ui.Row(
			ui.Warning(say.Text("The score is “{{score}}”, which counts in place of the rubric.",
				words.Score(c.Course, p.work, typed))),
			g.If(locked == nil, ui.Action(say.Text("Clear it and use the rubric"), p.clearTyped))))
	}
	if !c.Duty(cell).Applies() {
		notes = append(notes, ui.Warning(say.Text("This student need not do this work. It counts if you mark it.")))
	}
	if name := c.Presence.Visitor(cell); name != "" {
		notes = append(notes, ui.Warning(say.Text("{{name}} has this student's work open too.", name)))
	}
	if group := c.Group(cell); group != "" && locked == nil {
		set := func(together bool) { p.alone = !together }
		notes = append(notes, ui.Switch(say.Text("Mark all of group {{group}}", group), !p.alone, set, ui.NotKept))
	}
	return notes
}

// clearTyped leaves a late mark, which applies to the rubric's points too.
func (p *marking) clearTyped() {
	seen := p.c.Score(p.cell())
	edited := seen
	if edited.Value.Points = (model.NullDecimal{}); edited.Value.Mark != model.Late {
		edited.Value = model.Value{}
	}
	p.c.Did(say.Text("Cleared the score for {{cell}}.", p.c.Describe(p.cell())), p.c.AmendScore(seen, edited))
	p.focus(p.focused)
}

func (p *marking) criteria(locked bool) g.Node {
	rows, byPoints := make(g.Group, len(p.rubric.Criteria)), keysArePoints(p.rubric)
	for i := range p.rubric.Criteria {
		criterion := &p.rubric.Criteria[i]
		pick := p.c.Pick(p.cell(), criterion.ID)
		var levels g.Group
		for j := range criterion.Levels {
			level, key := &criterion.Levels[j], levelKey(criterion, j, byPoints)
			picked := level.ID == pick.Level
			levels = append(levels, h.Button(h.Type("button"), h.Class(ui.Classes("level", ui.When(picked, "picked"))),
				h.Aria("pressed", ui.When(picked, "true")+ui.When(!picked, "false")), g.If(locked, h.Disabled()),
				ui.OnClick(func() { p.pick(criterion, ui.When(!picked, level.ID)) }),
				g.If(!locked && key != "", g.Group{h.Aria("keyshortcuts", key), h.Data("key", key)}),
				rubricview.Level(level)))
		}
		rows[i] = h.Div(h.ID("mark:"+criterion.ID), h.Class("criterion"), h.Role("group"), h.TabIndex("-1"),
			h.Aria("label", criterion.Name), ui.At(criterion.ID), p.focusOn(i, false),
			rubricview.Criterion(criterion, p.rating(criterion)),
			h.Div(h.Div(h.Class("rubric-levels"), levels), p.comment(i, pick, locked), p.dispute(pick),
				g.If(pick.Level != "" && criterion.Level(pick.Level) == nil,
					ui.Warning(say.Text("The level that was picked has been removed from the rubric. Pick another.")))))
	}
	return h.Div(h.Class("rubric"), rows)
}

// rating says which standard a criterion stands for, and what the student has for it.
func (p *marking) rating(criterion *model.Criterion) g.Node {
	for i := 0; criterion.Standard != "" && i < len(p.c.Standards); i++ {
		standard := &p.c.Standards[i]
		if standard.ID != criterion.Standard {
			continue
		}
		name := cmp.Or(standard.Code, standard.Name)
		text := say.Text("Rates {{standard}}", name)
		if entered := p.c.Rating(p.cell(), standard.ID).Level; entered.Valid {
			text = say.Text("{{standard}} was rated {{level}} directly, which counts instead", name, entered)
		} else if given := p.c.RatingFromPicks(&p.work, p.student, standard.ID); given.Valid {
			text = say.Text("Rates {{standard}}: {{level}}", name, given)
		}
		return h.P(h.Small(h.Title(standard.Name), g.Text(text)))
	}
	return nil
}

func (p *marking) dispute(pick model.Pick) g.Node {
	if !p.c.Disputed(pick.ID) {
		return nil
	}
	advice := say.Text("Another value is waiting for this criterion. Choose which to keep.")
	return h.P(h.Class("warning"), ui.Alert, ui.LinkTo(address.NeedsYou, advice))
}

func (p *marking) foot(locked bool) g.Node {
	c, private := p.c, p.c.PrivateTo() != ""
	var before g.Node
	if student, present := c.Student(p.finished); present && !private {
		counts := words.Score(c.Course, p.work, c.Value(p.cellOf(student.ID)))
		before = ui.Hint(say.Text("Just marked: {{student}}, {{score}}", student.Name, counts))
	}
	keys := say.Text("A number key picks its level and moves on. ↑ ↓ change criterion, ← → change student, " +
		"C writes a comment, and Delete clears.")
	return h.Footer(
		ui.Row(
			g.If(!private, ui.Action(say.Text("Next to mark"), p.goToUnmarked, ui.Primary)),
			ui.Action(say.Text("Comment and marks"), func() { score.OpenDialog(c, p.cell()) }), before),
		g.If(!locked && !c.Tab.Phone, ui.Hint(keys)))
}

// pick chooses a level, or none for "", and reports whether that was saved.
func (p *marking) pick(criterion *model.Criterion, level string) bool {
	seen := p.c.Pick(p.cell(), criterion.ID)
	edited := seen
	edited.Level = level
	return p.c.Notices.Report(p.amend(seen, edited))
}

func (p *marking) amend(seen, edited model.Pick) error {
	apart, err := p.c.AmendPick(seen, edited, !p.alone)
	if apart > 0 && err == nil {
		p.c.Notices.Tell(say.Count(apart,
			"{{count}} member keeps what they had.", "{{count}} members keep what they had."))
	}
	return err
}
