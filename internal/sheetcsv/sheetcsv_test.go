package sheetcsv

import (
	"strings"
	"testing"
)

func TestTableKeepsASpreadsheetFromRunningOrShorteningText(t *testing.T) {
	for cell, want := range map[string]string{
		"-2.5":         "-2.5",
		"-2,5":         `"'-2,5"`,
		"-2+3":         "'-2+3",
		"=1+1":         "'=1+1",
		"007":          "'007",
		"123456789012": "'123456789012",
		"a;b":          `"a;b"`,
		"a\n=1+1":      "\"a\n'=1+1\"",
		"a\r\n\r\n @b": "\"a\r\n\r\n' @b\"",
		"a\r+1;-1":     "\"a\r'+1;'-1\"",
		"a\u2028=1":    "a\u2028'=1",
		"a\n\"=1":      "\"a\n'\"\"=1\"",
		`say "hi"`:     `"say ""hi"""`,
	} {
		if got := string(Table([][]string{{cell}})); got != "\ufeff"+want+"\r\n" {
			t.Errorf("%q is written %q, want %q", cell, got, want)
		}
	}
}

func TestUnguardUndoesGuard(t *testing.T) {
	texts := []string{""}
	for i := 0; len(texts[i]) < 5; i++ { // every short text of the characters that matter
		for _, r := range "a'= \"\n\r\t" {
			texts = append(texts, texts[i]+string(r))
		}
	}
	for _, text := range append(texts, "'007", "'007\n'007", "a\u2028'=\xff") {
		if got := Unguard(Guard(text)); got != text {
			t.Errorf("%q comes back as %q", text, got)
		}
	}
}

func TestFileName(t *testing.T) {
	for title, want := range map[string]string{
		"../Biology: 7b?":       "Biology 7b.csv",
		" / ":                   "grades.csv",
		strings.Repeat("é", 70): strings.Repeat("é", 60) + ".csv",
	} {
		if got := FileName(title, ".csv"); got != want {
			t.Errorf("%q: got %q, want %q", title, got, want)
		}
	}
}
