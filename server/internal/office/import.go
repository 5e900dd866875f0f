package office

import (
	"encoding/base64"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/access"
	"gradebook/internal/preview"
	"gradebook/internal/protocol"
	"gradebook/server/internal/roster"
)

const (
	importAddress = "/office/import"
	// maxUploadBytes has room for the largest file as base64, and a choice for every class.
	maxUploadBytes = 2 * preview.MaxFileSize

	classField, teacherField = "class.", "teacher."
)

func importRoutes() []Route {
	return []Route{{"GET", importAddress, importPage}, {"POST", importAddress, importFile}}
}

func importPage(v *visit) error {
	if err := v.caller.Check(access.Administer, access.School); err != nil {
		return err
	}
	title := say("Import the school's roster")
	example := table(
		[]string{say("Student number"), say("Name"), say("Class"), say("Teacher")},
		textRow("1001", "Imani Brook", say("Biology 9A"), "Tess Okoro"),
		textRow("1001", "Imani Brook", say("Art 9"), "Sam Lindqvist"),
		textRow("1002", "Leo Varga", say("Biology 9A"), "Tess Okoro"))
	return v.show(title, heading(title),
		hint(say("Makes each teacher's classes and fills them. "+
			"Import again whenever the school's list changes, to bring joins and withdrawals.")),
		h.Section(h.Class("card"), uploadForm(h.Class("row bottom"),
			h.Label(h.Class("field wide"), h.Span(g.Text(say("A CSV file, a workbook or a OneRoster zip"))),
				h.Input(h.Type("file"), h.Name("file"), h.Required())),
			button(say("Preview"), h.Class("primary"))),
			hint(say("Nothing changes until you have seen the preview."))),
		card(say("What the file needs"),
			h.P(g.Text(say("A row for each student and class, or just for each student. "+
				"Only the number and the name are required."))),
			example,
			hint(say("It may also have Email, Year group, Homeroom, Section, Class code, Teacher email, "+
				"Status, Joined, Left, Guardian and Guardian email."))))
}

func uploadForm(body ...g.Node) g.Node {
	return form(importAddress, h.EncType("multipart/form-data"), g.Group(body))
}

// importFile shows a preview, or does what one showed.
// The preview's form carries the file, so the server keeps nothing.
func importFile(v *visit) error {
	if err := v.caller.Check(access.Administer, access.School); err != nil { // before reading so much
		return err
	}
	file, fields, err := readUpload(v)
	if err != nil {
		return v.refuse(err, importPage)
	}
	choices := choicesIn(fields)
	page := func(v *visit) error {
		plan, err := v.service.PreviewRoster(v.Context(), v.caller, file, choices)
		if err != nil {
			return v.refuse(err, importPage)
		}
		return showPreview(v, plan, choices, base64.StdEncoding.EncodeToString(file))
	}
	if !fields.Has("apply") {
		return page(v)
	}
	plan, err := v.service.ImportRoster(v.Context(), v.caller, file, choices, fields.Get("digest"))
	if err != nil {
		return v.refuse(err, page)
	}
	return v.done("/office/students", say("Imported: {{changes}}.", plan.Summary()))
}

var errUploadTooLarge = protocol.Fail(protocol.TooLarge,
	"The file is larger than the limit of {{limit}} MB.", preview.MaxFileSize>>20)

// readUpload reads the parts itself, since ParseMultipartForm stops at a thousand and spills to disk.
func readUpload(v *visit) (file []byte, fields url.Values, err error) {
	if v.ContentLength > maxUploadBytes {
		return nil, nil, errUploadTooLarge
	}
	v.Body = http.MaxBytesReader(v.w, v.Body, maxUploadBytes)
	parts, err := v.MultipartReader()
	fields = url.Values{}
	for err == nil {
		err = readPart(parts, fields)
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, nil, errUploadTooLarge
	}
	if err == io.EOF { //nolint:errorlint // one that is wrapped means that the form was cut short
		file, err = base64.StdEncoding.AppendDecode([]byte(fields.Get("file")), []byte(fields.Get("carried")))
	}
	if err != nil {
		return nil, nil, protocol.Fail(protocol.Invalid, "The file did not arrive whole. Choose it again.")
	}
	return file, fields, nil
}

func readPart(parts *multipart.Reader, into url.Values) error {
	part, err := parts.NextPart()
	if err != nil {
		return err
	}
	content, err := io.ReadAll(part)
	into.Add(part.FormName(), string(content))
	return err
}

func choicesIn(fields url.Values) roster.Choices {
	return roster.Choices{
		Day: fields.Get("day"), Unlisted: fields.Get("unlisted"), NewYear: fields.Has("new_year"),
		Rename:  fields["rename"],
		Courses: chosen(fields, classField), Teachers: chosen(fields, teacherField),
	}
}

// fieldFor names the field that holds the choice about something. Browsers alter some characters in a name.
func fieldFor(prefix, key string) string { return prefix + url.QueryEscape(key) }

func chosen(fields url.Values, prefix string) map[string]string {
	choices := map[string]string{}
	for name := range fields {
		escaped, found := strings.CutPrefix(name, prefix)
		if key, err := url.QueryUnescape(escaped); found && err == nil && fields.Get(name) != "" {
			choices[key] = fields.Get(name)
		}
	}
	return choices
}
