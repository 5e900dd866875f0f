// Bench measures a built gradebook on loopback, and prints each figure beside its
// baseline from the same run. A missed target is reported and is not an error.
// docs/performance.md describes the method.
//
//	go run ./tools/bench [-row NAME] [-profile FILE]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"gradebook/tools/internal/launch"
)

// timeLimit ends a run on a machine too slow to finish it.
const timeLimit = 600 * time.Second

type row struct {
	name, title string
	measure     func(*bench) error
}

var rows = []row{
	{"edits", "50 teachers, each saving one score after another", measureEdits},
	{"growth", "The same with ten times the stored data", measureGrowth},
	{"drain", "10,000 offline edits", measureDrain},
	{"sockets", "5,000 idle websockets", measureSockets},
	{"conflicts", "300 conflicts, in a class of 500 and of 5,000", measureConflicts},
	{"reports", "One edit in a class of 300, with families' reports open", measureReports},
	{"school", "A school of 2,000 students in 400 classes, and one a tenth of that", measureSchool},
	{"outcomes", "Pruning the outcomes of old batches", measureOutcomes},
	{"refusals", "Refusing requests and files that are past a limit", measureRefusals},
	{"large", "One large change, while a teacher saves to another course", measureLarge},
	{"reload", "Reloading, exporting and importing a large course", measureReload},
	{"sources", "One transaction through a Source, on a course of 1,200 scores", measureSources},
	{"postgres", "50 teachers on PostgreSQL", measurePostgres},
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() error {
	var names []string
	for _, r := range rows {
		names = append(names, r.name)
	}
	only := flag.String("row", "", "run only this row: "+strings.Join(names, ", "))
	binary := flag.String("binary", "bin/gradebook", "the program to measure")
	profile := flag.String("profile", "",
		"with -row edits, write the server's CPU profile under that load to this `FILE`")
	flag.Parse()
	if *only != "" && !slices.Contains(names, *only) {
		return fmt.Errorf("there is no row %q; choose from %s", *only, strings.Join(names, ", "))
	}
	path, err := filepath.Abs(*binary)
	if err != nil {
		return err
	}
	if _, err := os.Stat(path); err != nil {
		return fmt.Errorf("%w; run make build first", err)
	}
	platform := runtime.GOOS + "/" + runtime.GOARCH
	fmt.Printf("The server, on %s with %d cores that the load shares\n", platform, runtime.NumCPU())
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	ctx, cancel := context.WithTimeoutCause(ctx, timeLimit, fmt.Errorf("not finished after %v", timeLimit))
	defer cancel()
	for _, r := range rows {
		if *only == "" || *only == r.name {
			b := &bench{program: launch.Program{Binary: path}, profile: *profile}
			if err := r.run(ctx, b); err != nil {
				return fmt.Errorf("%s: %w", r.name, err)
			}
		}
	}
	return nil
}

func (r row) run(ctx context.Context, b *bench) error {
	fmt.Printf("\n%s (-row %s)\n", r.title, r.name)
	done := make(chan error, 1)
	go func() { done <- r.measure(b) }()
	select {
	case err := <-done:
		return errors.Join(err, b.cleanUp())
	case <-ctx.Done():
		return errors.Join(context.Cause(ctx), b.cleanUp())
	}
}
