// Package formats is the first stage of an import: from bytes to tables. It reads delimited text, Excel and
// OpenDocument workbooks and zipped CSV files, however they were saved, into rows of trimmed text, and leaves their
// meaning to package detect. Each format has a file here, and a case in Read.
package formats

import (
	"bytes"

	"gradebook/internal/message"
	"gradebook/internal/preview"
)

// Content is what a file holds: one or more tables, or else a course.
type Content struct {
	Tables []Table
	Course *CourseFile
}

// Read judges a file's format by its content, and reads it. An error is fit to show to a teacher.
func Read(data []byte) (content Content, err error) {
	if err := preview.CheckSize(data); err != nil {
		return Content{}, err
	}
	switch {
	case looksLikeJSON(data):
		content.Course, err = readCourseFile(data)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		content.Tables, err = readZip(data)
	default:
		content.Tables, err = readTextFile(data)
	}
	return content, err
}

// refuseOtherKinds says what to do with the formats that people try and that cannot be read.
func refuseOtherKinds(data []byte) error {
	start := bytes.ToLower(bytes.TrimLeft(data[:min(len(data), 64)], "\ufeff \r\n"))
	switch {
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return message.Error("this is an old-style or password-protected Excel workbook: " +
			"without a password, save it as .xlsx, .ods or CSV and try again")
	case bytes.HasPrefix(start, []byte("%pdf")):
		return message.Error("this is a PDF: download the grades as .xlsx, .ods or CSV instead")
	}
	for _, tag := range []string{"<!doctype", "<html", "<?xml", "<table"} {
		if bytes.HasPrefix(start, []byte(tag)) {
			return message.Error("this is a web page or XML: " +
				"open it in a spreadsheet, save it as .xlsx, .ods or CSV and try again")
		}
	}
	return nil
}
