package office

import (
	"net/http"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/server/internal/service"
)

const mailPrefix = "/mail"

// Audience says who may open an OutsideRoute.
type Audience int

// The audiences.
const (
	// SignedIn is anyone with a session, whom the service may still refuse.
	SignedIn Audience = iota
	// Visitors need no session.
	Visitors
	// LinkHolders may even come from another site, such as their mailbox's: the link's token is all their authority.
	LinkHolders
)

// OutsideRoute is a page or form for people outside the office: families, and staff who cannot sign in.
type OutsideRoute struct {
	Route
	Audience Audience
}

// OutsideRoutes lists them all.
func OutsideRoutes() []OutsideRoute {
	return []OutsideRoute{
		{Route{"GET", familyCardAddress, familyCardPage}, SignedIn},
		{Route{"GET", digestAddress, digestPage}, SignedIn},
		{Route{"POST", digestAddress, chooseDigest}, SignedIn},
		{Route{"POST", digestAddress + "/stop", stopDigest}, SignedIn},
		{Route{"GET", service.ConfirmPath, confirmDigestPage}, LinkHolders},
		{Route{"POST", service.ConfirmPath, confirmDigest}, LinkHolders},
		{Route{"GET", service.UnsubscribePath, unsubscribePage}, LinkHolders},
		{Route{"POST", service.UnsubscribePath, unsubscribe}, LinkHolders},
		{Route{"GET", passwordAddress, passwordPage}, LinkHolders},
		{Route{"POST", passwordAddress, askForReset}, Visitors},
	}
}

// ServeOutside returns the handler of one route.
func (o *Office) ServeOutside(route OutsideRoute) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		v := &visit{Request: r, w: w, office: o, service: o.Service, status: http.StatusOK}
		v.Body = http.MaxBytesReader(w, v.Body, maxFormBytes) // a mailbox may unsubscribe with a multipart form
		var err error
		if v.caller, err = o.AdmitOutsider(w, r, route.Audience); err == nil {
			err = v.readForm()
		}
		if err == nil {
			err = route.handle(v)
		}
		if err != nil {
			status, failure := o.Explain(r, err)
			v.status, v.problem = status, ""
			_ = v.showDoorway(say("That did not work"), sentence(failure.Said().String()), backToGradebook())
		}
	})
}

// showDoorway answers with a narrow page like the one for signing in.
func (v *visit) showDoorway(title string, body ...g.Node) error {
	return v.send(title, h.Main(h.Class("doorway"), h.Span(h.Class("logo")), h.H1(g.Text(title)),
		v.outcome(), g.Group(body)))
}

func sentence(words string) g.Node { return h.P(h.Class("prose"), g.Text(words)) }

func backToGradebook() g.Node { return link("/", say("Back to Gradebook")) }
