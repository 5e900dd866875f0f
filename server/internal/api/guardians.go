package api

import "gradebook/internal/protocol"

func (a *api) guardians(r *request) (any, error) {
	var list struct {
		Guardians []protocol.FamilyMember `json:"guardians"`
	}
	var err error
	if number := r.URL.Query().Get("number"); number != "" {
		list.Guardians, err = a.Service.FamilyOf(r.Context(), r.caller, number)
	} else {
		list.Guardians, err = a.Service.Guardians(r.Context(), r.caller)
	}
	return list, err
}

func (a *api) addGuardian(r *request) (any, error) {
	var change protocol.GuardianChange
	if err := r.decode(&change, maxFormBytes); err != nil {
		return nil, err
	}
	return a.Service.AddGuardian(r.Context(), r.caller, change)
}

func (a *api) changeGuardian(r *request) (any, error) {
	var change protocol.GuardianChange
	if err := r.decode(&change, maxFormBytes); err != nil {
		return nil, err
	}
	return a.Service.ChangeGuardian(r.Context(), r.caller, r.PathValue("guardian"), change)
}

func (a *api) removeGuardian(r *request) (any, error) {
	return struct{}{}, a.Service.RemoveGuardian(r.Context(), r.caller, r.PathValue("guardian"))
}

func (a *api) issueFamilyCodes(r *request) (any, error) {
	var wanted protocol.FamilyCodeRequest
	if err := r.decode(&wanted, maxFormBytes); err != nil {
		return nil, err
	}
	return a.Service.IssueFamilyCodes(r.Context(), r.caller, wanted)
}

func (a *api) revokeFamilyCodes(r *request) (any, error) {
	var wanted protocol.FamilyCodeRequest
	if err := r.decode(&wanted, maxFormBytes); err != nil {
		return nil, err
	}
	revoked, err := a.Service.RevokeFamilyCodes(r.Context(), r.caller, wanted)
	return map[string]int{"revoked": revoked}, err
}
