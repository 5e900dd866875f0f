package gpa

import (
	"math/big"

	"gradebook/shared/model"
)

// Credits is the course's weight in an average.
func Credits(course model.Course) model.Decimal {
	if course.Credits.Valid {
		return course.Credits.Decimal
	}
	return model.One
}

// Weighted returns grade points with the course's bonus, which a grade of 0 points does not get.
func Weighted(course model.Course, points model.Decimal) model.Decimal {
	if points > 0 {
		return points + course.GPABonus
	}
	return points
}

// Mean is an exact mean of grade points by credits. Its zero value has none yet.
type Mean struct {
	// Credits is the sum of those that were added.
	Credits model.Decimal
	sum     big.Int
}

// Add counts one course.
func (m *Mean) Add(points, credits model.Decimal) {
	m.Credits += credits
	m.sum.Add(&m.sum, new(big.Int).Mul(big.NewInt(int64(points)), big.NewInt(int64(credits))))
}

// Rounded is the mean to two places, an exact half going up. There is none without credits.
func (m *Mean) Rounded() model.NullDecimal {
	if m.Credits == 0 {
		return model.NullDecimal{}
	}
	const hundredth = model.One / 100
	step := int64(m.Credits * hundredth)
	steps := new(big.Int).Add(&m.sum, big.NewInt(step/2))
	return model.Some(model.Decimal(steps.Div(steps, big.NewInt(step)).Int64()) * hundredth)
}
