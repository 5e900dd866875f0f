package main

import (
	"cmp"
	"runtime/debug"
)

// version is set by the Makefile.
var version string

// buildName names this build: its release or commit, and the Go that made it.
func buildName() string {
	info, found := debug.ReadBuildInfo()
	if !found {
		return cmp.Or(version, "unknown")
	}
	return cmp.Or(version, info.Main.Version) + " (" + info.GoVersion + ")"
}
