package model

// items works out what each of a student's cells counts for, before any drop. It does
// so for the work in the categories, and for any other that the grade may depend on.
func (g *Grader) items(student *Student, basis Basis, categories []CategoryResult) []Item {
	items := make([]Item, len(g.work))
	if len(g.retakes)+len(g.replacers) > 0 {
		categories = g.course.categories
	}
	for c := range categories {
		for _, i := range categories[c].Items {
			g.readCell(&items[i], i, student)
		}
	}
	offers := make([]offer, 0, len(g.replacers))
	for _, i := range g.replacers { // now, since each gives its own cell's share
		if g.hasPoints(i, student) {
			offers = append(offers, offer{i, g.share(items, i)})
		}
	}
	for _, i := range g.retakes {
		if g.hasPoints(i, student) {
			g.retake(items, i)
		}
	}
	if basis != Current {
		g.zeroBlanks(items)
	}
	for _, offer := range offers {
		g.replace(items, offer)
	}
	for _, i := range g.resized {
		g.resize(&items[i], g.work[i].size)
	}
	return items
}

func (g *Grader) readCell(item *Item, index int, student *Student) {
	a, work := &g.book.Assignments[index], &g.work[index]
	score := g.book.Scores[Cell{a.ID, student.ID}]
	value := &score.Value
	item.Status, item.Raw, item.Possible = Counted, value.Points.Decimal, work.possible
	untyped := g.sources.derive(work.source, Cell{a.ID, student.ID}, *value)
	if untyped.from != FromScore {
		item.Source, item.Raw = untyped.from, untyped.share.times(whole(a.Points)).rounded()
	}
	switch {
	case a.Omit:
		item.Status = Omitted
		return
	case value.Mark == Excused:
		item.Status = ExcusedWork
	case value.Points.Valid, untyped.from != FromScore:
		g.adjust(item, index, &score, untyped)
	case value.Mark == Missing:
		g.lift(item, a)
	default:
		if value.Mark == "" {
			item.Status = a.Standing(*student, work.period)
		}
		if item.Status == Counted {
			item.Status, item.Blank = Ungraded, true
		}
	}
	if a.Retake.Of != "" && item.Status.Applies() {
		item.Status, item.Blank = RetakeWork, false
	}
}

func (g *Grader) hasPoints(index int, student *Student) bool {
	cell := Cell{g.book.Assignments[index].ID, student.ID}
	value := g.book.Scores[cell].Value
	return value.Points.Valid && value.Mark != Excused ||
		g.sources.derive(g.work[index].source, cell, value).from != FromScore
}

// share needs work that is out of more than 0, and is not yet resized.
func (g *Grader) share(items []Item, index int) ratio {
	return items[index].exact().score.over(whole(g.book.Assignments[index].Points))
}

func (g *Grader) retake(items []Item, index int) {
	rule, at := g.book.Assignments[index].Retake, g.work[index].original
	original := &items[at]
	blank := original.Status == Ungraded || !original.Status.Applies()
	if !blank && original.Status != Counted || g.book.Assignments[at].Retake.Of != "" {
		return
	}
	before, after := g.share(items, at), g.share(items, index)
	change := Change{By: index, Offered: after.percent()}
	if rule.Cap.Valid {
		if most := quotient(rule.Cap.Decimal, hundred).atLeast(before); after.compare(most) > 0 {
			after, change.Capped = most, true
		}
	}
	if !blank {
		change.From = Some(before.percent())
		after = rule.Rule.combine(before, after)
	}
	original.Status, original.Blank = Counted, false
	g.change(items, at, after, change)
}

func (r RetakeRule) combine(original, retake ratio) ratio {
	switch r {
	case KeepLatest:
		return retake
	case KeepAverage:
		return original.plus(retake).over(whole(2))
	}
	return retake.atLeast(original)
}

func (g *Grader) change(items []Item, index int, share ratio, change Change) {
	item := &items[index]
	item.setScore(share.times(whole(g.book.Assignments[index].Points)))
	change.To = share.percent()
	item.Steps.Changes = append(item.Steps.Changes, change)
}

func (g *Grader) zeroBlanks(items []Item) {
	for i := range items {
		if items[i].Status == Ungraded {
			items[i].Status = Counted
			g.lift(&items[i], &g.book.Assignments[i])
		}
	}
}

// offer is the share with which some work may replace a lower one.
type offer struct {
	by    int
	share ratio
}

func (g *Grader) replace(items []Item, offer offer) {
	lowest, least := -1, offer.share
	for _, i := range g.work[offer.by].replaces {
		if items[i].Status != Counted {
			continue
		}
		share := g.share(items, i)
		if order := share.compare(least); order < 0 || order == 0 && lowest >= 0 && g.outweighs(i, lowest) {
			lowest, least = i, share
		}
	}
	if lowest >= 0 {
		change := Change{By: offer.by, Replaced: true, Offered: offer.share.percent(), From: Some(least.percent())}
		g.change(items, lowest, offer.share, change)
	}
}

func (g *Grader) outweighs(index, other int) bool {
	possible := func(work *workPlan) ratio { return whole(work.possible).times(work.size) }
	return possible(&g.work[index]).compare(possible(&g.work[other])) > 0
}

func (g *Grader) resize(item *Item, size ratio) {
	if item.Status != Counted {
		return
	}
	steps := item.steps()
	steps.Resized = true
	steps.exact = exactTally{steps.exact.score.times(size), steps.exact.possible.times(size)}
	item.Score, item.Possible = steps.exact.score.rounded(), steps.exact.possible.rounded()
}
