//go:build js && wasm

// The client, which runs in the browser as WebAssembly.
package main

import (
	"runtime/debug"

	"gradebook/app/internal/browser"
	"gradebook/app/internal/view"
)

func main() {
	// The collector shares the page's one thread, so it is worth memory to run it less often.
	debug.SetGCPercent(300)
	var window browser.Window
	window.Mount(view.Start(window))
	select {}
}
