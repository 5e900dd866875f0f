package api

import (
	"strings"

	"gradebook/internal/protocol"
)

// credential returns the request's API token, or else its session cookie.
func (r *request) credential() string {
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token)
	}
	if cookie, err := r.Cookie(sessionCookie); err == nil {
		return cookie.Value
	}
	return ""
}

func (a *api) tokens(r *request) (any, error) { return a.Service.Tokens(r.Context(), r.caller) }

func (a *api) createToken(r *request) (any, error) {
	var wanted protocol.Token
	if err := r.decode(&wanted, maxFormBytes); err != nil {
		return nil, err
	}
	return a.Service.CreateToken(r.Context(), r.caller, wanted.Name)
}

func (a *api) revokeToken(r *request) (any, error) {
	return struct{}{}, a.Service.RevokeToken(r.Context(), r.caller, r.PathValue("token"))
}
