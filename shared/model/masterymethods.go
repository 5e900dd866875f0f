package model

import "gradebook/internal/order"

// combine applies the method to ratings that are oldest first, and marks those that it uses.
func (m *Mastery) combine(ratings []Evidence) (result ratio, found bool) {
	if len(ratings) == 0 {
		return ratio{}, false
	}
	last := len(ratings) - 1
	switch m.Method {
	case Highest:
		highest := ratings[0].Level
		for _, rating := range ratings {
			highest = max(highest, rating.Level)
		}
		return useLevel(ratings, highest), true
	case Average:
		return useAll(ratings), true
	case Median:
		return median(ratings), true
	case Mode:
		return useLevel(ratings, commonest(ratings)), true
	case Recent:
		return useAll(ratings[max(len(ratings)-m.Count, 0):]), true
	case Weighted:
		if last > 0 {
			return m.toward(useAll(ratings[:last]), &ratings[last]), true
		}
	case Decaying:
		result = useAll(ratings[:1])
		for i := 1; i <= last; i++ {
			result = m.toward(result, &ratings[i])
		}
		return result, true
	case NMastery:
		return m.meanAtMastery(ratings)
	}
	return useAll(ratings[last:]), true
}

// useAll returns the mean.
func useAll(ratings []Evidence) ratio {
	var sum Decimal
	for i := range ratings {
		ratings[i].Used = true
		sum += ratings[i].Level
	}
	return quotient(sum, Decimal(len(ratings)))
}

func useLevel(ratings []Evidence, level Decimal) ratio {
	for i := range ratings {
		ratings[i].Used = ratings[i].Level == level
	}
	return whole(level)
}

func median(ratings []Evidence) ratio {
	sorted := make([]int, len(ratings))
	for i := range sorted {
		sorted[i] = i
	}
	order.By(sorted, func(a, b int) int { return int(ratings[a].Level - ratings[b].Level) })
	low, high := &ratings[sorted[(len(sorted)-1)/2]], &ratings[sorted[len(sorted)/2]]
	low.Used, high.Used = true, true
	return quotient(low.Level+high.Level, 2)
}

// commonest gives a tie to the level that was seen latest.
func commonest(ratings []Evidence) (level Decimal) {
	counts := map[Decimal]int{}
	for _, rating := range ratings {
		if counts[rating.Level]++; counts[rating.Level] >= counts[level] {
			level = rating.Level
		}
	}
	return level
}

// toward gives the newer rating its weight, and the rest to the result so far.
func (m *Mastery) toward(soFar ratio, newer *Evidence) ratio {
	newer.Used = true
	weight := m.Weight.Decimal
	return soFar.times(quotient(hundred-weight, hundred)).plus(whole(newer.Level).times(quotient(weight, hundred)))
}

func (m *Mastery) meanAtMastery(ratings []Evidence) (mean ratio, found bool) {
	var sum, count Decimal
	for i := range ratings {
		if ratings[i].Used = ratings[i].Level >= m.At.Decimal; ratings[i].Used {
			sum, count = sum+ratings[i].Level, count+1
		}
	}
	if count == 0 || int(count) < m.Count {
		return ratio{}, false
	}
	return quotient(sum, count), true
}
