// Client builds the WebAssembly client into web/dist, for the server to embed. "make build" runs it.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"

	_ "gradebook" // the client's source
	"gradebook/internal/clientbuild"
)

func main() {
	quick := flag.Bool("quick", false, "compress quickly, not well")
	flag.Parse()
	effort := clientbuild.Best
	if *quick {
		effort = clientbuild.Quick
	}
	if err := clientbuild.Build(context.Background(), "web/dist", effort); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
