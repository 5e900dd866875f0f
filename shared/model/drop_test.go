package model

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// bruteForce tries every set of count items, as the grading rules describe it.
func bruteForce(items []candidate, fixed tally, count, direction int) []candidate {
	var best []candidate
	var bestRatio *big.Rat
	anyPossible := fixed.plusAll(items).possible > 0
	for mask := range uint(1) << len(items) {
		if bits.OnesCount(mask) != count {
			continue
		}
		var set []candidate
		for i, item := range items {
			if mask&(1<<i) != 0 {
				set = append(set, item)
			}
		}
		sum := fixed.plusAll(set)
		if anyPossible && sum.possible == 0 {
			continue
		}
		ratio := big.NewRat(int64(sum.score)*int64(direction), int64(max(sum.possible, 1)))
		if best == nil || ratio.Cmp(bestRatio) > 0 ||
			ratio.Cmp(bestRatio) == 0 && slices.Compare(indexes(set), indexes(best)) < 0 {
			best, bestRatio = set, ratio
		}
	}
	return best
}

func indexes(items []candidate) []int {
	var list []int
	for _, item := range items {
		list = append(list, item.index)
	}
	slices.Sort(list)
	return list
}

func TestDropSearchMatchesBruteForce(t *testing.T) {
	for seed := range uint64(4000) {
		random := rand.New(rand.NewPCG(seed, 0))
		// Tiny ranges make ties and zero-point items common; the largest overflows 64-bit products.
		size := []int64{3, 20, int64(MaxDecimal)}[seed%3]
		draw := func() tally {
			return tally{Decimal(random.Int64N(size) - size/8), Decimal(random.Int64N(size) * min(random.Int64N(4), 1))}
		}
		items := make([]candidate, 1+random.IntN(8))
		for i := range items {
			items[i] = candidate{tally: draw(), index: i}
		}
		var fixed tally
		if random.IntN(3) == 0 {
			fixed = draw()
		}
		lowest, highest := random.IntN(5), random.IntN(4)

		want := bruteForce(items, fixed, max(len(items)-lowest, 1), +1)
		if highest < len(want) {
			want = bruteForce(want, fixed, len(want)-highest, -1)
		}
		got, _, _ := applyDrops(slices.Clone(items), fixed, lowest, highest)
		if !slices.Equal(indexes(got), indexes(want)) {
			t.Fatalf("seed %d: dropping %d and %d of %v beside %v kept %v, want %v",
				seed, lowest, highest, items, fixed, indexes(got), indexes(want))
		}
	}
}

func BenchmarkDropTenOfSixty(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	items := make([]candidate, 60)
	for i := range items {
		possible := 1 + random.Int64N(100)
		items[i] = candidate{tally: tally{Decimal(random.Int64N(possible)), Decimal(possible)}, index: i}
	}
	for b.Loop() {
		applyDrops(slices.Clone(items), tally{}, 10, 0)
	}
}
