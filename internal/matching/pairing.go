package matching

import "slices"

// Pairing joins the things in a file to those in a course, each at most once.
type Pairing struct {
	// Partner holds, for each thing in the file, its place in the course, Unpaired or Apart.
	Partner []int
	// Taken says, for each thing in the course, whether it has a partner.
	Taken []bool
}

const (
	// Unpaired is a thing in the file that has no partner yet.
	Unpaired = -1
	// Apart is a thing in the file that is not to be paired.
	Apart = -2
)

// NewPairing starts with that many things on each side, and no pairs.
func NewPairing(inFile, inCourse int) *Pairing {
	return &Pairing{slices.Repeat([]int{Unpaired}, inFile), make([]bool, inCourse)}
}

// Join makes a pair.
func (p *Pairing) Join(file, course int) { p.Partner[file], p.Taken[course] = course, true }

// Group is the unpaired things that share a key.
type Group struct{ File, Course []int }

// Groups gathers what is unpaired by key. An empty key matches nothing.
func (p *Pairing) Groups(fileKey, courseKey func(int) string) map[string]Group {
	groups := map[string]Group{}
	for i, partner := range p.Partner {
		if partner != Unpaired {
			continue
		}
		if key := fileKey(i); key != "" {
			groups[key] = Group{File: append(groups[key].File, i)}
		}
	}
	for i, taken := range p.Taken {
		if taken {
			continue
		}
		key := courseKey(i)
		if g, wanted := groups[key]; wanted {
			groups[key] = Group{g.File, append(g.Course, i)}
		}
	}
	return groups
}
