package otherclasses

import (
	"slices"
	"strings"

	"gradebook/app/internal/parts/audience"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// fitting puts one course's work into another's terms.
type fitting struct {
	work      model.Assignment
	from, to  *sheet.Sheet
	unmatched []string
}

// fit returns the work as the other course would have it, without an id, and a sentence for each thing that has no
// match there. What is about this class's own students stays behind.
func fit(work model.Assignment, from, to *sheet.Sheet) (twin model.Assignment, unmatched []string) {
	f := &fitting{work: work, from: from, to: to}
	twin = model.Assignment{
		Name: work.Name, Points: work.Points, Due: work.Due, Weight: work.Weight,
		NeverDrop: work.NeverDrop, Omit: work.Omit, ExtraCredit: work.ExtraCredit,
		Hidden: work.Hidden || to.Course.HideNew,
	}
	if slices.ContainsFunc(to.Assignments, func(a model.Assignment) bool { return sameName(a.Name, work.Name) }) {
		f.note(say.Text("It already has an assignment of this name."))
	}
	twin.Category = f.category(work.Category)
	twin.ReplacesLowest = f.category(work.ReplacesLowest)
	twin.Period = f.period()
	twin.Retake = f.retake()
	twin.Rubric, twin.Standards = f.rubric(), f.standards()
	twin.Entry, twin.Key = f.entry()
	twin.For, twin.DueFor.Sections = f.sections()
	f.note(tags.WhyUncounted(to.Book, twin))
	return twin, f.unmatched
}

func (f *fitting) note(sentence string) {
	if sentence != "" && !slices.Contains(f.unmatched, sentence) {
		f.unmatched = append(f.unmatched, sentence)
	}
}

func sameName(a, b string) bool { return strings.EqualFold(strings.TrimSpace(a), strings.TrimSpace(b)) }

func (f *fitting) category(id string) string {
	name := f.from.Category(id).Name
	if name == "" {
		return ""
	}
	for _, category := range f.to.Categories {
		if sameName(category.Name, name) {
			return category.ID
		}
	}
	f.note(say.Text("There is no category “{{name}}”.", name))
	return ""
}

func (f *fitting) rubric() string {
	own := f.from.Rubric(f.work.Rubric)
	if own == nil {
		return ""
	}
	for _, rubric := range f.to.Rubrics {
		if sameName(rubric.Name, own.Name) {
			return rubric.ID
		}
	}
	f.note(say.Text("There is no rubric “{{name}}”; copy it from that class's Rubrics page.", own.Name))
	return ""
}

// period goes by the due date. It goes by name first if the date did not decide here either, as for an exam.
func (f *fitting) period() string {
	own, _ := year.Find(f.from.Periods, f.work.Period)
	proposed, _ := year.PeriodFor(f.from.Periods, f.work.Due)
	match, found := year.PeriodFor(f.to.Periods, f.work.Due)
	if own.ID != "" && (!found || proposed.ID != own.ID) {
		leaves := year.Leaves(f.to.Periods)
		if at := slices.IndexFunc(leaves, func(p model.Period) bool { return sameName(p.Name, own.Name) }); at >= 0 {
			match, found = leaves[at], true
		}
	}
	switch {
	case match.Closed:
		f.note(say.Text("{{period}} is closed, so it goes in no period.", match.Name))
		return ""
	case !found && len(f.to.Periods) > 0:
		f.note(say.Text("No period matches its date."))
	}
	return match.ID
}

func (f *fitting) retake() model.Retake {
	original, present := f.from.Assignment(f.work.Retake.Of)
	if !present {
		return model.Retake{}
	}
	for _, a := range f.to.Assignments {
		if sameName(a.Name, original.Name) && a.Retake.Of == "" {
			return model.Retake{Of: a.ID, Rule: f.work.Retake.Rule, Cap: f.work.Retake.Cap}
		}
	}
	f.note(say.Text("There is no “{{name}}” to retake, so it is ordinary work.", original.Name))
	return model.Retake{}
}

func (f *fitting) entry() (model.Entry, model.Key) {
	here, there := f.from.Course.Marks, f.to.Course.Marks
	switch {
	case f.work.Entry == model.EntryMark && !there.InUse():
		f.note(say.Text("The class has no marks, so it is typed as points."))
	case len(f.work.Key) > 0 && (here.Best != there.Best || here.Worst != there.Worst):
		f.note(say.Text("The class does not use the same marks, so the key stays behind."))
	default:
		return f.work.Entry, slices.Clone(f.work.Key)
	}
	return model.EntryPoints, nil
}

func (f *fitting) sections() (whom *model.Audience, dates map[string]string) {
	var shared []string
	for _, section := range f.to.Sections() {
		dates = audience.WithDate(dates, section, f.work.DueFor.Sections[section])
		if f.work.For != nil && slices.Contains(f.work.For.Sections, section) {
			shared = append(shared, section)
		}
	}
	if len(shared) > 0 {
		return &model.Audience{Sections: shared}, dates
	}
	if f.work.For != nil {
		f.note(say.Text("None of those it is for are in this class, so it is for everyone."))
	}
	return nil, dates
}
