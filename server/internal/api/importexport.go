package api

import (
	"cmp"
	"encoding/json"
	"mime"
	"strings"

	"gradebook/internal/preview"
	"gradebook/internal/protocol"
	"gradebook/server/internal/exporter"
	"gradebook/server/internal/importer"
)

// previewImport takes the file as the body, so each change of a choice sends
// it again and the server keeps nothing between calls.
func (a *api) previewImport(r *request) (any, error) {
	query := r.URL.Query()
	var choices preview.Choices
	decoder := json.NewDecoder(strings.NewReader(cmp.Or(query.Get("choices"), "{}")))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&choices); err != nil {
		return nil, protocol.Fail(protocol.Malformed, "The choices cannot be read: {{cause}}.", err)
	}
	data, err := importer.ReadFile(r.Body, r.ContentLength)
	if protocol.CodeOf(err) == protocol.TooLarge {
		return nil, err
	} else if err != nil {
		return nil, errCutShort
	}
	file := importer.File{Name: query.Get("name"), Data: data}
	return a.Service.PreviewImport(r.Context(), r.caller, r.PathValue("id"), file, choices)
}

func (a *api) export(r *request) (any, error) {
	query := r.URL.Query()
	options := exporter.Options{
		Format:     cmp.Or(query.Get("format"), "course"),
		Assignment: query.Get("assignment"),
		Adjusted:   query.Get("adjusted") == "true",
		Order:      query.Get("order"),
	}
	file, err := a.Service.Export(r.Context(), r.caller, r.PathValue("id"), options)
	if err != nil || query.Get("notes") == "true" {
		return file, err
	}
	r.sendFile(file.Name, file.MediaType, file.Data)
	return nil, nil
}

func (r *request) sendFile(name, mediaType string, data []byte) {
	r.w.Header().Set("Content-Type", mediaType)
	r.w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	_, _ = r.w.Write(data) // if this fails, the client has gone
}
