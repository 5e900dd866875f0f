//go:build js && wasm

// The client, which runs in the browser as WebAssembly.
package main

import (
	"runtime"
	"runtime/debug"
	"time"

	"gradebook/app/internal/browser"
	"gradebook/app/internal/say"
	"gradebook/app/internal/shell"
	"gradebook/app/internal/site"
)

// collectSeldom spends memory to save time, since the collector shares the page's one thread.
// It has no need to run at all while a large course opens.
func collectSeldom() {
	const whileOpening, afterwards, opening = 1000, 300, 2 * time.Second
	debug.SetGCPercent(whileOpening)
	go func() {
		time.Sleep(opening)
		ballast := make([]byte, 8<<20) // which spaces collections out while there is little else in memory
		defer runtime.KeepAlive(ballast)
		debug.SetGCPercent(afterwards)
		select {}
	}()
}

func main() {
	collectSeldom()
	var window browser.Window
	say.Use(browser.NewLanguage())
	window.Mount(shell.Start(window, site.Gradebook()))
	select {}
}
