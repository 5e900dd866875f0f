// Package overview is the admin's page of counts across the school, and of the school's settings.
package overview

import (
	"cmp"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
)

type overview struct {
	page.Account
	school page.Latest[protocol.SchoolSettings]
	counts page.Latest[protocol.Overview]
	table  table
	search string
	// asked is the path of the latest question, which is asked again when the search or order changes.
	asked string
}

// Open returns the page. Anyone but an admin sees only the server's refusal.
func Open(a page.Account) page.Page {
	p := &overview{Account: a, table: table{tab: a.Tab, order: "name"}}
	p.school.Get(a.Server, "/school/settings")
	return p.view
}

// load asks one question at a time, however fast the search is typed.
func (p *overview) load() {
	path := address.With("/school/overview", "search", p.search, "order", p.table.order)
	if path != p.asked && !p.counts.Busy {
		p.asked = path
		p.counts.Get(p.Server, path)
	}
}

func (p *overview) view() page.View {
	p.load()
	title, school := say.Text("School overview"), p.school.Answer
	return page.Show(title,
		ui.Heading(cmp.Or(school.Name, title), p.settingsButton()),
		ui.Hint(ui.Facts(school.Term, say.Text("Courses that are not archived. No one's grades are shown here."))),
		ui.Problem(p.counts.Err),
		g.Iff(p.counts.Loaded, p.content))
}

func (p *overview) settingsButton() g.Node {
	if !p.school.Loaded || !access.Account(p.Session.Account).May(access.Administer, access.School) {
		return nil
	}
	return ui.Action(say.Text("School settings"), func() { openSettings(p.Account, &p.school.Answer) })
}

func (p *overview) content() g.Node {
	counts, find := p.counts.Answer, say.Text("Find a course or owner")
	search := h.Input(h.ID("overview-search"), h.Type("search"), h.Placeholder(find), h.Aria("label", find),
		ui.Bind(&p.search))
	cutShort := say.Text("These are the first {{shown}} of {{all}}. Search to find the others.",
		len(counts.Rows), counts.Courses)
	undecided := say.Text("An edit is undecided when two people changed the same thing, " +
		"until one of the course's teachers chooses.")
	return g.Group{
		totals(counts),
		ui.Row(search),
		p.table.draw(counts.Rows),
		g.If(counts.Courses > len(counts.Rows), ui.Hint(cutShort)),
		g.If(counts.Conflicts > 0, ui.Hint(undecided)),
	}
}

func totals(counts protocol.Overview) g.Node {
	figure := func(label message.Key, value string) g.Node { return h.Div(h.Dt(ui.Text(label)), h.Dd(g.Text(value))) }
	return h.Dl(h.Class("card stats totals"),
		figure("Courses", say.Whole(counts.Courses)),
		figure("Course owners", say.Whole(counts.Owners)),
		figure("Enrolments", say.Whole(counts.Enrolments)),
		figure("Average class", say.Digits(strconv.FormatFloat(counts.AverageSize, 'f', 1, 64))),
		figure("Class sizes", say.Text("{{smallest}} to {{largest}}", counts.SmallestSize, counts.LargestSize)),
		figure("Undecided edits", say.Whole(counts.Conflicts)))
}
