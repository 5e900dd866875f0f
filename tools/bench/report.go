package main

import (
	"fmt"
	"slices"
)

func figure(label, format string, values ...any) {
	fmt.Printf("  %-34s%s\n", label, fmt.Sprintf(format, values...))
}

func verdict(met bool, target, format string, values ...any) {
	outcome := "MISSED"
	if met {
		outcome = "met"
	}
	figure("Target: "+target, "%s: %s", outcome, fmt.Sprintf(format, values...))
}

// samples are one figure from several rounds.
type samples []float64

func (s samples) median() float64 { return slices.Sorted(slices.Values(s))[len(s)/2] }

// percentOf compares round with round, since neighbours in time met much the same machine.
func (s samples) percentOf(baseline samples) float64 {
	shares := make(samples, len(s))
	for i := range s {
		shares[i] = 100 * s[i] / baseline[i]
	}
	return shares.median()
}

// format gives the median and the range, each in the verb's form.
func (s samples) format(verb, unit string) string {
	return fmt.Sprintf(verb+" %s ("+verb+" to "+verb+")", s.median(), unit, slices.Min(s), slices.Max(s))
}
