package main

import (
	"errors"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gradebook/internal/ledger"
	"gradebook/server/internal/exporter"
	"gradebook/shared/model"
	"gradebook/shared/persist/xmldump"
)

// fileWriter holds the flags that say what file to write, and where.
type fileWriter struct {
	exporter.Options
	output string
	append bool
}

func writeFlags(cmd *cobra.Command) *fileWriter {
	w := &fileWriter{}
	flags := cmd.Flags()
	flags.StringVar(&w.Format, "format", "course", "the `FORMAT` to write: "+strings.Join(exporter.Formats(), ", "))
	flags.StringVar(&w.Assignment, "assignment", "", "write only the assignment with this `NAME` or id")
	flags.BoolVar(&w.Adjusted, "adjusted", false,
		"write scores as they count, after curves, late penalties and the minimum score")
	flags.StringVar(&w.Order, "order", "roster", "the `ORDER` of the students: "+strings.Join(exporter.Orders(), ", "))
	flags.StringVarP(&w.output, "output", "o", "", "write to this `FILE`")
	flags.BoolVar(&w.append, "append", false, "with --format xml, add the course to the dump in the -o file")
	return w
}

func (w *fileWriter) write(cmd *cobra.Command, book *model.Book) error {
	if w.append {
		if w.Format != "xml" || w.output == "" || w.Assignment != "" || w.Adjusted {
			return errors.New("--append adds a whole course to an XML dump, " +
				"so it goes with --format xml and -o FILE alone")
		}
		return xmldump.Append(w.output, book.Course.ID, ledger.Objects(book))
	}
	w.Now = time.Now()
	file, err := exporter.Write(book, w.Options)
	if err != nil {
		return err
	}
	for _, note := range file.Notes {
		cmd.PrintErrln(note)
	}
	if w.output != "" {
		return os.WriteFile(w.output, file.Data, 0o600)
	}
	_, err = cmd.OutOrStdout().Write(file.Data)
	return err
}
