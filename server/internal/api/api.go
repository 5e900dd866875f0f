// Package api is the server's HTTP face: routes, cookies, JSON and headers.
package api

import (
	"log/slog"
	"net/http"
	"net/url"

	"gradebook/internal/protocol"
	"gradebook/server/internal/hub"
	"gradebook/server/internal/service"
)

// Config is what the API is made of.
type Config struct {
	Service *service.Service
	Hub     *hub.Hub
	Log     *slog.Logger
	// Client serves the app: every GET that is not the API's.
	Client http.Handler
}

type api struct{ Config }

// request is one call of a route.
type request struct {
	*http.Request
	w      http.ResponseWriter
	caller service.Caller
}

// access says who may call a route at all; the service decides what they get.
type access int

const (
	signedIn access = iota
	anyone
)

// route answers with the JSON of what handle returns, or with nothing more if that is nil.
type route struct {
	method, path string
	access       access
	handle       func(*request) (any, error)
}

func (a *api) routes() []route {
	return []route{
		{"POST", "/login", anyone, a.login},
		{"POST", "/logout", signedIn, a.logout},
		{"GET", "/session", signedIn, a.session},
		{"POST", "/invitations/read", anyone, a.readInvitation},
		{"POST", "/invitations/accept", anyone, a.acceptInvitation},
		{"GET", "/accounts", signedIn, a.accounts},
		{"POST", "/accounts", signedIn, a.invite},
		{"GET", "/courses", signedIn, a.courses},
		{"GET", "/courses/{id}/changes", signedIn, a.changes},
		{"GET", "/courses/{id}/history", signedIn, a.history},
		{"POST", "/batches", signedIn, a.push},
		{"GET", "/events", signedIn, a.events},
	}
}

// New returns the handler for everything that the server serves.
func New(config Config) http.Handler {
	a := &api{config}
	mux := http.NewServeMux()
	for _, route := range a.routes() {
		mux.Handle(route.method+" "+protocol.Prefix+route.path, a.serve(route))
	}
	mux.Handle("/api/", a.serve(route{access: anyone, handle: noSuchRoute}))
	mux.Handle("GET /healthz", a.serve(route{access: anyone, handle: a.health}))
	mux.Handle("/", config.Client)
	return withSafeHeaders(mux)
}

func (a *api) serve(route route) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, httpRequest *http.Request) {
		r := &request{Request: httpRequest, w: w}
		w.Header().Set("Cache-Control", "no-store")
		err := checkSameSite(httpRequest)
		if err == nil && route.access != anyone {
			err = a.authenticate(r)
		}
		var answer any
		if err == nil {
			answer, err = route.handle(r)
		}
		if err != nil {
			a.fail(r, err)
		} else if answer != nil {
			r.respond(http.StatusOK, answer)
		}
	})
}

func noSuchRoute(r *request) (any, error) {
	return nil, protocol.Errorf(protocol.NotFound, "The API has no route %s %.100s.", r.Method, r.URL.Path)
}

func (a *api) health(r *request) (any, error) {
	return map[string]string{"status": "ok"}, a.Service.Ready(r.Context())
}

// checkSameSite refuses what a browser sends on another site's behalf. Scripts send neither header.
func checkSameSite(r *http.Request) error {
	site, origin := r.Header.Get("Sec-Fetch-Site"), r.Header.Get("Origin")
	from, err := url.Parse(origin)
	if site == "same-origin" || (site == "" || site == "none") && (origin == "" || err == nil && from.Host == r.Host) {
		return nil
	}
	return protocol.Errorf(protocol.Forbidden, "Requests from other sites are refused.")
}

func withSafeHeaders(next http.Handler) http.Handler {
	const policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; " +
		"connect-src 'self'; manifest-src 'self'; worker-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "same-origin")
		next.ServeHTTP(w, r)
	})
}
