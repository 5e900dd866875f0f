package api

import (
	"net/http"

	"gradebook/server/internal/office"
	"gradebook/server/internal/service"
)

// mountOffice serves the office's pages to those whom a route for staff would admit.
func (a *api) mountOffice(mux *http.ServeMux) {
	pages := &office.Office{Service: a.Service, Admit: a.admitToOffice, Explain: a.explain}
	for _, route := range office.Routes() {
		mux.Handle(route.Method+" "+route.Path, pages.Serve(route))
	}
	mux.Handle(office.Prefix+"/", pages.NotFound())
}

func (a *api) admitToOffice(w http.ResponseWriter, httpRequest *http.Request) (service.Caller, error) {
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("Content-Security-Policy", contentPolicy+"form-action 'self'")
	r := &request{Request: httpRequest, w: w}
	err := a.admit(r, staffOnly)
	return r.caller, err
}
