package words

import (
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/stats"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// Concern says why a student may need attention, as a line of facts.
func Concern(concern stats.Concern, marks model.Marks) string {
	slip := say.Count(int(concern.Slip/model.One), "Slipping: down {{count}} point", "Slipping: down {{count}} points")
	if marks.InUse() {
		span := max(marks.Best-marks.Worst, marks.Worst-marks.Best)
		slip = say.Text("Slipping: worse by {{marks}}", stats.Mean(concern.Slip.Scale(span, 100*model.One), 1))
	}
	missing := say.Count(concern.Missing, "{{count}} missing", "{{count}} missing")
	return ui.Facts(ui.When(concern.Failing, say.Text("Failing")), ui.When(concern.Slip > 0, slip),
		ui.When(concern.Missing > 0, missing))
}
