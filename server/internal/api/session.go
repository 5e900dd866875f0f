package api

import (
	"net/http"

	"gradebook/internal/protocol"
	"gradebook/server/internal/service"
)

const (
	sessionCookie = "gradebook_session"
	// markCookie shows that a browser has signed in before, and outlasts signing out.
	markCookie = "gradebook_device"
	// cookieSeconds is the longest that browsers allow; the server decides when a session ends.
	cookieSeconds = 400 * 24 * 60 * 60
)

func (a *api) authenticate(r *request) (err error) {
	if r.caller, err = a.Service.Authenticate(r.Context(), r.credential()); err != nil {
		return err
	}
	expected := r.Header.Get(protocol.AccountHeader)
	if expected == "" && r.URL.RawQuery != "" {
		expected = r.URL.Query().Get("account") // a page cannot set a websocket's headers
	}
	if expected != "" && expected != r.caller.Login {
		return protocol.Fail(protocol.Unauthenticated,
			"Someone else has signed in on this browser. Sign in again to go on.")
	}
	return nil
}

func (a *api) visitor(r *request) service.Visitor {
	visitor := service.Visitor{Address: a.address(r.Request)}
	if cookie, err := r.Cookie(markCookie); err == nil {
		visitor.Mark = cookie.Value
	}
	return visitor
}

func (r *request) setCookie(name, value string, seconds int) {
	http.SetCookie(r.w, &http.Cookie{Name: name, Value: value, Path: "/", MaxAge: seconds,
		HttpOnly: true, SameSite: http.SameSiteStrictMode, Secure: r.secure})
}

func (r *request) setSignInCookies(signIn service.SignIn) {
	if signIn.Account.Shared {
		r.setCookie(sessionCookie, signIn.Token, 0) // until the browser closes
	} else {
		r.setCookie(sessionCookie, signIn.Token, cookieSeconds)
	}
	if signIn.DeviceMark != "" && r.Header.Get("Origin") != "" { // a script needs only the one cookie
		r.setCookie(markCookie, signIn.DeviceMark, cookieSeconds)
	}
}

func (a *api) login(r *request) (any, error) {
	var credentials protocol.Credentials
	if err := r.decode(&credentials, maxFormBytes); err != nil {
		return nil, err
	}
	signIn, err := a.Service.SignIn(r.Context(), a.visitor(r), credentials)
	if err != nil {
		return nil, err
	}
	r.setSignInCookies(signIn)
	return signIn.Account, nil
}

func (a *api) logout(r *request) (any, error) {
	r.setCookie(sessionCookie, "", -1)
	return struct{}{}, a.Service.SignOut(r.Context(), r.caller)
}

func (a *api) changePassword(r *request) (any, error) {
	var change protocol.PasswordChange
	if err := r.decode(&change, maxFormBytes); err != nil {
		return nil, err
	}
	return struct{}{}, a.Service.ChangePassword(r.Context(), r.caller, a.visitor(r), change)
}

func (a *api) signOutOthers(r *request) (any, error) {
	return struct{}{}, a.Service.SignOutOthers(r.Context(), r.caller)
}

func (a *api) session(r *request) (any, error) {
	account := r.caller.Account
	if account.Family {
		return account, nil
	}
	school, err := a.Service.SchoolSettings(r.Context())
	if err != nil {
		return nil, err
	}
	account.School = school.Name
	account.ReportCards, err = a.Service.HasGrant(r.Context(), r.caller)
	return account, err
}
