package standards

import (
	"cmp"
	"reflect"
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

var canvasMethods = map[string]model.MasteryMethod{
	"":                          "",
	"latest":                    model.Latest,
	"highest":                   model.Highest,
	"average":                   model.Average,
	"n_mastery":                 model.NMastery,
	"weighted_average":          model.Weighted,
	"decaying_average":          model.Weighted, // Canvas's older name for it
	"standard_decaying_average": model.Decaying,
}

// readMastery takes the method and the levels, which Canvas has for each outcome and a course has once.
func (l *List) readMastery(rows []outcomeRow) {
	var common model.Mastery
	for _, row := range rows {
		if row.isGroup() {
			continue
		}
		rules, err := row.mastery()
		if err == nil && !rules.IsZero() && !common.IsZero() && !reflect.DeepEqual(rules, common) {
			err = message.Error("they differ from an earlier row's, and a course has only one of each")
		}
		if err != nil {
			l.note(message.New("The file's method and levels are not imported: {{cause}}.", row.item().fault(err)))
			return
		}
		if !rules.IsZero() {
			common = rules
		}
	}
	l.Mastery = common
}

func (r outcomeRow) mastery() (rules model.Mastery, err error) {
	number := func(text string) model.NullDecimal {
		value, problem := model.ParseDecimal(strings.Replace(text, ",", ".", 1))
		if text != "" && problem != nil {
			err = cmp.Or(err, message.Error("{{value}} is not a number", message.Quoted(text)))
		}
		return model.NullDecimal{Decimal: value, Valid: problem == nil}
	}
	method, known := canvasMethods[strings.ToLower(r.get("calculation_method"))]
	if !known {
		return rules, message.Error("{{value}} is not a method", message.Quoted(r.get("calculation_method")))
	}
	rules.Method, rules.At = method, number(r.get("mastery_points"))
	switch setting := r.get("calculation_int"); method {
	case model.Weighted, model.Decaying:
		rules.Weight = number(setting)
	case model.NMastery:
		const canvasCount = 5
		rules.Count = int(number(cmp.Or(setting, strconv.Itoa(canvasCount))).Decimal / model.One)
	}
	// Points and names take turns from this column on, under no headings of their own.
	for at := r.columns["ratings"]; r.columns.has("ratings") && r.Cell(at) != ""; at += 2 {
		name := cmp.Or(words.OneLine(r.Cell(at+1)), r.Cell(at))
		rules.Levels = append(rules.Levels, model.MasteryLevel{Level: number(r.Cell(at)).Decimal, Name: name})
	}
	course := model.Course{ID: "any", Name: "any", Weighting: model.ByPoints, Mastery: rules}
	return rules, cmp.Or(err, course.Validate())
}
