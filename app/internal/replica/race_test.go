//go:build race

package replica_test

// The simulation has one goroutine, so the race detector has little to find in it, and makes it ten times slower.
func init() { defaultSeeds = 10 }
