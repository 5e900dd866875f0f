package external

import (
	"crypto/sha256"
	"fmt"
	"net/url"
	"regexp"
	"strings"
)

// OneRosterName heads our own column in results.csv, since a package leaves out the users that the school owns.
const OneRosterName = "metadata.gradebook.studentName"

// NoName stands for the part that a one-word name lacks, since OneRoster requires both.
const NoName = "."

const (
	ownPrefix = "gradebook/"
	// earlierPrefix began ids that were joined by colons, which OneRoster 1.2 forbids.
	earlierPrefix    = "gradebook:"
	longestSourcedID = 255
)

var needsEscape = regexp.MustCompile(`[^0-9A-Za-z._-]+`)

// OwnSourcedID makes a OneRoster sourcedId for something that the school's system has given none.
func OwnSourcedID(course, kind, id string) string {
	whole := ownPrefix + strings.TrimSuffix(escape(course)+"/"+kind+"/"+escape(id), "/")
	if len(whole) > longestSourcedID {
		return fmt.Sprintf("%s%s/%.16x", ownPrefix, kind, sha256.Sum256([]byte(whole)))
	}
	return whole
}

// escape is that of an address, with @ in place of the % that a sourcedId cannot hold.
func escape(id string) string {
	return needsEscape.ReplaceAllStringFunc(id, func(run string) string {
		return strings.ReplaceAll(fmt.Sprintf(" % X", run), " ", "@")
	})
}

// OwnID returns the id from which OwnSourcedID made a sourcedId, if it did.
func OwnID(sourcedID string) string {
	switch {
	case strings.HasPrefix(sourcedID, earlierPrefix):
		return sourcedID[strings.LastIndex(sourcedID, ":")+1:]
	case strings.HasPrefix(sourcedID, ownPrefix):
		escaped := sourcedID[strings.LastIndex(sourcedID, "/")+1:]
		id, _ := url.PathUnescape(strings.ReplaceAll(escaped, "@", "%")) // if this fails, the id is not ours
		return id
	}
	return ""
}
