// Package installtest checks binaries as people install them. "make test" runs it; plain "go test" skips it.
package installtest
