package gpa_test

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"gradebook/internal/gpa"
	"gradebook/shared/model"
)

func TestOnlyThePresetsHavePointsWithoutSayingSo(t *testing.T) {
	moved := model.DefaultScale()
	moved[0].Min++
	for want, scale := range map[string]model.Scale{
		"4 3 2 1 0": model.DefaultScale(),
		"4 4 3.7 3.3 3 2.7 2.3 2 1.7 1.3 1 0.7 0": gpa.PlusMinus(),
		"": moved,
	} {
		var points []string
		for _, band := range scale {
			points = append(points, gpa.Points(model.Course{Scale: scale}, band.Letter).String())
		}
		if got := strings.TrimSpace(strings.Join(points, " ")); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if scale[0].GradePoints.Valid {
			t.Error("the course's own scale was changed")
		}
	}
}

func TestTheMeanIsRoundedOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		var mean gpa.Mean
		var sum, total int64
		step := []int64{1, 50, 2500}[random.IntN(3)] // coarse ones give exact halves
		for range 1 + random.IntN(4) {
			points, credits := step*random.Int64N(50_000/step), step*(1+random.Int64N(4))
			mean.Add(model.Decimal(points), model.Decimal(credits))
			sum, total = sum+points*credits, total+credits
		}
		want := big.NewRat(sum, total*int64(model.One)).FloatString(2)
		if got := mean.Rounded().Decimal.Padded(2); got != want {
			t.Fatalf("%d over %d: got %s, want %s", sum, total, got, want)
		}
	}
}
