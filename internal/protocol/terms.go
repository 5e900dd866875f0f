package protocol

import "gradebook/shared/model"

// SchoolYear is the terms that the school has set for one year. Each is the period that a course adopts for it.
type SchoolYear struct {
	ID    string         `json:"id" persist:",key"`
	Name  string         `json:"name"`
	Terms []model.Period `json:"terms"`
}

// SchoolYears lists those that have not ended, nearest first, and then the rest, latest first.
type SchoolYears struct {
	Years []SchoolYear `json:"years"`
}
