package api

import (
	"gradebook/internal/protocol"
	"gradebook/server/internal/qr"
)

// maxCodeRequestBytes has room for the ids of the largest class.
const maxCodeRequestBytes = 1 << 20

func (a *api) codes(r *request) (any, error) {
	return a.Service.Codes(r.Context(), r.caller, r.PathValue("id"))
}

func (a *api) issueCodes(r *request) (any, error) {
	var wanted protocol.CodeRequest
	if err := r.decode(&wanted, maxCodeRequestBytes); err != nil {
		return nil, err
	}
	issued, err := a.Service.IssueCodes(r.Context(), r.caller, r.PathValue("id"), wanted)
	if err != nil {
		return nil, err
	}
	issued.Address = a.origin(r.Request) + "/code"
	for i, slip := range issued.Slips {
		if issued.Slips[i].QR, err = qr.ForCode(issued.Address, slip.Code); err != nil {
			return nil, err
		}
	}
	return issued, nil
}

func (a *api) revokeCodes(r *request) (any, error) {
	var wanted protocol.CodeRequest
	if err := r.decode(&wanted, maxCodeRequestBytes); err != nil {
		return nil, err
	}
	revoked, err := a.Service.RevokeCodes(r.Context(), r.caller, r.PathValue("id"), wanted)
	return map[string]int{"revoked": revoked}, err
}

func (a *api) addCode(r *request) (any, error) {
	var credentials protocol.Credentials
	if err := r.decode(&credentials, maxFormBytes); err != nil {
		return nil, err
	}
	return struct{}{}, a.Service.AddCode(r.Context(), r.caller, a.visitor(r), credentials.Code)
}
