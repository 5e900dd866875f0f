package api

func (a *api) studentData(r *request) (any, error) {
	return a.Service.StudentData(r.Context(), r.caller, r.PathValue("id"), r.PathValue("student"))
}

func (a *api) eraseStudent(r *request) (any, error) {
	return struct{}{}, a.Service.EraseStudent(r.Context(), r.caller, r.PathValue("id"), r.PathValue("student"))
}
