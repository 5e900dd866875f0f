package persisttest

import (
	"errors"
	"fmt"
	"testing"

	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Benchmark times a transaction of each common sort on an empty Source, which it
// fills with a course of 30 students and 40 assignments.
func Benchmark(b *testing.B, source persist.Source, course string) {
	must := func(b *testing.B, err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	must(b, source.Update(b.Context(), func(tx persist.Tx) error {
		err := Seed(tx, course)
		for a := range 40 {
			err = errors.Join(err, assignments(tx).Save(model.Assignment{ID: fmt.Sprint("a", a), Name: "Work", Points: 10 * model.One}))
			for s := range 30 {
				err = errors.Join(err, students(tx).Save(model.Student{ID: fmt.Sprint("s", s), Name: "Someone"}),
					scores(tx).Save(score(fmt.Sprint("a", a, ":s", s), 7)))
			}
		}
		return err
	}))
	b.Run("Retrieve", func(b *testing.B) {
		for b.Loop() {
			must(b, source.View(b.Context(), func(tx persist.Tx) error {
				_, err := scores(tx).Retrieve("a7:s7")
				return err
			}))
		}
	})
	b.Run("RetrieveSet", func(b *testing.B) {
		for b.Loop() {
			must(b, source.View(b.Context(), func(tx persist.Tx) error {
				_, err := scores(tx).Find(persist.Where("assignment", persist.Equal, "a7"), persist.Order{Field: "student"})
				return err
			}))
		}
	})
	b.Run("Save", func(b *testing.B) {
		for points := model.Decimal(0); b.Loop(); points = (points + 1) % 10 {
			must(b, source.Update(b.Context(), func(tx persist.Tx) error { return scores(tx).Save(score("a7:s7", points)) }))
		}
	})
}
