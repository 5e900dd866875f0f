// Package clientbuild compiles the WebAssembly client from the source that the binary carries.
package clientbuild

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/andybalholm/brotli"

	"gradebook/internal/clientbuild/shrink"
)

// Source is the module's files that the client is made from. Importing the module's root sets it.
var Source fs.FS

// ChecksumFile holds the Checksum of the source that a built client came from. It is written last.
const ChecksumFile = "source.sum"

// How hard to compress with brotli: Best takes about half a minute, and Quick a second.
const (
	Best  = brotli.BestCompression
	Quick = 5
)

// notInlined are the packages in which inlining costs more in download than it earns in speed.
// They are patterns, so a new package of the client's needs no entry.
var notInlined = []string{
	"gradebook/app/...", "gradebook/internal/...", "gradebook/shared/persist", "maragu.dev/...",
	"bytes", "context", "crypto/...", "encoding/...", "errors", "fmt", "io/...", "maps", "math/big", "os",
	"reflect", "slices", "sort", "strconv", "strings", "sync", "syscall/...", "time", "unicode/...",
	"internal/bisect", "internal/fmtsort", "internal/reflectlite", "internal/strconv", "internal/sync",
}

// smallerStill has the compiler, in those packages, leave out the code that tries a slice on the stack first,
// and shorten the names that it makes up for generic code. Another release of Go may not know these flags.
const smallerStill = "-d=variablemakehash=qn,maxshapelen=64"

// Checksum identifies the source, tests aside.
func Checksum() (string, error) {
	hash := sha256.New()
	err := fs.WalkDir(Source, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasSuffix(name, "_test.go") {
			return err
		}
		content, err := fs.ReadFile(Source, name)
		hash.Write(fmt.Appendf(nil, "%s %d\n%s", name, len(content), content))
		return err
	})
	return hex.EncodeToString(hash.Sum(nil)[:12]), err
}

// Build writes the client, compressed both ways, and the toolchain's wasm_exec.js into a folder.
func Build(ctx context.Context, folder string, effort int) error {
	checksum, err := Checksum()
	if err != nil {
		return err
	}
	wasm, glue, err := compile(ctx, Source)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	gzipped, brotlied, err := compress(wasm, effort)
	if err != nil {
		return err
	}
	files := []struct {
		name    string
		content []byte
	}{
		{"app.wasm.gz", gzipped},
		{"app.wasm.br", brotlied},
		{"wasm_exec.js", glue},
		{ChecksumFile, []byte(checksum)},
	}
	for _, file := range files {
		if err := replace(filepath.Join(folder, file.name), file.content); err != nil {
			return err
		}
	}
	return nil
}

func compress(wasm []byte, effort int) (gzipped, brotlied []byte, err error) {
	var gz, br bytes.Buffer
	gzipWriter, err := gzip.NewWriterLevel(&gz, min(effort, gzip.BestCompression))
	if err != nil {
		return nil, nil, err
	}
	brotliWriter := brotli.NewWriterOptions(&br, brotli.WriterOptions{Quality: effort, LGWin: 24})
	for _, compressor := range []io.WriteCloser{gzipWriter, brotliWriter} {
		if _, err := compressor.Write(wasm); err != nil {
			return nil, nil, err
		}
		if err := compressor.Close(); err != nil {
			return nil, nil, err
		}
	}
	return gz.Bytes(), br.Bytes(), nil
}

// replace never leaves half a file, since another server may be reading the same cache.
func replace(name string, content []byte) error {
	partial := filepath.Join(filepath.Dir(name), fmt.Sprintf(".partial-%d", os.Getpid()))
	if err := os.WriteFile(partial, content, 0o644); err != nil {
		return err
	}
	return os.Rename(partial, name)
}

// compile builds the module's ./app, and returns it with the JavaScript that the toolchain needs to run it.
func compile(ctx context.Context, source fs.FS) (wasm, glue []byte, err error) {
	work, err := os.MkdirTemp("", "gradebook-client-")
	if err != nil {
		return nil, nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(work)) }()
	if err := os.CopyFS(work, source); err != nil {
		return nil, nil, err
	}
	version, err := goTool(ctx, work, "env", "GOVERSION")
	if err != nil {
		return nil, nil, err
	}
	small := "-l"
	if shrink.Knows(version) {
		small += " " + smallerStill
	}
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", "app.wasm"}
	for _, pattern := range notInlined {
		args = append(args, "-gcflags="+pattern+"="+small)
	}
	if _, err := goTool(ctx, work, append(args, "./app")...); err != nil {
		return nil, nil, err
	}
	root, err := goTool(ctx, work, "env", "GOROOT")
	if err != nil {
		return nil, nil, err
	}
	if wasm, err = os.ReadFile(filepath.Join(work, "app.wasm")); err != nil {
		return nil, nil, err
	}
	if wasm, err = shrink.Module(wasm, version); err != nil {
		return nil, nil, err
	}
	glue, err = os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	return wasm, glue, err
}

func goTool(ctx context.Context, folder string, args ...string) (string, error) {
	var complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Stderr = folder, &complaints
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off")
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &complaints)
	}
	return strings.TrimSpace(string(output)), nil
}
