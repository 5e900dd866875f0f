// Package qr draws the QR codes on slips.
package qr

import (
	"fmt"
	"strings"

	"github.com/skip2/go-qrcode"

	"gradebook/internal/protocol"
)

// ForCode leads to the page at the address with an access code filled in. The code is
// in the fragment, which browsers never send, so that no log holds it.
func ForCode(address, code string) (protocol.QR, error) { return draw(address + "#" + code) }

// draw draws each run of dark squares as one rectangle.
func draw(text string) (protocol.QR, error) {
	code, err := qrcode.New(text, qrcode.Medium)
	if err != nil {
		return protocol.QR{}, fmt.Errorf("draw a QR code: %w", err)
	}
	var path strings.Builder
	rows := code.Bitmap()
	for y, row := range rows {
		for x := 0; x < len(row); x++ {
			start := x
			for x < len(row) && row[x] {
				x++
			}
			if x > start {
				fmt.Fprintf(&path, "M%d %dH%dv1H%dz", start, y, x, start)
			}
		}
	}
	return protocol.QR{Size: len(rows), Path: path.String()}, nil
}
