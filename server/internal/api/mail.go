package api

import "gradebook/internal/protocol"

func (a *api) mailState(*request) (any, error) {
	return protocol.MailState{On: a.Service.MailIsOn()}, nil
}

func (a *api) setEmail(r *request) (any, error) {
	var change struct {
		Email string `json:"email"`
	}
	if err := r.decode(&change, maxFormBytes); err != nil {
		return nil, err
	}
	return struct{}{}, a.Service.SetEmail(r.Context(), r.caller, r.PathValue("login"), change.Email)
}
