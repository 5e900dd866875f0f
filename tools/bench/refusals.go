package main

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"gradebook/internal/preview"
	"gradebook/internal/protocol"
)

// refusal is a request made of one piece over and over, up to the largest size that its route reads.
type refusal struct {
	name, path        string
	start, piece, end string
	largest           int
	// zipAs, if set, names the part of a zip file that it is sent as.
	zipAs string
}

const (
	courseFileStart = `{"format":"gradebook-course","version":1,`
	pushPath        = "/batches"
	filePath        = "/import-preview"
	largestUnzipped = 32 << 20
)

var refusals = []refusal{
	{"Empty batches", pushPath, `{"batches":[`, `{},`, `{}]}`, protocol.MaxPushBytes, ""},
	{"Empty ops", pushPath, `{"batches":[{"ops":[`, `{},`, `{}]}]}`, protocol.MaxPushBytes, ""},
	{"Fields of one op", pushPath, `{"batches":[{"ops":[{"set":{`, `"a":1,`, `"a":1}}]}]}`, protocol.MaxPushBytes, ""},
	{"A course file's students", filePath, courseFileStart + `"students":[`, `{},`, `{}]}`,
		preview.MaxCourseFileSize, ""},
	{"A course file's scores", filePath, courseFileStart + `"scores":[`, `{},`, `{}]}`,
		preview.MaxCourseFileSize, ""},
	{"A CSV file's rows", filePath, "Name,Quiz\n", "A,1\n", "", preview.MaxFileSize, ""},
	{"A workbook's styles", filePath, "<document><automatic-styles>",
		`<style><table-properties display="false"/></style>`, "</automatic-styles></document>",
		largestUnzipped, "content.xml"},
	{"OneRoster's users", filePath, "sourcedId,role\n", "u,student\n", "", largestUnzipped, "users.csv"},
}

func (r refusal) body(size int) (string, error) {
	const room = 100 // for the start and the end
	body := r.start + strings.Repeat(r.piece, (size-room)/len(r.piece)) + r.end
	if r.zipAs == "" {
		return body, nil
	}
	var zipped strings.Builder
	archive := zip.NewWriter(&zipped)
	part, err := archive.Create(r.zipAs)
	if err != nil {
		return "", err
	}
	_, err = io.WriteString(part, body)
	err = errors.Join(err, archive.Close())
	return zipped.String(), err
}

func measureRefusals(b *bench) error {
	s, err := b.serveSQLite()
	if err != nil {
		return err
	}
	staff, err := hire(s, 1)
	if err != nil {
		return err
	}
	if _, err := s.peakMB(); errors.Is(err, errNoMetric) {
		figure("SKIPPED", "%v", err)
		return nil
	}
	worst := 0.0
	for _, r := range refusals {
		var figures []string
		for _, size := range []int{8 << 20, r.largest} {
			if s, err = b.restart(s, staff); err != nil {
				return err
			}
			peak, err := r.peak(s, staff[0], size)
			if err != nil {
				return err
			}
			worst, figures = max(worst, peak), append(figures, fmt.Sprintf("%.0f MB for %d MB", peak, size>>20))
		}
		figure(r.name, "%s", strings.Join(figures, "; "))
	}
	verdict(worst < 200, "under 200 MB", "%.0f MB", worst)
	return nil
}

func (r refusal) peak(s *server, c *client, size int) (float64, error) {
	body, err := r.body(size)
	if err != nil {
		return 0, err
	}
	status, answer, err := c.send(http.MethodPost, r.path, body)
	if err != nil {
		return 0, err
	}
	if status != http.StatusRequestEntityTooLarge && status != http.StatusUnprocessableEntity {
		return 0, fmt.Errorf("%s: the answer was %d %.200s", r.name, status, answer)
	}
	return s.peakMB()
}
