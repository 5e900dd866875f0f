package store

import (
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

// CourseSummary is a row of the view over the courses that are not archived.
type CourseSummary struct {
	_ struct{} `persist:",view"`
	protocol.OverviewRow
}

// Settings holds the school's settings.
type Settings struct {
	Root string `persist:",key"`
	protocol.SchoolSettings
}

// SchoolSettings is the way to the one Settings.
var SchoolSettings = persist.Root[Settings]{Name: "school"}
