// Package site puts every page at its address, and fills the menus that lead to them.
package site

import (
	"gradebook/app/internal/page"
	"gradebook/app/internal/pages/account"
	"gradebook/app/internal/pages/admin"
	"gradebook/app/internal/pages/assignments"
	"gradebook/app/internal/pages/attendance"
	"gradebook/app/internal/pages/checkup"
	"gradebook/app/internal/pages/codes"
	"gradebook/app/internal/pages/family"
	"gradebook/app/internal/pages/grades"
	"gradebook/app/internal/pages/history"
	"gradebook/app/internal/pages/home"
	"gradebook/app/internal/pages/importing"
	"gradebook/app/internal/pages/insight"
	"gradebook/app/internal/pages/needsyou"
	"gradebook/app/internal/pages/overview"
	"gradebook/app/internal/pages/periods"
	"gradebook/app/internal/pages/printing"
	"gradebook/app/internal/pages/rubrics"
	"gradebook/app/internal/pages/seating"
	"gradebook/app/internal/pages/settings"
	"gradebook/app/internal/pages/signin"
	"gradebook/app/internal/pages/standards"
	"gradebook/app/internal/pages/students"
	"gradebook/app/internal/pages/trash"
	"gradebook/app/internal/pages/viewas"
	"gradebook/app/internal/parts/jump"
	"gradebook/app/internal/parts/shortcuts"
	"gradebook/app/internal/parts/unsent"
	"gradebook/app/internal/shell"
)

// Gradebook is the whole app.
func Gradebook() shell.Site {
	return shell.Site{
		Entrances: map[string]func(page.Visitor) page.Page{"join": signin.Join, "code": signin.WithCode},
		SignIn:    signin.Open,
		Family:    family.Open,
		Staff:     staffPages,
		Course:    coursePages,

		AccountMenu:    accountMenu,
		CourseMenu:     courseMenu,
		Shortcut:       shortcuts.Handle,
		Jump:           jump.Open,
		FileDropped:    importing.Dropped,
		DownloadUnsent: unsent.Download,
	}
}

var staffPages = map[string]func(page.Account) page.Page{
	"":          home.Open,
	"account":   account.Open,
	"admin":     admin.Open,
	"import":    importing.Open,
	"needs-you": needsyou.Open,
	"overview":  overview.Open,
}

// coursePages has its tabs in the order that they are shown.
var coursePages = []shell.CoursePage{
	{Section: "", Tab: "Grades", Open: grades.Open, OnPhone: "assignments", KeepsPrivacy: true, Glances: true},
	{Section: "assignments", Tab: "Assignments", Open: assignments.List, KeepsPrivacy: true},
	{Section: "students", Tab: "Students", Open: students.List},
	{Section: "attendance", Tab: "Attendance", Open: attendance.Open, TabIf: attendance.IsOn},
	{Section: "seating", Tab: "Seating", Open: seating.Open, TabIf: seating.IsOn},
	{Section: "standards", Tab: "Standards", Open: standards.Mastery, TabIf: standards.IsOn, KeepsPrivacy: true},
	{Section: "insight", Tab: "Insight", Open: insight.Open},
	{Section: "history", Tab: "History", Open: history.Open},
	{Section: "settings", Tab: "Settings", Open: settings.Open},

	{Section: "assignments", ForItem: true, Under: "assignments", Open: assignments.Open, KeepsPrivacy: true},
	{Section: "rubrics", Under: "assignments", Open: rubrics.List, KeepsPrivacy: true},
	{Section: "marking", ForItem: true, Under: "assignments", Open: rubrics.Mark, KeepsPrivacy: true},
	{Section: "students", ForItem: true, Under: "students", Open: students.Open, KeepsPrivacy: true},
	{Section: "view-as", ForItem: true, Under: "students", Open: viewas.Open, KeepsPrivacy: true},
	{Section: "codes", Under: "students", Open: codes.Open},
	{Section: "reports", Under: "students", Open: printing.ProgressReports, KeepsPrivacy: true},
	{Section: "sheet", Under: "students", Open: printing.ClassSheet},
	{Section: "periods", Under: "students", Open: periods.Open},
	{Section: "periods", ForItem: true, Under: "students", Open: periods.Open},
	{Section: "standards", ForItem: true, Under: "standards", Open: standards.Rating, KeepsPrivacy: true},
	{Section: "standards-list", Under: "standards", Open: standards.List, KeepsPrivacy: true},
	{Section: "check-up", Open: checkup.Open},
	{Section: "trash", Under: "history", Open: trash.Open},
}
