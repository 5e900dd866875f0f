package importer

import (
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/formats"
)

// ReadSchool reads a whole school's students and classes from a sheet or a OneRoster package.
func ReadSchool(data []byte) (*detect.School, error) {
	content, err := formats.Read(data)
	if err != nil {
		return nil, err
	}
	return detect.ReadSchool(content)
}
