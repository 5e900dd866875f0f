package shell

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
)

// chrome draws what is around one page.
type chrome struct {
	page.Visitor
	site   Site
	device *device
	// show replaces the page without a change of address.
	show func(ui.Component)
}

func (ch chrome) account() page.Account { return accountOf(ch.Visitor) }

// titled names the page in the browser's tab and history.
func titled(title string) g.Node { return h.Data("title", ui.Facts(title, say.Text("Gradebook"))) }

// doorway is the frame for someone who is not in yet: it has no top bar.
func doorway(view page.View) g.Node {
	return h.Main(h.Class(cmp.Or(view.Class, "doorway")), titled(view.Title), ui.Logo(), view.Content)
}

// body holds a view's content. Each address has its own, so that a new page starts scrolled to the top.
func (ch chrome) body(view page.View) g.Node {
	id, class := "page:"+ch.Tab.Here.Page(), cmp.Or(view.Class, "page")
	return g.Group{view.Above, h.Main(h.ID(id), h.Class(class), h.TabIndex("-1"), view.Content)}
}

func homeLink() g.Node {
	label := say.Text("All courses")
	return h.A(h.Href("/"), h.Class("home"), h.Aria("label", label), h.Title(label), ui.Logo())
}

func appName() g.Node { return h.Span(h.Class("top-title"), ui.Text("Gradebook")) }

func (ch chrome) accountButton(items ui.Component) g.Node {
	return ui.IconButton(ui.Person, say.Text("Account"), ch.Dialogs.OpensMenu(func() g.Node {
		return g.Group{items(), ch.Dialogs.Item(say.Text("Sign out"), ch.SignOut)}
	}))
}

// jumpButton is also what web/js/page.js presses for Ctrl+K.
func (ch chrome) jumpButton() g.Node {
	return g.If(ch.site.Jump != nil, ui.IconButton(ui.Search, say.Text("Jump to… (Ctrl+K)"), h.ID("jump"),
		h.Aria("haspopup", "dialog"), ui.OnClick(func() { ch.site.Jump(ch.account()) })))
}

// staffFrame is for a page outside any course.
func (ch chrome) staffFrame(view page.View) g.Node { return ch.frame(view, appName()) }

func (ch chrome) frame(view page.View, bar g.Node, more ...g.Node) g.Node {
	account := ch.account()
	menu := ch.accountButton(func() g.Node { return ch.site.AccountMenu(account) })
	return h.Div(h.ID("shell"), titled(view.Title), g.Group(more), ui.On("file", ch.fileDropped),
		h.Header(h.Class("top"), homeLink(), bar, staffStatus(account).draw(), ch.jumpButton(), menu),
		plainHTTPNotice(ch.Tab), ch.banner(), ch.Forms.PageOffer(view.Title), ch.body(view))
}

func (ch chrome) fileDropped(e *ui.Event) {
	ch.show(framed(ch.site.FileDropped(ch.account(), e), ch.staffFrame))
}

func (ch chrome) courseFrame(c page.Course, route CoursePage, view page.View) g.Node {
	menu := c.Dialogs.OpensMenu(func() g.Node { return ch.site.CourseMenu(ch.account(), c) })
	title := h.Button(h.Type("button"), h.Class("top-title quiet"), menu, h.Title(say.Text("Course menu")),
		h.Span(g.Text(c.Course.Name)), ui.Down)
	view.Title = ui.Facts(view.Title, c.Course.Name)
	shortcuts := ui.On("shortcut", func(e *ui.Event) { ch.site.Shortcut(c, e) })
	return ch.frame(view, g.Group{title, ch.tabs(c, route), colleagues(c)}, shortcuts)
}

func (ch chrome) tabs(c page.Course, shown CoursePage) g.Node {
	var links g.Group
	for _, p := range ch.site.Course {
		if p.Tab == "" || p.OnPhone != "" && c.Tab.Phone {
			continue
		}
		current := shown.Tab == p.Tab || shown.Under != "" && shown.Under == p.Section
		if p.TabIf != nil && !p.TabIf(c.Features()) && !current {
			continue
		}
		address := strings.TrimSuffix(c.At(p.Section), "/")
		links = append(links, ui.LinkTo(address, say.Text(p.Tab), g.If(current, h.Aria("current", "page"))))
	}
	return ui.Steady("nav", "tabs", h.Aria("label", say.Text("Course")), links)
}

// colleagues shows who else is in the course. Drawing it is what says that this tab is there.
func colleagues(c page.Course) g.Node {
	c.Presence.Drawn.Course = c.ID
	if cell, typing := c.Typing(); typing {
		c.Presence.Drawn.Cell = cell.ID()
	}
	return h.Div(h.ID("colleagues"), g.Map(c.Presence.Colleagues(), func(person protocol.Colleague) g.Node {
		label := say.Text("{{name}} is here", person.Name)
		return h.Span(h.Class("colleague"), h.Role("img"), h.Aria("label", label), h.Title(label),
			g.Text(ui.Initials(person.Name)))
	}))
}

func (ch chrome) familyFrame(view page.View) g.Node {
	s := ch.Sessions.Current
	menu := ch.accountButton(func() g.Node {
		return g.Group{ui.LinkTo("/", say.Text("All courses")), ui.LinkTo("/code", say.Text("Add a code")),
			g.If(s.Replica.Listing().Digests, ui.LinkTo("/mail/digest", say.Text("News by mail"), h.Target("_self")))}
	})
	var shared g.Node
	if s.Shared {
		shared = h.Div(h.Class("banner"), h.P(ui.Text("Shared computer: sign out when you are done.")),
			ui.Action(say.Text("Sign out"), ch.SignOut))
	}
	return h.Div(h.ID("shell"), titled(view.Title),
		h.Header(h.Class("top"), homeLink(), appName(), familyStatus(s.Replica.Status()).draw(), menu),
		shared, plainHTTPNotice(ch.Tab), ch.banner(), ch.body(view))
}
