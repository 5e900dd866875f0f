package formats

import (
	"archive/zip"
	"bytes"
	"path"
	"strings"

	"gradebook/internal/message"
	"gradebook/server/internal/bounded"
)

var errTooManyParts = message.Error("the zip file has more than the limit of {{limit}} parts", maxParts)

// readZip reads a workbook, which is a zip of XML, or else each CSV file in the zip.
func readZip(data []byte) ([]Table, error) {
	// Opening an archive lists its parts, at 250 bytes each. A stored file may have their signature in it too.
	if bytes.Count(data, []byte("PK\x01\x02")) > 10*maxParts {
		return nil, errTooManyParts
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, message.Error("the workbook or zip file is damaged or incomplete: {{cause}}", err)
	}
	if err := checkUnzipped(archive.File); err != nil {
		return nil, err
	}
	switch files := partsOf(archive.File); {
	case files.has("[Content_Types].xml"):
		return readXLSX(files)
	case files.has(odsContent), files.has(odsManifest):
		return readODS(files)
	}
	return readCSVFiles(archive.File)
}

func readCSVFiles(files []*zip.File) ([]Table, error) {
	var tables []Table
	used := &budget{}
	for _, file := range files {
		name := path.Base(strings.ReplaceAll(file.Name, `\`, "/"))
		if !strings.EqualFold(path.Ext(name), ".csv") || strings.HasPrefix(name, ".") {
			continue
		}
		t, err := readZipped(file, used)
		if err != nil {
			return nil, message.Error("{{place}}: {{cause}}", name, err)
		}
		t.Name = name
		tables = append(tables, t)
	}
	if len(tables) == 0 {
		return nil, message.Error("the file is not an .xlsx or .ods workbook, or a zip of CSV files: " +
			"if it is from Numbers, export it as .xlsx or CSV and try again")
	}
	return tables, nil
}

// checkUnzipped can trust the declared sizes: archive/zip stops at a part that outgrows its own.
func checkUnzipped(files []*zip.File) error {
	if len(files) > maxParts {
		return errTooManyParts
	}
	left := uint64(maxUnzipped)
	for _, file := range files {
		if file.UncompressedSize64 > left {
			return message.Error("unzipped, the file is larger than the limit of {{limit}} MB", maxUnzipped>>20)
		}
		left -= file.UncompressedSize64
	}
	return nil
}

func readZipped(file *zip.File, used *budget) (Table, error) {
	reader, err := file.Open()
	if err != nil {
		return Table{}, message.Error("unzip: {{cause}}", err)
	}
	defer func() { _ = reader.Close() }()
	data, err := bounded.ReadAll(reader, int64(file.UncompressedSize64), maxUnzipped)
	if err != nil {
		return Table{}, message.Error("unzip: {{cause}}", err)
	}
	return readText(data, used)
}
