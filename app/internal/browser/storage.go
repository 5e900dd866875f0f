//go:build js && wasm

package browser

import (
	"context"
	"syscall/js"

	"gradebook/app/internal/replica"
)

// storage is one account's records in IndexedDB.
type storage struct{ handle js.Value }

// Storage opens an account's records, and returns them with a function that erases them.
// Other tabs' news, "written" or "wiped", goes to heard, which must not wait.
func (Window) Storage(account string, heard func(news string)) (replica.Storage, func(context.Context) error) {
	s := storage{host.Get("Storage").New(account, js.FuncOf(func(_ js.Value, args []js.Value) any {
		heard(args[0].String())
		return nil
	}))}
	return s, s.wipe
}

func span(r replica.Range, value []byte) any {
	return map[string]any{"from": r.From, "until": r.Until, "value": arrayOf(value)}
}

func (s storage) Read(ctx context.Context, ranges []replica.Range) ([]replica.Record, error) {
	spans := make([]any, len(ranges))
	for i, r := range ranges {
		spans[i] = span(r, nil)
	}
	found, err := await(ctx, s.handle.Call("read", spans))
	if err != nil {
		return nil, err
	}
	keys, values := found.Get("keys"), found.Get("values")
	records := make([]replica.Record, keys.Length())
	for i := range records {
		records[i] = replica.Record{Key: keys.Index(i).String(), Value: bytesOf(values.Index(i))}
	}
	return records, nil
}

func (s storage) Write(ctx context.Context, writes []replica.Write) error {
	spans := make([]any, len(writes))
	for i, w := range writes {
		spans[i] = span(w.Range, w.Value)
	}
	_, err := await(ctx, s.handle.Call("write", spans))
	return err
}

func (s storage) wipe(ctx context.Context) error {
	_, err := await(ctx, s.handle.Call("wipe"))
	return err
}
