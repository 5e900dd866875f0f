package settings

import (
	"slices"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/checkup"
	"gradebook/shared/model"
)

const hundred = 100 * model.One

// weights are those of the categories, or of the periods, that make up one grade.
type weights struct {
	names []string
	each  []model.Decimal
	total model.Decimal
}

func (w *weights) add(name string, weight model.Decimal) {
	w.names, w.each, w.total = append(w.names, name), append(w.each, weight), w.total+weight
}

// areEqualShares is true of three trimesters of 1 each, or of 33.
func (w weights) areEqualShares() bool {
	return w.total > 0 && w.total < hundred && slices.Min(w.each) == slices.Max(w.each)
}

func (w weights) column() g.Node {
	if checkup.IsRatio(w.total) {
		return ui.Column("Weight")
	}
	return ui.Column("Weight %")
}

// shares lists how much of the grade each part gets, once the weights are scaled up.
func (w weights) shares() (shares []string) {
	for i, weight := range w.each {
		share := words.Share(weight.PercentOf(w.total).Decimal)
		shares = append(shares, say.Text("{{part}} {{share}}", w.names[i], share))
	}
	return shares
}

// verdict says what the weights come to, as a warning if that looks like a slip.
func (w weights) verdict() g.Node {
	total := words.Share(w.total)
	switch {
	case w.total == hundred:
		return ui.Hint(say.Text("The weights total 100%."))
	case w.total == 0:
		return ui.Warning(say.Text("Nothing has a weight yet. Give percentages, or a ratio such as 2 and 1."))
	case checkup.IsRatio(w.total):
		return ui.Hint(say.Text("The weights are a ratio: {{shares}}.", w.shares()))
	case w.total > hundred:
		return ui.Warning(say.Text(
			"The weights total {{total}}, not 100%. What is over 100 acts as extra credit.", total))
	}
	return ui.Warning(say.Text("The weights total {{total}}, not 100%. They will be scaled up to {{shares}}.",
		total, w.shares()))
}
