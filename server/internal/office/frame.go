package office

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/protocol"
)

// assets leads to the files of the release that is running.
const assets = "/assets/current"

// show answers with a page in the office's frame. The body starts with its own heading.
func (v *visit) show(title string, body ...g.Node) error {
	return v.send(title+" · "+v.schoolName(), v.topBar(), h.Main(h.Class("page"), v.outcome(), g.Group(body)))
}

// outcome says what the form that led here did, or why it did not.
func (v *visit) outcome() g.Node {
	notice := v.takeNotice()
	return g.Group{
		g.If(notice != "", h.P(h.Class("outcome"), h.Role("status"), g.Text(notice))),
		g.If(v.problem != "", h.P(h.Class("outcome bad"), h.Role("alert"), g.Text(v.problem))),
	}
}

func (v *visit) send(title string, body ...g.Node) error {
	page := h.Doctype(h.HTML(h.Lang("en"), head(title), h.Body(h.Class("office"), g.Group(body))))
	v.w.Header().Set("Content-Type", "text/html; charset=utf-8")
	v.w.WriteHeader(v.status)
	_ = page.Render(v.w) // if this fails, the browser has gone
	return nil
}

func (v *visit) schoolName() string { return cmp.Or(v.school, say("School office")) }

func head(title string) g.Node {
	return h.Head(
		h.Meta(h.Charset("utf-8")),
		h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
		h.Meta(h.Name("color-scheme"), h.Content("light dark")),
		h.TitleEl(g.Text(title)),
		h.Link(h.Rel("icon"), h.Href(assets+"/icons/icon.svg")),
		h.Link(h.Rel("stylesheet"), h.Href(assets+"/app.css")))
}

func (v *visit) topBar() g.Node {
	links := g.Map(v.tabs, func(t tab) g.Node {
		current := strings.HasPrefix(v.URL.Path+"/", t.address+"/")
		return link(t.address, say(t.label), g.If(current, h.Aria("current", "page")))
	})
	return h.Header(h.Class("top"),
		h.Span(h.Class("logo")),
		h.Span(h.Class("top-title"), g.Text(v.schoolName())),
		g.If(len(links) > 0, h.Nav(h.Aria("label", say("School office")), links)),
		link("/", say("Back to Gradebook"), h.Class("back")))
}

func (v *visit) showFailure(err error) {
	status, failure := v.office.Explain(v.Request, err)
	v.status, v.problem = status, ""
	title, reason := say("That did not work"), failure.Said().String()
	way := link(Prefix, say("School office"), h.Class("button"))
	if len(v.tabs) == 0 {
		way = link("/", say("All courses"), h.Class("button"))
	}
	if failure.Code == protocol.Unauthenticated {
		title, reason = say("Sign in first"), say("Sign in, then choose School office in the account menu.")
		way = link("/", say("Sign in"), h.Class("button primary"))
	}
	_ = v.show(title, h.Div(h.Class("empty"), h.H1(g.Text(title)), h.P(g.Text(reason)), way))
}
