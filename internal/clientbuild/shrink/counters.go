package shrink

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// Go's tables are full of offsets that count upward, each a number never seen before, among other fields.
// The steps between them repeat. So the data holds the steps, and a start function adds them up again.
//
// A step takes its offset's place, as a word of 32 bits: a marker that no other word has, a counter's number, and how
// far that counter moves. The counters' first values are at address 0, which Go leaves unused.
const (
	wordSize     = 4
	markerShift  = 16
	counterShift = 12
	mostCounters = 1 << (markerShift - counterShift)
	longestStep  = 1<<counterShift - 1
)

// These decide only how well the data compresses.
const (
	smallestOffset, largestOffset = 64, 1 << 24
	// A run ends once it has not grown for this many words.
	longestPause = 2000
	// Runs of more words than this are equally likely to go on.
	provenRun = 200
)

// run is the indexes of some words, each a little greater than the one before.
type run struct{ indexes []int }

func (r *run) last() int { return r.indexes[len(r.indexes)-1] }

// findRuns returns the longest runs in the words.
func findRuns(words []uint32) []*run {
	var all []*run
	seen := map[uint32]bool{}
	open := map[uint32][]*run{} // by their last word, shifted by counterShift
	for i, word := range words {
		if word < smallestOffset || word >= largestOffset {
			continue
		}
		var best *run
		var bestFit float64
		for _, group := range []uint32{word>>counterShift - 1, word >> counterShift} {
			open[group] = slices.DeleteFunc(open[group], func(r *run) bool {
				return i-r.last() > longestPause || words[r.last()]>>counterShift != group
			})
			for _, r := range open[group] {
				if fit := r.fit(word-words[r.last()], seen[word]); fit > bestFit {
					best, bestFit = r, fit
				}
			}
		}
		if best == nil && seen[word] {
			continue
		}
		if best == nil {
			best = &run{}
			all = append(all, best)
		}
		if len(best.indexes) == 0 || words[best.last()]>>counterShift != word>>counterShift {
			open[word>>counterShift] = append(open[word>>counterShift], best)
		}
		seen[word], best.indexes = true, append(best.indexes, i)
	}
	slices.SortStableFunc(all, func(a, b *run) int { return cmp.Compare(len(b.indexes), len(a.indexes)) })
	return all[:min(len(all), mostCounters)]
}

// fit says how likely a word is to be the run's next: the more so, the longer the run and the shorter the step.
func (r *run) fit(step uint32, wordIsRepeated bool) float64 {
	const shortStep = 256
	if step == 0 || step > longestStep || wordIsRepeated && (len(r.indexes) < provenRun/2 || step > shortStep) {
		return 0
	}
	return float64(min(len(r.indexes), provenRun)) / float64(step+8)
}

// storeSteps rewrites memory in place, and returns the function that puts it back. That is nil if nothing was changed.
func storeSteps(memory []byte) *function {
	words := make([]uint32, len(memory)/wordSize)
	var taken [1 << markerShift]bool
	for i := range words {
		words[i] = binary.LittleEndian.Uint32(memory[i*wordSize:])
		taken[words[i]>>markerShift] = true
	}
	const firstMarker = largestOffset >> markerShift // so that no counter looks like a step
	free := slices.Index(taken[firstMarker:], false)
	if free < 0 || len(words) <= mostCounters || slices.Max(words[:mostCounters]) != 0 {
		return nil
	}
	marker := uint32(firstMarker + free)
	for counter, r := range findRuns(words) {
		binary.LittleEndian.PutUint32(memory[counter*wordSize:], words[r.indexes[0]])
		for n, index := range r.indexes[1:] {
			step := words[index] - words[r.indexes[n]]
			word := marker<<markerShift | uint32(counter)<<counterShift | step
			binary.LittleEndian.PutUint32(memory[index*wordSize:], word)
		}
	}
	return addUpSteps(int64(marker), int64(len(words)*wordSize))
}

func addUpSteps(marker, size int64) *function {
	const at, word, counter = 0, 1, 2 // its locals
	get := func(local int64) instruction { return instruction{op: localGet, arg: local} }
	tee := func(local int64) instruction { return instruction{op: localTee, arg: local} }
	constant := func(n int64) instruction { return instruction{op: i32Const, arg: n} }
	aligned, empty := []byte{2}, []byte{noResult}
	load, store := instruction{op: i32Load, fixed: aligned}, instruction{op: i32Store, fixed: aligned}
	return &function{locals: []locals{{3, i32}}, code: []instruction{
		{op: loop, fixed: empty},
		// if word := *at; word>>markerShift == marker
		get(at), load, tee(word), constant(markerShift), {op: i32ShiftRight}, constant(marker), {op: i32Equal},
		{op: ifThen, fixed: empty},
		// counter = (word>>counterShift & (mostCounters-1)) * wordSize
		get(word), constant(counterShift), {op: i32ShiftRight}, constant(mostCounters - 1), {op: i32And},
		constant(wordSize), {op: i32Multiply}, tee(counter),
		// *counter += word & longestStep
		get(counter), load, get(word), constant(longestStep), {op: i32And}, {op: i32Add}, store,
		// *at = *counter
		get(at), get(counter), load, store,
		{op: end},
		// while at += wordSize; at < size
		get(at), constant(wordSize), {op: i32Add}, tee(at), constant(size), {op: i32Less}, {op: brIf},
		{op: end},
		// and clear the counters
		constant(0), constant(0), constant(mostCounters * wordSize), {op: prefixed, fixed: []byte{memoryFill, 0}},
		{op: end},
	}}
}
