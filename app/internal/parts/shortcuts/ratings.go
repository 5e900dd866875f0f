package shortcuts

import "gradebook/app/internal/page"

var ratingHelp = []helpLine{
	{"Type", "Replace the rating: 3, 2.5 or the start of a level’s name"},
	{"Enter, Tab", "Save and move down, or right; with Shift, back"},
	{"Arrows", "Move; with Shift, select; with Ctrl, go to the edge"},
	{"F2", "Change the rating without retyping it"},
	{"Escape", "Drop what you typed; then Tab leaves the grid"},
	{"Delete", "Clear the selected ratings"},
	{"Ctrl+C, Ctrl+X, Ctrl+V", "Copy, cut, paste; works with Excel and Sheets"},
	{"Ctrl+D", "Fill down"},
	{"Ctrl+Enter", "Give what you typed to every selected cell"},
	{"Ctrl+Z, Ctrl+Y", "Undo, redo"},
	{"Alt+Enter", "Explain the student’s result so far"},
	{"Ctrl+K", "Jump to a course, a student or a piece of work"},
}

// OpenRatingHelp lists the keys of the grid in which standards are rated.
func OpenRatingHelp(c page.Course) { openList(c, ratingHelp) }
