//go:build js && wasm

package browser

import (
	"encoding/json"
	"unicode/utf8"

	"gradebook/internal/message"
)

// mostFormatted bounds how many formatted values a Language remembers.
const mostFormatted = 10_000

// Language is the catalog that web/js/language.js has loaded, with the browser's Intl. It is a say.Language.
// It remembers its answers, since a call into JavaScript costs more than drawing a cell.
type Language struct {
	entries   map[string]string // "" is none
	formatted map[formatting]string
}

type formatting struct {
	style message.Style
	value string
}

// NewLanguage returns the tab's language.
func NewLanguage() *Language {
	return &Language{entries: map[string]string{}, formatted: map[formatting]string{}}
}

// Entry implements message.Language.
func (l *Language) Entry(key string) (wording string, found bool) {
	wording, asked := l.entries[key]
	if !asked {
		wording = host.Call("catalogEntry", key).String()
		l.entries[key] = wording
	}
	return wording, wording != ""
}

// PluralForm implements message.Language.
func (l *Language) PluralForm(count string) string { return l.Format("plural", count) }

// Format implements message.Language.
func (l *Language) Format(style message.Style, value string) string {
	key := formatting{style, value}
	text, known := l.formatted[key]
	if !known {
		if len(l.formatted) >= mostFormatted {
			clear(l.formatted)
		}
		text = host.Call("format", string(style), value).String()
		l.formatted[key] = text
	}
	return text
}

// List implements message.Language.
func (*Language) List(items []string) string { return host.Call("formatList", jsonOf(items)).String() }

// Rank implements say.Language.
func (*Language) Rank(names []string) (ranks []int) {
	_ = json.Unmarshal([]byte(host.Call("rank", jsonOf(names)).String()), &ranks) // the host writes JSON
	return ranks
}

// Decompose implements say.Language.
func (*Language) Decompose(text string) string {
	if utf8.RuneCountInString(text) == len(text) { // ASCII
		return text
	}
	return host.Call("decompose", text).String()
}

// jsonOf passes a list in one call.
func jsonOf(texts []string) string {
	data, _ := json.Marshal(append([]string{}, texts...)) // it holds only text
	return string(data)
}
