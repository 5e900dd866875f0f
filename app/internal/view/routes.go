package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/ui"
)

// route finds the page for the address.
func (a *App) route() component {
	path := a.here.Segments()
	switch {
	case path[0] == "join":
		return a.joinPage()
	case path[0] == "code":
		return a.codePage()
	case a.session != nil && a.session.Family:
		return a.familyRoute(path)
	case a.session == nil || path[0] == "sign-in":
		return a.signInPage()
	case path[0] == "courses" && len(path) > 1:
		path = append(path, "", "")
		return a.course(path[1]).route(path[2], path[3])
	}
	switch path[0] {
	case "":
		return a.coursesPage()
	case "overview":
		return a.overviewPage()
	case "import":
		return a.importPage()
	case "account":
		return a.accountPage()
	case "admin":
		return a.adminPage()
	case "needs-you":
		return a.needsYouPage()
	}
	return a.missingPage("There is no such page")
}

// route finds the page for /courses/COURSE/section/id. It waits for a course that has not arrived yet.
func (c *course) route(section, id string) component {
	var page component
	return func() g.Node {
		if !c.Exists() {
			page = nil
			return c.absentCourse()
		}
		if page == nil {
			page = c.section(section, id)
		}
		return page()
	}
}

func (c *course) section(section, id string) component {
	switch {
	case section == "":
		return c.gradesPage()
	case section == "assignments" && id == "":
		return c.assignmentsPage()
	case section == "assignments":
		return c.assignmentPage(id)
	case section == "students" && id != "":
		return c.studentPage(id)
	case section == "students":
		return c.discreet(c.studentsPage())
	case section == "view-as":
		return c.viewAsPage(id)
	case section == "codes":
		return c.discreet(c.codesPage())
	case section == "reports":
		return c.progressReportsPage()
	case section == "sheet":
		return c.discreet(c.classSheetPage())
	case section == "insight":
		return c.discreet(c.insightPage())
	case section == "history":
		return c.discreet(c.historyPage())
	case section == "check-up":
		return c.discreet(c.checkUpPage())
	case section == "trash":
		return c.discreet(c.trashPage())
	case section == "settings":
		return c.discreet(c.settingsPage())
	}
	return c.missingPage("There is no such page")
}

// courseAddress is the address of a course, or of a page within it.
func courseAddress(course string, within ...string) string {
	path := "/courses/" + address.Escape(course)
	for _, part := range within {
		path += "/" + address.Escape(part)
	}
	return path
}

func (a *App) missingPage(title string) component {
	return func() g.Node {
		return a.plainPage(title, ui.Empty("Nothing is here", "The address may be mistyped, or what it led to may have been deleted.",
			ui.LinkTo("/", "Go to your courses", h.Class("button"))))
	}
}

func (c *course) absentCourse() g.Node {
	if status := c.session.replica.Status(); c.session.lists(c.ID) || !status.Contacted && status.SyncErr == nil {
		return c.plainPage("Opening the course", ui.Hint("It has not reached this device yet. It will open as soon as it does."))
	}
	return c.plainPage("This course is not here", ui.Empty("You may not have access to it",
		"Ask its owner to share it with you. If they have, it will appear when this device is online.",
		ui.LinkTo("/", "Go to your courses", h.Class("button"))))
}
