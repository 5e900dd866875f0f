package clientbuild

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"testing/fstest"
)

const panicsOnLineFour = `package main

func main() {
	panic("on purpose")
}
`

const runInNode = `
	require("./wasm_exec.js");
	const go = new Go();
	WebAssembly.instantiate(require("fs").readFileSync("app.wasm"), go.importObject)
		.then(({ instance }) => go.run(instance));`

// compileAndRun does as every build does, a release's too, short of compression.
func compileAndRun(t *testing.T, program []byte) (output []byte, err error) {
	t.Helper()
	if _, err := exec.LookPath("node"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("Node is not installed, so the compiled client cannot be run")
	}
	wasm, glue, err := compile(t.Context(), fstest.MapFS{
		"go.mod":      {Data: []byte("module gradebook\n\ngo 1.26\n")},
		"app/main.go": {Data: program},
	})
	if err != nil {
		t.Fatal(err)
	}
	node := exec.CommandContext(t.Context(), "node", "-e", runInNode)
	node.Dir = t.TempDir()
	write := func(name string, content []byte) error {
		return os.WriteFile(filepath.Join(node.Dir, name), content, 0o600)
	}
	if err := errors.Join(write("app.wasm", wasm), write("wasm_exec.js", glue)); err != nil {
		t.Fatal(err)
	}
	return node.CombinedOutput()
}

func TestAPanicInTheClientNamesItsFileAndLine(t *testing.T) {
	trace, err := compileAndRun(t, []byte(panicsOnLineFour))
	if !bytes.Contains(trace, []byte("gradebook/app/main.go:4")) {
		t.Errorf("the program ended (%v) with:\n%s", err, trace)
	}
}

func TestAShrunkProgramDoesWhatANativeOneDoes(t *testing.T) {
	const workout = "testdata/workout/main.go"
	program, err := os.ReadFile(workout)
	if err != nil {
		t.Fatal(err)
	}
	want, err := exec.CommandContext(t.Context(), "go", "run", workout).Output()
	if err != nil {
		t.Fatal(err)
	}
	if got, err := compileAndRun(t, program); err != nil || !bytes.Equal(got, want) {
		t.Errorf("the program ended (%v) with:\n%s\nwant:\n%s", err, got, want)
	}
}
