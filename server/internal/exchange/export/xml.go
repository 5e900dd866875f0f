package export

import (
	"bytes"

	"gradebook/internal/ledger"
	"gradebook/shared/persist/xmldump"
)

func (w *writer) xml() error {
	var out bytes.Buffer
	err := xmldump.Write(&out, w.book.Course.ID, ledger.Objects(w.book))
	w.Data = out.Bytes()
	return err
}
