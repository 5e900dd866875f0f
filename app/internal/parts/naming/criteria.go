package naming

import (
	"slices"
	"strings"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
)

var criteriaField = kinds.RubricKind.Field("criteria")

// criteriaBeside writes what a rubric has that another does not, and what it lacks. A whole one fills a page.
func (n Namer) criteriaBeside(rubric, other *model.Rubric) string {
	var differences, names []string
	for i := range rubric.Criteria {
		criterion := &rubric.Criteria[i]
		names = append(names, criterion.Name)
		switch twin := other.Criterion(criterion.ID); {
		case twin == nil:
			differences = append(differences, n.criterionBeside(criterion, &model.Criterion{}))
		case twin.Name != criterion.Name || twin.Description != criterion.Description ||
			twin.Standard != criterion.Standard || !slices.Equal(twin.Levels, criterion.Levels):
			differences = append(differences, n.criterionBeside(criterion, twin))
		}
	}
	for _, lacked := range other.Criteria {
		if rubric.Criterion(lacked.ID) == nil {
			differences = append(differences, say.Text("without {{name}}", lacked.Name))
		}
	}
	if len(differences) == 0 { // so it is their order
		return ui.Facts(names...)
	}
	return strings.Join(differences, "; ") // each stands on its own
}

func (n Namer) criterionBeside(criterion, other *model.Criterion) string {
	facts := []string{ui.When(criterion.Description != other.Description, criterion.Description)}
	reordered := len(criterion.Levels) == len(other.Levels) && !slices.Equal(criterion.Levels, other.Levels) &&
		!slices.ContainsFunc(criterion.Levels, func(l model.Level) bool { return !slices.Contains(other.Levels, l) })
	for _, level := range criterion.Levels {
		if twin := other.Level(level.ID); twin == nil || *twin != level || reordered {
			reworded := twin == nil || twin.Description != level.Description
			facts = append(facts, Within(levelWorth(level), ui.When(reworded, level.Description)))
		}
	}
	for _, lacked := range other.Levels {
		if criterion.Level(lacked.ID) == nil {
			facts = append(facts, say.Text("without {{name}}", levelWorth(lacked)))
		}
	}
	if criterion.Standard != "" && criterion.Standard != other.Standard {
		facts = append(facts, say.Text("rates {{standard}}", n.Object(kinds.StandardKind, criterion.Standard, nil)))
	}
	return Labelled(criterion.Name, ui.Facts(facts...))
}

func levelWorth(level model.Level) string {
	points := say.Number(level.Points)
	if level.Rating.Valid {
		points = say.Text("{{points}}, rated {{level}}", level.Points, level.Rating)
	}
	return say.Text("{{level}} ({{points}})", level.Name, points)
}
