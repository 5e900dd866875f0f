// Package office draws the school office's pages. They need the whole school's data and never work
// offline, so they are plain HTML and forms from the server, with no script.
package office

import (
	"net/http"

	"gradebook/internal/access"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/service"
)

// Prefix starts the address of every page.
const Prefix = "/office"

// tabs lists the pages in the top bar.
func tabs() []tab {
	return []tab{
		{"/office/students", "Students", isAdmin, studentRoutes()},
		{confirmAddress, "To confirm", isAdmin, confirmRoutes()},
		{importAddress, "Import", isAdmin, importRoutes()},
		{guardiansAddress, "Families", isAdmin, guardianRoutes()},
		{cardsAddress, "Report cards", isAdminOrGranted, reportCardRoutes()},
		{termsAddress, "Terms", isAdmin, termRoutes()},
		{accessAddress, "Access", isAdmin, accessRoutes()},
		{staffMailAddress, "Staff addresses", isAdminWithMail, staffMailRoutes()},
	}
}

type tab struct {
	address string
	label   message.Key
	// shownTo only hides the tab. It is the service that refuses a caller.
	shownTo func(*visit) (bool, error)
	routes  []Route
}

func isAdmin(v *visit) (bool, error) {
	return v.caller.Check(access.Administer, access.School) == nil, nil
}

// Route is a page or a form. An error from handle is shown on a page of its own.
type Route struct {
	Method, Path string
	handle       func(*visit) error
}

// Routes lists every page and form.
func Routes() []Route {
	routes := []Route{{"GET", Prefix, firstTab}}
	for _, tab := range tabs() {
		routes = append(routes, tab.routes...)
	}
	return routes
}

// Office serves the routes. It leaves to the API what the two have in common.
type Office struct {
	Service *service.Service
	// Admit returns the member of staff who is calling, or why the request is refused.
	Admit func(http.ResponseWriter, *http.Request) (service.Caller, error)
	// AdmitOutsider is Admit for an OutsideRoute.
	AdmitOutsider func(http.ResponseWriter, *http.Request, Audience) (service.Caller, error)
	// Origin is the scheme and host at which people reach the server, and Address where a request comes from.
	Origin, Address func(*http.Request) string
	// Explain returns the status and the words for a failure.
	Explain func(*http.Request, error) (int, *protocol.Error)
}

// Serve returns the handler of one route.
func (o *Office) Serve(route Route) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		v := &visit{Request: r, w: w, office: o, service: o.Service, status: http.StatusOK}
		err := v.begin()
		if err == nil {
			err = route.handle(v)
		}
		if err != nil {
			v.showFailure(err)
		}
	})
}

// NotFound answers every other address under the Prefix.
func (o *Office) NotFound() http.Handler {
	return o.Serve(Route{handle: func(*visit) error {
		return protocol.Fail(protocol.NotFound, "The office has no page at this address.")
	}})
}

func firstTab(v *visit) error {
	if len(v.tabs) == 0 {
		return protocol.Fail(protocol.Forbidden, "The school office has no pages for your account.")
	}
	http.Redirect(v.w, v.Request, v.tabs[0].address, http.StatusSeeOther)
	return nil
}

// isMistake reports whether an error is one that the caller can mend in the form that they sent.
func isMistake(err error) bool {
	code := protocol.CodeOf(err)
	return code == protocol.Invalid || code == protocol.TooLarge || code == protocol.Outdated
}
