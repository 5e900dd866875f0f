package office

import (
	"encoding/base64"
	"mime"
	"net/http"
	"slices"
	"strings"

	"gradebook/internal/protocol"
	"gradebook/server/internal/service"
	"gradebook/shared/persist"
)

const (
	// maxFormBytes limits every form but one with a file, whose route reads it.
	maxFormBytes = 16 << 10
	// noticeCookie carries what a form did to the page that follows. In the address, anyone could write it.
	noticeCookie = "gradebook_notice"
)

// visit is one request for a page or from a form. FormValue has the fields and the query.
type visit struct {
	*http.Request
	w       http.ResponseWriter
	office  *Office
	service *service.Service
	caller  service.Caller

	school  string // its name
	tabs    []tab  // those that the caller may open
	status  int
	problem string
}

func (v *visit) begin() (err error) {
	if v.caller, err = v.office.Admit(v.w, v.Request); err != nil {
		return err
	}
	settings, err := v.service.SchoolSettings(v.Context())
	if err != nil {
		return err
	}
	v.school = settings.Name
	for _, tab := range tabs() {
		if shown, err := tab.shownTo(v); err != nil {
			return err
		} else if shown {
			v.tabs = append(v.tabs, tab)
		}
	}
	return v.readForm()
}

func (v *visit) readForm() error {
	if !strings.HasPrefix(v.Header.Get("Content-Type"), "multipart/") {
		v.Body = http.MaxBytesReader(v.w, v.Body, maxFormBytes)
	}
	if err := v.ParseForm(); err != nil {
		return protocol.Fail(protocol.Malformed, "The form cannot be read: {{cause}}.", err)
	}
	texts := []string{v.URL.Path}
	for _, values := range v.Form {
		texts = append(texts, values...)
	}
	if slices.ContainsFunc(texts, func(text string) bool { return !persist.ValidText(text) }) {
		return protocol.Fail(protocol.Malformed, "The address or the form has something in it that is not text.")
	}
	return nil
}

// done ends a form that has worked: it goes on to a page, which shows the notice once.
func (v *visit) done(address, notice string) error {
	v.setNotice(base64.RawURLEncoding.EncodeToString([]byte(notice)), 60)
	http.Redirect(v.w, v.Request, address, http.StatusSeeOther)
	return nil
}

// refuse ends a form that has failed. If the caller can mend it, it draws the form's page again under the reason.
func (v *visit) refuse(err error, page func(*visit) error) error {
	if !isMistake(err) {
		return err
	}
	status, failure := v.office.Explain(v.Request, err)
	v.status, v.problem = status, failure.Said().String()
	return page(v)
}

// download answers with a file to save.
func (v *visit) download(name, mediaType string, data []byte) error {
	v.w.Header().Set("Content-Type", mediaType)
	v.w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	_, _ = v.w.Write(data) // if this fails, the browser has gone
	return nil
}

func (v *visit) setNotice(value string, seconds int) {
	http.SetCookie(v.w, &http.Cookie{Name: noticeCookie, Value: value, Path: "/", MaxAge: seconds,
		HttpOnly: true, SameSite: http.SameSiteStrictMode})
}

func (v *visit) takeNotice() string {
	cookie, err := v.Cookie(noticeCookie)
	if err != nil {
		return ""
	}
	v.setNotice("", -1)
	notice, _ := base64.RawURLEncoding.DecodeString(cookie.Value) // a damaged one is not worth an error
	return string(notice)
}
