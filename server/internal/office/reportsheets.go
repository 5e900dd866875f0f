package office

import (
	"cmp"
	"slices"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/message"
	"gradebook/server/internal/reportcard"
)

const (
	noGrade = "–"
	// notStored is no asterisk, since A* is a grade.
	notStored = "†"
)

func cardsPage(v *visit) error {
	all, err := v.service.ReportCards(v.Context(), v.caller, v.wantedCards())
	if err != nil {
		return err
	}
	title, unstored := say("Report cards"), 0
	for _, card := range all.Cards {
		if hasUnstored(card) {
			unstored++
		}
	}
	warning := sayCount(unstored,
		"{{count}} card has grades that are not stored yet.", "{{count}} cards have grades that are not stored yet.")
	return v.show(facts(title, all.Term),
		h.Div(h.Class("controls"), heading(title, printButton()),
			hint(facts(all.Term, sayCount(len(all.Cards), "{{count}} student", "{{count}} students"))),
			g.If(unstored > 0, h.P(h.Class("warning"), g.Text(warning)))),
		g.Map(all.Cards, func(card reportcard.Card) g.Node { return cardSheet(all, card) }))
}

// printButton is hidden until its script has run. The browser's own Print does the same.
func printButton() g.Node {
	return g.Group{
		h.Button(h.Type("button"), h.ID("print"), h.Class("primary"), g.Attr("hidden"), g.Text(say("Print"))),
		h.Script(h.Src(assets+"/js/office.js"), h.Type("module")),
	}
}

// sheet is one printed page about a student.
func sheet(school, kind, name, about string, body ...g.Node) g.Node {
	return h.Article(h.Class("paper school-sheet"),
		h.Header(
			h.Div(h.H2(g.Text(name)), h.P(g.Text(about))),
			h.Div(h.Strong(g.Text(school)), h.P(g.Text(kind)))),
		g.Group(body))
}

// footnote names the student again, for a sheet that has run on to a second page.
func footnote(note, name, day string) g.Node {
	return h.P(h.Class("footnote"), h.Small(g.Text(note)),
		h.Small(g.Text(say("{{name}}, as of {{day}}", name, message.Date(day)))))
}

func signatures(labels ...string) g.Node {
	return h.Footer(g.Map(labels, func(label string) g.Node { return h.Span(g.Text(label)) }))
}

func cardSheet(all reportcard.Cards, card reportcard.Card) g.Node {
	about := facts(say("Number {{number}}", card.Number),
		when(card.YearGroup != "", say("Year group {{name}}", card.YearGroup)),
		when(card.Homeroom != "", say("Homeroom {{name}}", card.Homeroom)))
	return sheet(all.School, facts(say("Report card"), all.Term), card.Name, about,
		g.If(len(card.Classes) == 0, hint(say("No classes in this term."))),
		g.Map(card.Classes, classBlock),
		footnote(when(hasUnstored(card), notStored+" "+say("Not stored yet, so it may change.")), card.Name, all.Day),
		signatures(say("Homeroom teacher"), say("Parent or guardian"), say("Date")))
}

func hasUnstored(card reportcard.Card) bool {
	return slices.ContainsFunc(card.Classes, func(class reportcard.Class) bool {
		return slices.ContainsFunc(class.Periods, func(period reportcard.Period) bool { return !period.Stored })
	})
}

func classBlock(class reportcard.Class) g.Node {
	var grades, comments g.Group
	for _, period := range class.Periods {
		grade := cmp.Or(period.Text, noGrade) + when(!period.Stored, notStored)
		grades = append(grades, h.Div(h.Dt(g.Text(period.Name)), h.Dd(g.Text(grade))))
		if period.Comment != "" {
			comments = append(comments, h.P(h.Class("prose"), h.Small(g.Text(period.Name)), g.Text(" "+period.Comment)))
		}
	}
	total := map[reportcard.Status]message.Key{
		reportcard.Finished: "Course grade", reportcard.Unfinished: "Course so far", reportcard.Withdrawn: "Withdrawn",
	}[class.Status]
	about := strings.Join(class.Teachers, ", ")
	if class.Attendance != nil {
		about = facts(about, class.Attendance.String())
	}
	return h.Section(
		h.Div(h.Class("class-title"), h.H3(g.Text(class.Name)), h.Small(g.Text(about)),
			h.P(h.Small(g.Text(say(total)+" ")), h.Strong(g.Text(cmp.Or(class.Text, noGrade))))),
		g.If(len(grades) > 0, h.Dl(grades)),
		comments)
}

func transcriptPage(v *visit) error {
	transcript, err := v.service.Transcript(v.Context(), v.caller, v.FormValue("number"))
	if err != nil {
		return err
	}
	title, today := say("Transcript"), v.service.Now().Format(time.DateOnly)
	headings := []string{say("Course"), say("Grade"), say("Credits"), say("Grade points")}
	return v.show(facts(title, transcript.Name),
		h.Div(h.Class("controls"), heading(title, printButton())),
		sheet(v.school, title, transcript.Name, say("Number {{number}}", transcript.Number),
			g.If(len(transcript.Courses) > 0, table(headings, g.Map(transcript.Courses, transcriptRow))),
			h.P(h.Strong(g.Text(transcript.Summary()))),
			hint(say("An unfinished course counts work not yet posted, so it may differ from the report card.")),
			footnote(say("The GPA is the mean of grade points by credits. The weighted one adds each bonus."),
				transcript.Name, today),
			signatures(say("For the school"), say("Date"))))
}

func transcriptRow(line reportcard.Line) g.Node {
	points := g.Group{g.Text(cmp.Or(line.GradePoints.String(), noGrade))}
	if line.GPABonus > 0 && line.GradePoints.Decimal > 0 {
		points = append(points, h.Small(g.Text(say("bonus {{points}}", line.GPABonus.String()))))
	}
	name := g.Group{g.Text(line.Name), h.Small(g.Text(days(line.Starts, line.Ends))), h.Small(g.Text(line.Remark()))}
	return row(name, g.Text(cmp.Or(line.Text, noGrade)), g.Text(line.Credits.String()), points)
}
