package api

import (
	"net/http"

	"gradebook/server/internal/office"
	"gradebook/server/internal/service"
)

// mountOffice serves the office's pages to those whom a route for staff would admit.
func (a *api) mountOffice(mux *http.ServeMux) {
	pages := &office.Office{Service: a.Service, Admit: a.admitToOffice, Explain: a.explain,
		AdmitOutsider: a.admitOutsider, Origin: a.origin, Address: a.address}
	for _, route := range office.Routes() {
		mux.Handle(route.Method+" "+route.Path, pages.Serve(route))
	}
	for _, route := range office.OutsideRoutes() {
		mux.Handle(route.Method+" "+route.Path, pages.ServeOutside(route))
	}
	mux.Handle(office.Prefix+"/", pages.NotFound())
}

func (a *api) admitToOffice(w http.ResponseWriter, httpRequest *http.Request) (service.Caller, error) {
	r := pageRequest(w, httpRequest)
	err := a.admit(r, staffOnly)
	return r.caller, err
}

func (a *api) admitOutsider(
	w http.ResponseWriter, httpRequest *http.Request, who office.Audience,
) (service.Caller, error) {
	r := pageRequest(w, httpRequest)
	var err error
	switch who {
	case office.SignedIn:
		err = a.admit(r, familyToo)
	case office.Visitors:
		err = a.admit(r, anyone)
	case office.LinkHolders:
	}
	return r.caller, err
}

// pageRequest begins the answer to a request for a page that the server draws.
func pageRequest(w http.ResponseWriter, httpRequest *http.Request) *request {
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("Content-Security-Policy", contentPolicy+"form-action 'self'")
	return &request{Request: httpRequest, w: w}
}
