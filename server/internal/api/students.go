package api

import "gradebook/server/internal/store"

func (a *api) studentData(r *request) (any, error) {
	return a.Service.StudentData(r.Context(), r.caller, r.PathValue("id"), r.PathValue("student"))
}

func (a *api) eraseStudent(r *request) (any, error) {
	return struct{}{}, a.Service.EraseStudent(r.Context(), r.caller, r.PathValue("id"), r.PathValue("student"))
}

func (a *api) personData(r *request) (any, error) {
	return a.Service.PersonData(r.Context(), r.caller, r.PathValue("number"))
}

func (a *api) erasePerson(r *request) (any, error) {
	erased, err := a.Service.ErasePerson(r.Context(), r.caller, r.PathValue("number"))
	return map[string]int{"courses": erased}, err
}

func (a *api) pupils(r *request) (any, error) {
	pupils, err := a.Service.Pupils(r.Context(), r.caller, r.URL.Query().Get("search"))
	return map[string][]store.Pupil{"students": append([]store.Pupil{}, pupils...)}, err
}
