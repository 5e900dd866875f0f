package apitest

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gradebook/internal/releasetest"
)

// Go's test cache cannot see what apidiff reads, so these tests run only when asked for, with -count 1.
var compare = flag.Bool("apidiff", false, "compare the public packages with the release's")

const root = "../.."

// breaksIn lists what the module in dir has broken of the released API. Apidiff succeeds whatever it finds.
func breaksIn(t *testing.T, dir string) string {
	t.Helper()
	if !*compare {
		t.Skip(`"make test-api" runs this`)
	}
	if _, err := exec.LookPath("apidiff"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("apidiff is not installed: go install golang.org/x/exp/cmd/apidiff@latest")
	}
	baseline := releasetest.Path(t, "api.zip")
	apidiff := exec.CommandContext(t.Context(), "apidiff", "-m", "-incompatible", baseline, "gradebook")
	var problems bytes.Buffer
	apidiff.Dir, apidiff.Stderr = dir, &problems
	breaks, err := apidiff.Output()
	if err != nil {
		t.Fatalf("apidiff: %v\n%s", err, &problems)
	}
	return string(breaks)
}

func TestThePublicAPIOnlyGrows(t *testing.T) {
	if breaks := breaksIn(t, root); breaks != "" {
		t.Errorf("programs written for the release would break:\n%s", breaks)
	}
}

func TestARenamedMethodAndARemovedPackageAreCaught(t *testing.T) {
	module := t.TempDir()
	model := filepath.Join(module, "shared", "model")
	modelAndItsImports := []string{"shared/model", "internal/booklist", "internal/message", "internal/order"}
	for _, dir := range modelAndItsImports {
		must(t, os.CopyFS(filepath.Join(module, dir), os.DirFS(filepath.Join(root, dir))))
	}
	must(t, os.WriteFile(filepath.Join(module, "go.mod"), []byte("module gradebook\n\ngo 1.26.0\n"), 0o600))
	files, err := filepath.Glob(filepath.Join(model, "*.go"))
	must(t, err)
	for _, file := range files {
		source, err := os.ReadFile(file)
		must(t, err)
		must(t, os.WriteFile(file, bytes.ReplaceAll(source, []byte("IsEmpty"), []byte("IsBlank")), 0o600))
	}

	breaks := breaksIn(t, module)
	for _, want := range []string{"Score.IsEmpty: removed", "gradebook/shared/persist: removed"} {
		if !strings.Contains(breaks, want) {
			t.Errorf("apidiff did not say %q, only:\n%s", want, breaks)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
