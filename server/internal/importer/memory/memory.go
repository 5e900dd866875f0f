// Package memory keeps the choices that a person made in importing a file, for the next file of that layout.
//
// They are kept in the course's External, so colleagues and the command line have them too. Nothing
// there quotes the file: headers, sheets and questions go by digests, and rows are not kept at all.
package memory

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

const (
	mostLayouts = 8
	mostHeaders = 40

	ofColumns = "columns"
	ofSheets  = "sheets"
)

// layout is what is remembered about files with much the same headers. It is stored as JSON.
type layout struct {
	// Turn is higher for a layout whose choices changed more lately.
	Turn int `json:"turn"`
	// Of is ofColumns or ofSheets.
	Of string `json:"of"`
	// Headers are those of the first columns, or else the names of a workbook's sheets.
	Headers []string `json:"headers"`
	// Sheet is set only for a layout of sheets, which has no other choices.
	Sheet string `json:"sheet,omitzero"`
	// Roles go by header, Work by header and title, and Answers by question and header.
	Roles   map[string]preview.Role `json:"roles,omitzero"`
	Work    map[string]string       `json:"work,omitzero"`
	Answers map[string]string       `json:"answers,omitzero"`
}

func (l layout) isEmpty() bool { return l.Sheet == "" && len(l.Roles)+len(l.Work)+len(l.Answers) == 0 }

func digest(parts ...string) string {
	sum := sha256.Sum256([]byte(strings.ToLower(strings.Join(parts, "\x00"))))
	return hex.EncodeToString(sum[:5])
}

// layouts returns those that the course keeps, by their keys.
func layouts(kept model.External) map[string]layout {
	all := map[string]layout{}
	for key, value := range kept {
		var l layout
		if strings.HasPrefix(key, external.ImportLayout) && json.Unmarshal([]byte(value), &l) == nil {
			all[key] = l
		}
	}
	return all
}

// find returns the layout with more than half of its headers in the file, for a sheet gains columns as the
// weeks go by. If there is none, it returns an empty one and the key to keep that under.
func find(kept model.External, of string, headers []string) (key string, found layout) {
	headers = headers[:min(len(headers), mostHeaders)]
	key, found = external.ImportLayout+digest(append([]string{of}, headers...)...), layout{}
	all, best := layouts(kept), 50
	for _, candidate := range slices.Sorted(maps.Keys(all)) {
		l, shared := all[candidate], 0
		for _, header := range l.Headers {
			if slices.Contains(headers, header) {
				shared++
			}
		}
		if percent := 100 * shared / max(len(l.Headers), 1); l.Of == of && percent > best {
			key, found, best = candidate, l, percent
		}
	}
	found.Of, found.Headers = of, headers
	return key, found
}

// keep stores a layout, if its choices have changed, in place of the oldest if need be.
func keep(course *model.Course, key string, l layout) {
	all := layouts(course.External)
	old := all[key]
	if l.Sheet == old.Sheet && maps.Equal(l.Roles, old.Roles) && maps.Equal(l.Work, old.Work) &&
		maps.Equal(l.Answers, old.Answers) {
		return
	}
	changed := *course
	changed.External = maps.Clone(course.External)
	delete(changed.External, key)
	delete(all, key)
	if !l.isEmpty() {
		oldestFirst := slices.SortedFunc(maps.Keys(all), func(a, b string) int { return all[a].Turn - all[b].Turn })
		for _, other := range oldestFirst[:max(0, len(all)+1-mostLayouts)] {
			delete(changed.External, other)
		}
		for _, other := range all {
			l.Turn = max(l.Turn, other.Turn+1)
		}
		encoded, _ := json.Marshal(l) // it holds only text and numbers
		external.Set(&changed.External, key, string(encoded))
	}
	if changed.Validate() != nil { // too many choices to keep, and those before them are out of date
		delete(changed.External, key)
	}
	if course.External = changed.External; len(course.External) == 0 {
		course.External = nil
	}
}
