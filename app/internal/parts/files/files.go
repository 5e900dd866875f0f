// Package files has the menu items that bring a file into a course, or make one from it.
package files

import (
	"context"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/internal/sheetcsv"
)

// MenuItems are the ways in and out. CSV and course files are made on the
// device, so they work offline and hold unsent changes.
func MenuItems(c page.Course) g.Node {
	return g.Group{
		g.If(c.May(access.Teach), ui.LinkTo(address.Import(c.ID), say.Text("Import a file"))),
		c.Dialogs.Item(say.Text("Export as CSV"), func() { exportCSV(c) }),
		c.Dialogs.Item(say.Text("Export a course file"), func() { exportCourseFile(c) }),
		c.Dialogs.Item(say.Text("Export for Excel"), func() { exportExcel(c) }),
		c.Dialogs.Item(say.Text("Export for another system…"), func() { openSystemDialog(c) }),
	}
}

func exportCSV(c page.Course) {
	book := *c.Book
	book.Students = c.Ordered(c.Students)
	c.Tab.Window.Download(sheetcsv.FileName(c.Course.Name, ".csv"), "text/csv", sheetcsv.Write(&book))
}

func exportCourseFile(c page.Course) {
	if data, err := c.CourseFile(); c.Notices.Report(err) {
		c.Tab.Window.Download(sheetcsv.FileName(c.Course.Name, ".json"), "application/json", data)
	}
}

func exportExcel(c page.Course) {
	download(c, []string{"format", "xlsx"}, func(_ []message.Message, err error) { c.Notices.Report(err) })
}

// nameOrder tells the server how this device sorts the course's names.
func nameOrder(c page.Course) string {
	wanted, by := c.Grid().Arrangement().ByName(), "name"
	if !wanted.Sorted {
		return "roster"
	}
	if wanted.LastName {
		by = "last-name"
	}
	if wanted.Descending {
		by += "-descending"
	}
	return by
}

// download has the server make a file, once it has this device's changes.
func download(c page.Course, query []string, done func(notes []message.Message, err error)) {
	var file preview.Download
	path := address.With(c.Route("/export"), append(query, "order", nameOrder(c), "notes", "true")...)
	c.Tab.Background(func(ctx context.Context) error {
		if err := c.Server.Sync(ctx); err != nil {
			return err
		}
		return c.Server.Client.Call(ctx, "GET", path, nil, &file)
	}, func(err error) {
		if err == nil {
			c.Tab.Window.Download(file.Name, file.MediaType, file.Data)
		}
		done(file.SaidNotes(), err)
	})
}
