// Package gradebook is the root of the module. It has no API: importing it puts
// the client's source in a binary, which can then compile its own client.
package gradebook

import (
	"embed"

	"gradebook/internal/clientbuild"
)

// Only a file at the root can embed these.
//
//go:embed go.mod go.sum app internal shared
var source embed.FS

func init() { clientbuild.Source = source }
