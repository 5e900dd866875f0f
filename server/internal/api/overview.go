package api

import "gradebook/internal/protocol"

func (a *api) overview(r *request) (any, error) {
	query := r.URL.Query()
	return a.Service.Overview(r.Context(), r.caller, query.Get("search"), query.Get("order"))
}

func (a *api) schoolSettings(r *request) (any, error) { return a.Service.SchoolSettings(r.Context()) }

func (a *api) setSchoolSettings(r *request) (any, error) {
	var settings protocol.SchoolSettings
	if err := r.decode(&settings, maxFormBytes); err != nil {
		return nil, err
	}
	return a.Service.SetSchoolSettings(r.Context(), r.caller, settings)
}
