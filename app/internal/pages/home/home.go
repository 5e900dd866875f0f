// Package home is the page that lists a teacher's courses with what needs doing in each, and starts new ones.
package home

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/share"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/sheet/sample"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
)

type home struct {
	page.Account
	// summarising is true while a step toward some course's summary is waiting to run.
	summarising bool
}

// Open returns the page.
func Open(a page.Account) page.Page { return (&home{Account: a}).view }

func (p *home) view() page.View {
	var current, archived []protocol.CourseEntry
	for _, entry := range p.Session.Entries {
		if entry.Archived {
			archived = append(archived, entry)
		} else {
			current = append(current, entry)
		}
	}
	title := say.Text("Your courses")
	switch status := p.Session.Replica.Status(); {
	case len(current) > 0:
		return page.Show(title, ui.Heading(title, p.waysToStart()), p.cards(current), p.archive(archived))
	case !status.Contacted && status.SyncErr == nil:
		return page.Headed(title, p.archive(archived)) // buttons that moved a moment later could lose a click
	}
	advice := say.Text("Make an empty one and add your students, or look around a sample class of invented ones.")
	first := ui.Empty(say.Text("Start your first course"), advice, p.waysToStart())
	return page.Headed(title, first, p.archive(archived))
}

func (p *home) waysToStart() g.Node {
	return g.Group{
		ui.Action(say.Text("New course"), p.openNewCourse, ui.Primary),
		ui.LinkButton(address.Import(""), say.Text("Import a file")),
		ui.Action(say.Text("Try a sample class"), func() { p.Notices.Report(p.start(sample.Book(p.Tab.Now()))) }),
	}
}

func (p *home) archive(entries []protocol.CourseEntry) g.Node {
	if len(entries) == 0 {
		return nil
	}
	summary := ui.Plural(len(entries), "Archived ({{count}})", "Archived ({{count}})")
	return h.Details(h.Summary(summary), p.cards(entries))
}

func (p *home) cards(entries []protocol.CourseEntry) g.Node {
	return h.Ul(h.Class("classes"), g.Map(entries, func(entry protocol.CourseEntry) g.Node {
		link := h.A(h.Href(address.Course(entry.ID)), ui.Bold(entry.Name), ui.Aside(p.about(entry)))
		if entry.Archived {
			return h.Li(link)
		}
		return h.Li(h.Class("in-use"), link, p.agenda(p.Session.IfOpen(entry.ID)))
	}))
}

// about gives a course's size only if it is open, since reading every course would slow the page.
func (p *home) about(entry protocol.CourseEntry) string {
	role := ui.When(!entry.Owner, share.RoleName(kinds.Role(entry.Role)))
	c := p.Session.IfOpen(entry.ID)
	if c == nil || !c.Exists() {
		return role
	}
	return ui.Facts(
		say.Count(len(c.Roster()), "{{count}} student", "{{count}} students"),
		say.Count(len(c.Assignments), "{{count}} assignment", "{{count}} assignments"),
		role)
}

func (p *home) openNewCourse() {
	var name string
	body := func() g.Node {
		return g.Group{
			ui.TextField(say.Text("Course name"), &name, h.Required(), h.Placeholder(say.Text("Biology, period 3"))),
			ui.Hint(say.Text("It starts as total points with letters A to F. " +
				"Categories, weights and other rules are in its Settings.")),
		}
	}
	create := func() error {
		return p.start(&model.Book{Course: model.Course{Name: strings.TrimSpace(name), Weighting: model.ByPoints}})
	}
	p.Dialogs.Show(&page.Dialog{
		Title: say.Text("New course"), Body: body,
		Submit: say.Text("Create course"), Save: create,
	})
}

// start saves a book as a new course and opens it.
func (p *home) start(book *model.Book) error {
	id, err := sheet.Create(p.Session.Source, book)
	if err != nil {
		return err
	}
	p.Tab.Navigate(address.Course(id))
	return nil
}
