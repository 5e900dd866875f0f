package model

import (
	"bytes"
	"slices"
	"strconv"

	"gradebook/internal/message"
)

// maxPartsOfEntry bounds the members of one student, say, and of all that is inside them. A course with a
// scale of 100 letters has the most, about 500. It is checked first, since `{},` takes 50 bytes once decoded.
const maxPartsOfEntry = 2000

// maxPartsOfAssignment leaves room to name every student in its "for", its "due_for" and its "groups".
const maxPartsOfAssignment = maxPartsOfEntry + 5*MaxStudents + 3*maxSections

// maxPartsOfRubric leaves room for every member of every level.
const maxPartsOfRubric = maxPartsOfEntry + 6*MaxCriteria*MaxLevels

// maxPartsOfLists bounds the same over all of a file but its scores and what else is held
// by student, which are checked one at a time. The largest course has about 900,000.
const maxPartsOfLists = 1_000_000

// fileParts is a course file with nothing decoded, by the names of the members that this release knows.
type fileParts map[string]span

// splitFile takes a valid JSON object. It refuses a second value for a name, so that what is checked is all there is.
func splitFile(data span) (fileParts, error) {
	known := []string{courseMember, scoresMember}
	for _, list := range lists {
		known = append(known, list.Name)
	}
	parts := fileParts{}
	for name, value := range data.members() {
		// Package json takes a name in any case too.
		i := slices.IndexFunc(known, func(known string) bool { return bytes.EqualFold(name, []byte(known)) })
		if i < 0 {
			continue
		}
		if parts[known[i]] != nil {
			return nil, message.Error("the file names one of its parts twice")
		}
		parts[known[i]] = value
	}
	return parts, nil
}

// checkLimits refuses lists that are too long, before they take any memory.
func (f fileParts) checkLimits() error {
	allParts, err := f.measure(courseMember, 1)
	if err != nil {
		return err
	}
	for _, list := range lists {
		parts, err := f.measure(list.Name, list.Limit)
		if err != nil {
			return err
		}
		if !list.IsByStudent() {
			allParts += parts
		}
	}
	if allParts > maxPartsOfLists {
		return message.Error("the file's lists have more than the limit of {{limit}} fields and parts", maxPartsOfLists)
	}
	return nil
}

// measure checks the length of one list and the size of each entry, and counts their parts.
func (f fileParts) measure(name string, limit int) (allParts int, err error) {
	count, mostParts := 0, maxPartsOfEntry
	switch name {
	case "assignments":
		mostParts = maxPartsOfAssignment
	case "rubrics":
		mostParts = maxPartsOfRubric
	}
	for entry := range f[name].entries() {
		count++
		parts := entry.parts()
		if parts > mostParts {
			return 0, message.Error(
				"entry {{number}} of {{list}} has more than the limit of {{limit}} fields and parts",
				strconv.Itoa(count), quote(name), mostParts)
		}
		allParts += parts
	}
	return allParts, checkLength(name, count, limit)
}
