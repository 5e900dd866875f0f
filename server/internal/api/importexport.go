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
	var choices preview.Choices
	data, err := r.fileWith(&choices)
	if err != nil {
		return nil, err
	}
	file := importer.File{Name: r.URL.Query().Get("name"), Data: data}
	return a.Service.PreviewImport(r.Context(), r.caller, r.PathValue("id"), file, choices)
}

// fileWith reads the file that is the body, and decodes the query's choices about it.
func (r *request) fileWith(choices any) ([]byte, error) {
	decoder := json.NewDecoder(strings.NewReader(cmp.Or(r.URL.Query().Get("choices"), "{}")))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(choices); err != nil {
		return nil, protocol.Fail(protocol.Malformed, "The choices cannot be read: {{cause}}.", err)
	}
	data, err := importer.ReadFile(r.Body, r.ContentLength)
	if err != nil && protocol.CodeOf(err) != protocol.TooLarge {
		return nil, errCutShort
	}
	return data, err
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
