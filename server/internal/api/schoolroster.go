package api

import (
	"gradebook/internal/access"
	"gradebook/server/internal/roster"
)

func (a *api) previewRoster(r *request) (any, error) {
	file, choices, err := r.rosterFile()
	if err != nil {
		return nil, err
	}
	return a.Service.PreviewRoster(r.Context(), r.caller, file, choices)
}

func (a *api) importRoster(r *request) (any, error) {
	file, choices, err := r.rosterFile()
	if err != nil {
		return nil, err
	}
	return a.Service.ImportRoster(r.Context(), r.caller, file, choices, r.URL.Query().Get("digest"))
}

func (r *request) rosterFile() (file []byte, choices roster.Choices, err error) {
	if err := r.caller.Check(access.Administer, access.School); err != nil { // before reading so much
		return nil, choices, err
	}
	file, err = r.fileWith(&choices)
	return file, choices, err
}
