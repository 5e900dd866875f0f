package sqlsource_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"gradebook/shared/persist"
	"gradebook/shared/persist/sqlsource"
)

func ExampleOpen() {
	type Note struct {
		ID   int `persist:",key,generated"`
		Text string
	}
	dir, _ := os.MkdirTemp("", "notes")
	defer func() { _ = os.RemoveAll(dir) }()

	// A postgres:// address would do as well as a path.
	source, err := sqlsource.Open(filepath.Join(dir, "notes.db"), persist.MustDictionary(Note{}), sqlsource.Options{})
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	fmt.Println(errors.Join(
		source.CreateTables(ctx),
		source.Update(ctx, func(tx persist.Tx) error { return persist.Of[Note](tx).Add(Note{Text: "Buy chalk"}) }),
		source.View(ctx, func(tx persist.Tx) error {
			fmt.Println(persist.Of[Note](tx).All())
			return nil
		}),
		source.Close()))
	// Output:
	// [{1 Buy chalk}] <nil>
	// <nil>
}
