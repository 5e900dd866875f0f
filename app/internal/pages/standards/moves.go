package standards

import (
	"cmp"
	"encoding/json"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// mostMoves is how many letters, and how many results, a preview lists.
const mostMoves = 40

// moves is what a change to the rules would do. It is worked out again only when they or the course change.
type moves struct {
	rules    string
	revision int

	up, down, renamed, mastered, letters int
	letterRows, resultRows               g.Group
}

func (m *moves) draw(c page.Course, draft *sheet.Draft) g.Node {
	rules, _ := json.Marshal(draft.Course.Mastery) // it holds only text, numbers and flags
	if string(rules) != m.rules || c.Revision != m.revision {
		*m = moves{rules: string(rules), revision: c.Revision}
		m.compare(c, draft.Course.Mastery)
	}
	summary := ui.Sentences(
		ui.When(m.up+m.down > 0, say.Count(m.up+m.down, "{{count}} result would change: {{up}} up, {{down}} down.",
			"{{count}} results would change: {{up}} up, {{down}} down.", m.up, m.down)),
		ui.When(m.renamed > 0, say.Count(m.renamed,
			"{{count}} result would only get another name.", "{{count}} results would only get another name.")),
		ui.When(m.mastered > 0, say.Count(m.mastered,
			"{{count}} would cross the line of mastery.", "{{count}} would cross the line of mastery.")),
		ui.When(m.letters > 0, say.Count(m.letters,
			"{{count}} student’s letter would change.", "{{count}} students’ letters would change.")))
	rows := append(m.letterRows[:len(m.letterRows):len(m.letterRows)], m.resultRows...)
	head := ui.Head(ui.Column("Student"), h.Td(), ui.NumberColumn("Now"), ui.NumberColumn("After"))
	return g.Group{
		g.If(len(rows) > 0 && c.PrivateTo() == "", h.Div(h.ID("moved"), h.Class("scrolls"), h.TabIndex("0"),
			h.Role("group"), h.Aria("label", say.Text("What would change")), h.Table(head, h.TBody(rows)),
			ui.AndMore(m.letters+m.up+m.down+m.renamed-len(rows)))),
		h.P(h.ID("moves"), h.Class("formula"), h.Role("status"),
			g.Text(cmp.Or(summary, say.Text("No result or letter changes.")))),
	}
}

func (m *moves) compare(c page.Course, rules model.Mastery) {
	wanted := *c.Book
	wanted.Course.Mastery = rules
	grader, atNow := model.NewGrader(&wanted), c.Course.Mastery.OrDefault().At.Decimal
	list := func(rows *g.Group, student, about, now, after string) {
		*rows = append(*rows, h.Tr(h.Td(g.Text(student)), h.Td(g.Text(about)), ui.Number(now), ui.Number(after)))
	}
	present := c.Mastery
	if isHuge(c) {
		present = func(student string) *model.MasteryResult { return new(c.Grader().Mastery(student)) }
	}
	for _, student := range c.Roster() {
		before, after := present(student.ID), grader.Mastery(student.ID)
		if rules.DecidesLetter() || c.Course.Mastery.DecidesLetter() {
			now := words.Letter(c.Course, c.Standing(student.ID).Result)
			if then := words.Letter(wanted.Course, grader.Grade(student, model.Current)); then != now {
				if m.letters++; len(m.letterRows) < mostMoves {
					list(&m.letterRows, student.Name, say.Text("Letter"),
						cmp.Or(now, words.Dash), cmp.Or(then, words.Dash))
				}
			}
		}
		for i := range after.Standards {
			now, then := &before.Standards[i], &after.Standards[i]
			if len(now.Children) == 0 && m.count(now, then, atNow, rules.At.Decimal) && len(m.resultRows) < mostMoves {
				list(&m.resultRows, student.Name, mastery.Node{Standard: &c.Standards[i]}.Short(),
					mastery.Result(now), mastery.Result(then))
			}
		}
	}
}

// count reports whether a result would read differently.
func (m *moves) count(now, then *model.StandardResult, atNow, atThen model.Decimal) bool {
	if now.Reaches(atNow) != then.Reaches(atThen) {
		m.mastered++
	}
	switch {
	case now.Level == then.Level && now.Name == then.Name:
		return false
	case now.Level == then.Level:
		m.renamed++
	case !now.Level.Valid || then.Level.Decimal > now.Level.Decimal:
		m.up++
	default:
		m.down++
	}
	return true
}
