package office

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/roster"
	"gradebook/server/internal/store"
)

// linesShown bounds each of a preview's lists.
const linesShown = 500

// showPreview puts what needs a decision first, and then what will happen.
func showPreview(v *visit, plan *roster.Plan, choices roster.Choices, carried string) error {
	title := say("Check the import")
	about := facts(sayCount(plan.Listed, "{{count}} student in the file", "{{count}} students in the file"),
		sayCount(len(plan.Classes), "{{count}} class", "{{count}} classes"), say("Nothing has changed yet"))
	return v.show(title, heading(title), hint(about), uploadForm(h.Class("preview"),
		g.If(plan.Unlisted.Many, partialCard(plan.Unlisted, choices)),
		summaryCard(plan, choices),
		g.If(len(plan.Skipped)+len(plan.Notices) > 0, unreadCard(plan)),
		g.If(len(plan.Clashes) > 0, clashesCard(plan.Clashes)),
		g.If(len(plan.Strangers) > 0, strangersCard(plan, choices)),
		g.If(len(plan.Classes) > 0, classFatesCard(plan, choices)),
		g.If(!plan.None(), changesCard(plan)),
		h.Div(h.Class("row decide"),
			button(say("Update the preview")), // first, so that Enter in a field imports nothing
			g.If(!plan.None(), button(say("Import"), h.Name("apply"), h.Class("primary"))),
			link(importAddress, say("Cancel"), h.Class("button"))),
		hidden("digest", plan.Digest), hidden("carried", carried)))
}

func partialCard(unlisted roster.Unlisted, choices roster.Choices) g.Node {
	option := func(value, label string) g.Node {
		return tick("radio", "unlisted", value, label, choices.Unlisted == value, h.Required())
	}
	return h.FieldSet(h.Class("card alarm"),
		h.Legend(h.H2(g.Text(say("Is this only part of the school?")))),
		g.If(unlisted.Students > 0, h.P(g.Text(sayCount(unlisted.Students,
			"{{count}} current student is not in the file.", "{{count}} current students are not in the file.")))),
		g.If(unlisted.Enrolments > 0, h.P(g.Text(sayCount(unlisted.Enrolments,
			"Its classes lack {{count}} of their enrolments.", "Its classes lack {{count}} of their enrolments.")))),
		option(roster.Keep, say("It is only a part: keep everyone who is not in it")),
		option(roster.Withdraw, say("It is the whole school: withdraw everyone who is not in it")))
}

func summaryCard(plan *roster.Plan, choices roster.Choices) g.Node {
	isArchived := func(c roster.Class) bool { return c.Fate == roster.Archived }
	someUnlisted := plan.Unlisted.Students+plan.Unlisted.Enrolments > 0 && !plan.Unlisted.Many
	item := func(change message.Message) g.Node { return h.Li(g.Text(change.String())) }
	return card(say("What will change"),
		g.If(plan.None(), h.P(g.Text(say("Nothing.")))),
		g.If(!plan.None(), h.Ul(h.Class("changes"), g.Map(plan.Summary(), item))),
		g.Map(plan.Undone(), func(undone message.Message) g.Node {
			return h.P(h.Class("warning"), g.Text(undone.String()))
		}),
		h.Div(h.Class("fields"), field(say("Joins and withdrawals are dated"), "day", plan.Day, h.Type("date"))),
		g.If(someUnlisted, tick("checkbox", "unlisted", roster.Keep,
			say("Keep those who are not in the file"), choices.Unlisted == roster.Keep)),
		g.If(choices.NewYear || slices.ContainsFunc(plan.Classes, isArchived), tick("checkbox", "new_year", "yes",
			say("A new year: make a new course for each class whose course is archived"), choices.NewYear)))
}

func unreadCard(plan *roster.Plan) g.Node {
	line := func(skip preview.Skip) g.Node { return textRow(skip.Where, skip.Why) }
	return card(say("About the file"),
		g.Map(plan.Notices[:min(len(plan.Notices), linesShown)], hint), andMore(len(plan.Notices)-linesShown),
		g.If(len(plan.Skipped) > 0, g.Group{
			h.P(g.Text(say("These rows are passed over, and their students are not withdrawn."))),
			longTable([]string{say("Where"), say("Why")}, g.Map(plan.Skipped, line)),
		}))
}

func clashesCard(clashes []roster.Clash) g.Node {
	line := func(c roster.Clash) g.Node {
		where, remedy := say("In {{class}}", c.Course), h.P(h.Class("warning"), g.Text(c.Why))
		if c.Course == "" {
			where = say("In the school's records")
			remedy = h.Div(h.Class("whole"), tick("checkbox", "rename", c.Number,
				say("The same student: rename them {{name}}", c.Name), c.Accepted))
		}
		return h.Li(side(say("In the file"), h.Strong(g.Text(c.Name)), c.Number),
			side(where, h.Strong(g.Text(c.Other)), ""), remedy)
	}
	return card(say("Clashes"), hint(say("The import leaves each of these as it is.")),
		h.Ul(h.Class("claims"), g.Map(clashes[:min(len(clashes), linesShown)], line)), andMore(len(clashes)-linesShown))
}

func strangersCard(plan *roster.Plan, choices roster.Choices) g.Node {
	accounts := append([]roster.Option{{Name: say("Nobody yet")}}, plan.Accounts...)
	line := func(s roster.Stranger) g.Node {
		return choiceItem(s.Name, strings.Join(s.Classes, ", "),
			choose(fieldFor(teacherField, s.Name), say("Account for {{name}}", s.Name),
				accounts, choices.Teachers[s.Name]))
	}
	return card(say("Teachers with no account"),
		hint(say("A class is made once one of its teachers has an account. "+
			"Choose theirs here, or invite them and import again.")),
		h.Ul(h.Class("list"), g.Map(plan.Strangers[:min(len(plan.Strangers), linesShown)], line)),
		andMore(len(plan.Strangers)-linesShown))
}

func classFatesCard(plan *roster.Plan, choices roster.Choices) g.Node {
	var fresh, settled g.Group
	for _, class := range plan.Classes {
		about := facts(sayCount(class.Students, "{{count}} student", "{{count}} students"),
			strings.Join(class.Teachers, ", "))
		line := choiceItem(class.Name, about, fateChoice(class, choices.Courses[class.Key]))
		if class.Fate == roster.Imported && choices.Courses[class.Key] == "" {
			settled = append(settled, line)
		} else {
			fresh = append(fresh, line)
		}
	}
	return card(say("Where each class goes"), g.If(len(fresh) > 0, h.Ul(h.Class("list"), fresh)),
		folded(sayCount(len(settled), "{{count}} class goes where it went before",
			"{{count}} classes go where they went before"), len(settled) > 0, h.Ul(h.Class("list"), settled)))
}

func choiceItem(name, about string, choice g.Node) g.Node {
	return h.Li(h.Div(g.Text(name), h.Span(h.Class("hint"), g.Text(about))), choice)
}

// fateChoice has first what happens if nothing is chosen.
func fateChoice(class roster.Class, choice string) g.Node {
	options := []roster.Option{{ID: roster.NewCourse, Name: say("A new course")}}
	for _, course := range class.Options {
		options = append(options, roster.Option{ID: course.ID, Name: say("Existing: {{name}}", course.Name)})
	}
	options = append(options, roster.Option{ID: roster.LeaveOut, Name: say("Leave out")})
	if choice == "" {
		unchosen := roster.Option{Name: class.Outcome().String()}
		same := func(o roster.Option) bool {
			return o.ID == class.Course.ID || o.ID == roster.NewCourse && class.Fate == roster.Made ||
				o.ID == roster.LeaveOut && class.Fate == roster.LeftOut
		}
		options = slices.Insert(slices.DeleteFunc(options, same), 0, unchosen)
	}
	return choose(fieldFor(classField, class.Key), say("Course for {{class}}", class.Name), options, choice)
}

// changesCard names everyone. Withdrawals come first, since a mistake there does most harm.
func changesCard(plan *roster.Plan) g.Node {
	var lists g.Group
	for _, kind := range []roster.Change{roster.Withdrawn, roster.Returned, roster.Edited, roster.Added} {
		var lines g.Group
		for _, p := range plan.Pupils {
			if p.Change == kind {
				lines = append(lines, textRow(p.After.Name, p.After.Number, pupilDifference(p.Before, p.After)))
			}
		}
		lists = append(lists, changeList(roster.AboutPupils(kind, len(lines)), say("Details"), lines))
	}
	for _, kind := range []roster.Change{roster.Withdrawn, roster.Returned, roster.Linked, roster.Added} {
		var lines g.Group
		for _, course := range plan.Courses {
			for _, r := range course.RowsThatAre(kind) {
				lines = append(lines, textRow(r.Name, r.Number, facts(course.Name, r.Day,
					when(r.Typed != "", say("replaces the number {{number}}", r.Typed)))))
			}
		}
		lists = append(lists, changeList(roster.AboutRows(kind, len(lines)), say("Class"), lines))
	}
	var guardians g.Group
	for _, c := range plan.Guardians {
		guardians = append(guardians,
			textRow(c.Name, strings.Join(slices.Concat(c.Add, c.Remove), ", "), c.Outcome().String()))
	}
	lists = append(lists, changeList(roster.AboutGuardians(len(guardians)), say("Details"), guardians))
	var teachers g.Group
	for _, course := range plan.Courses {
		if len(course.Teachers) > 0 && !course.IsNew() {
			news := say("{{teachers}} will teach {{class}}.", course.Teachers, course.Name)
			teachers = append(teachers, h.Li(g.Text(news)))
		}
	}
	return card(say("Who"), lists, g.If(len(teachers) > 0, h.Ul(teachers)))
}

func changeList(title message.Message, last string, lines g.Group) g.Node {
	const short = 10
	return folded(title.String(), len(lines) > 0, g.If(len(lines) <= short, g.Attr("open")),
		longTable([]string{say("Name"), say("Number"), last}, lines))
}

func pupilDifference(before, after store.Pupil) string {
	changed := func(was, is string) string {
		if was == "" || is == "" {
			return is
		}
		return when(was != is, was+" → "+is)
	}
	return facts(when(before.Name != "", changed(before.Name, after.Name)), changed(before.Email, after.Email),
		changed(before.YearGroup, after.YearGroup), changed(before.Homeroom, after.Homeroom),
		when(after.Left != before.Left && after.Left != "", say("Left on {{day}}", message.Date(after.Left))))
}

func longTable(headings []string, rows g.Group) g.Node {
	return g.Group{table(headings, rows[:min(len(rows), linesShown)]), andMore(len(rows) - linesShown)}
}

func folded(title string, shown bool, body ...g.Node) g.Node {
	return g.If(shown, h.Details(h.Summary(g.Text(title)), g.Group(body)))
}

func tick(kind, name, value, label string, checked bool, more ...g.Node) g.Node {
	input := h.Input(h.Type(kind), h.Name(name), h.Value(value), g.If(checked, h.Checked()), g.Group(more))
	return h.Label(h.Class("check"), input, g.Text(label))
}

func choose(name, label string, options []roster.Option, chosen string) g.Node {
	return h.Select(h.Name(name), h.Aria("label", label), g.Map(options, func(o roster.Option) g.Node {
		return h.Option(h.Value(o.ID), g.If(o.ID == chosen, h.Selected()), g.Text(o.Name))
	}))
}

func textRow(texts ...string) g.Node { return row(g.Map(texts, g.Text)...) }
