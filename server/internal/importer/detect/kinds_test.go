package detect

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gradebook/internal/preview"
)

// TestKindsOfFile reads the small files in testdata/kinds. Each has "== its name" above it, and below it "=> its
// outline", then "? the questions asked" and "! each place that is reported as lost".
func TestKindsOfFile(t *testing.T) {
	paths, err := filepath.Glob("testdata/kinds/*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatalf("found %q, %v", paths, err)
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, section := range strings.Split("\n"+string(content), "\n== ")[1:] {
			name, rest, _ := strings.Cut(section, "\n")
			file, want, _ := strings.Cut(rest, "=> ")
			t.Run(name, func(t *testing.T) {
				if got := account(t, mustRead(t, file, preview.Choices{})); got != strings.TrimSpace(want) {
					t.Errorf("\n got %s\nwant %s", got, want)
				}
			})
		}
	}
}

// account is a source's outline, its questions and what it reports as lost.
func account(t *testing.T, source *Source) string {
	t.Helper()
	text, err := outline(source)
	if err != nil {
		t.Fatal(err)
	}
	for i, q := range source.Report.Questions {
		if i == 0 {
			text += " ?"
		}
		text += " " + q.ID
	}
	for _, skip := range source.Report.Skipped {
		if skip.Lost {
			text += " ! " + skip.Where
		}
	}
	return text
}
