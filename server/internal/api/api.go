// Package api is the server's HTTP face: routes, cookies, JSON and headers.
package api

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/netip"
	"strings"

	"gradebook/internal/access"
	"gradebook/internal/protocol"
	"gradebook/server/internal/hub"
	"gradebook/server/internal/service"
	"gradebook/server/internal/throttle"
)

// Config is what the API is made of.
type Config struct {
	Service *service.Service
	Hub     *hub.Hub
	Log     *slog.Logger
	// Client serves the app: every GET that is not the API's.
	Client http.Handler
	// BaseURL, if set, is the scheme and host at which people reach the server.
	BaseURL string
	// TrustedProxies may say in X-Forwarded-For whom they speak for.
	TrustedProxies []netip.Prefix
	Limits         Limits
}

type api struct {
	Config
	requests *throttle.Budget
}

// request is one call of a route.
type request struct {
	*http.Request
	w      http.ResponseWriter
	caller service.Caller
	secure bool // people reach the server by https
}

// audience says who may call a route at all; the service decides what they get.
type audience int

const (
	staffOnly audience = iota
	familyToo          // staff, and those who signed in with an access code
	anyone
)

// route answers with the JSON of what handle returns, or with nothing more if that is nil.
type route struct {
	method, path string
	audience     audience
	handle       func(*request) (any, error)
}

func (a *api) routes() []route {
	return []route{
		{"POST", "/login", anyone, a.login},
		{"POST", "/logout", familyToo, a.logout},
		{"GET", "/session", familyToo, a.session},
		{"POST", "/session/codes", familyToo, a.addCode},
		{"POST", "/session/password", staffOnly, a.changePassword},
		{"POST", "/session/end-others", staffOnly, a.signOutOthers},
		{"GET", "/tokens", staffOnly, a.tokens},
		{"POST", "/tokens", staffOnly, a.createToken},
		{"POST", "/tokens/{token}/revoke", staffOnly, a.revokeToken},
		{"POST", "/invitations/read", anyone, a.readInvitation},
		{"POST", "/invitations/accept", anyone, a.acceptInvitation},
		{"GET", "/accounts", staffOnly, a.accounts},
		{"POST", "/accounts", staffOnly, a.invite},
		{"POST", "/accounts/{login}", staffOnly, a.changeAccount},
		{"POST", "/accounts/{login}/reset", staffOnly, a.resetAccount},
		{"POST", "/accounts/{login}/email", staffOnly, a.setEmail},
		{"GET", "/mail", anyone, a.mailState},
		{"GET", "/school/guardians", staffOnly, a.guardians},
		{"POST", "/school/guardians", staffOnly, a.addGuardian},
		{"POST", "/school/guardians/{guardian}", staffOnly, a.changeGuardian},
		{"POST", "/school/guardians/{guardian}/remove", staffOnly, a.removeGuardian},
		{"POST", "/school/family-codes", staffOnly, a.issueFamilyCodes},
		{"POST", "/school/family-codes/revoke", staffOnly, a.revokeFamilyCodes},
		{"GET", "/school/overview", staffOnly, a.overview},
		{"GET", "/school/settings", staffOnly, a.schoolSettings},
		{"POST", "/school/settings", staffOnly, a.setSchoolSettings},
		{"GET", "/school/terms", staffOnly, a.schoolYears},
		{"POST", "/school/terms", staffOnly, a.saveSchoolYear},
		{"GET", "/school/report-cards", staffOnly, a.reportCards},
		{"GET", "/school/report-cards/unstored", staffOnly, a.unstoredGrades},
		{"GET", "/school/students/{number}/transcript", staffOnly, a.transcript},
		{"GET", "/school/access", staffOnly, a.reportGrants},
		{"POST", "/school/access", staffOnly, a.changeReportGrant},
		{"GET", "/school/access/record", staffOnly, a.accessRecord},
		{"GET", "/school/courses", staffOnly, a.schoolCourses},
		{"POST", "/school/courses/{id}", staffOnly, a.changeCourse},
		{"POST", "/school/roster/preview", staffOnly, a.previewRoster},
		{"POST", "/school/roster", staffOnly, a.importRoster},
		{"GET", "/school/students", staffOnly, a.pupils},
		{"GET", "/school/students/{number}/data", staffOnly, a.personData},
		{"POST", "/school/students/{number}/erase", staffOnly, a.erasePerson},
		{"GET", "/courses", familyToo, a.courses},
		{"GET", "/courses/{id}/changes", familyToo, a.changes},
		{"GET", "/courses/{id}/codes", staffOnly, a.codes},
		{"POST", "/courses/{id}/codes", staffOnly, a.issueCodes},
		{"POST", "/courses/{id}/codes/revoke", staffOnly, a.revokeCodes},
		{"GET", "/courses/{id}/students/{student}/data", staffOnly, a.studentData},
		{"POST", "/courses/{id}/students/{student}/erase", staffOnly, a.eraseStudent},
		{"GET", "/courses/{id}/history", staffOnly, a.history},
		{"GET", "/courses/{id}/export", staffOnly, a.export},
		{"POST", "/courses/{id}/import-preview", staffOnly, a.previewImport},
		{"POST", "/import-preview", staffOnly, a.previewImport},
		{"POST", "/batches", staffOnly, a.push},
		{"GET", "/events", familyToo, a.events},
	}
}

// New returns the handler for everything that the server serves.
func New(config Config) http.Handler {
	a := &api{Config: config, requests: config.Limits.requestBudget()}
	mux := http.NewServeMux()
	for _, route := range a.routes() {
		mux.Handle(route.method+" "+protocol.Prefix+route.path, a.serve(route))
	}
	mux.Handle("/api/", a.serve(route{audience: anyone, handle: noSuchRoute}))
	mux.Handle("GET /healthz", a.serve(route{audience: anyone, handle: a.health}))
	a.mountOffice(mux)
	mux.Handle("/", config.Client)
	return a.withSafeHeaders(mux)
}

func (a *api) serve(route route) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, httpRequest *http.Request) {
		r := &request{Request: httpRequest, w: w, secure: strings.HasPrefix(a.origin(httpRequest), "https:")}
		w.Header().Set("Cache-Control", "no-store")
		err := a.admit(r, route.audience)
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

func (a *api) admit(r *request, audience audience) error {
	if err := a.checkSameSite(r.Request); err != nil || audience == anyone {
		return err
	}
	if err := a.authenticate(r); err != nil {
		return err
	}
	if audience == staffOnly {
		if err := r.caller.Check(access.ActAsStaff, access.School); err != nil {
			return err
		}
	}
	return a.checkRate(r)
}

func noSuchRoute(r *request) (any, error) {
	route := fmt.Sprintf("%.20s %.100s", r.Method, r.URL.Path)
	return nil, protocol.Fail(protocol.NotFound, "The API has no route {{route}}.", route)
}

func (a *api) health(r *request) (any, error) {
	return map[string]string{"status": "ok"}, a.Service.Ready(r.Context())
}
