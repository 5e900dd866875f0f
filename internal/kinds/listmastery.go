package kinds

import (
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// These are the kinds for rubrics, standards, attendance and seating.

var rubric = Descriptor{
	Type:     model.Rubric{},
	Place:    listOf[model.Rubric](),
	Student:  None,
	LockedBy: None, // but its points are, by the work that it has scored
	Writers:  Teachers,
	Creation: WithName,
	Deletion: ToTrash,
	Copied:   AlwaysCopied,
	Merged:   []string{"criteria"},
	Words: Words{
		Name:       "rubric",
		Unnamed:    "A deleted rubric",
		Invalid:    "This rubric cannot be saved: {{cause}}.",
		Missing:    "The rubric {{id}} is not in this course.",
		NotInTrash: "The rubric {{id}} is not in the trash.",
		Full:       "A course holds at most {{limit}} rubrics.",
	},
	Labels: map[string]message.Key{"name": "name", "criteria": "criteria", "position": "place in the list"},
	Examples: map[string][]string{
		"criteria": {
			`[{"id":"criterion1","name":"Ideas","levels":[{"id":"level1","name":"Clear","points":4}]}]`,
			`[{"id":"criterion2","name":"Style","standard":"standard2","levels":` +
				`[{"id":"level1","name":"Vivid","points":3},{"id":"level2","name":"Plain","points":1,"rating":2}]}]`,
			`[{"id":"criterion3","name":"Proof","levels":[{"id":"level3","name":"Sound","points":5}]}]`,
		},
	},
}

var pick = Descriptor{
	Type:     model.Pick{},
	Place:    listOf[model.Pick](),
	Student:  "student",
	LockedBy: "assignment",
	Writers:  Graders,
	Creation: Implicit,
	Deletion: ToTrash,
	Copied:   NeverCopied,
	Words: Words{
		Name:       "rubric mark",
		Unnamed:    "A rubric mark",
		Invalid:    "This rubric mark cannot be saved: {{cause}}.",
		Missing:    "The rubric mark {{id}} is not in this course.",
		NotInTrash: "The rubric mark {{id}} is not in the trash.",
	},
	Labels: map[string]message.Key{"level": "level", "comment": "comment"},
	Examples: map[string][]string{
		"level": {`"level1"`, `"level2"`, `"level3"`},
	},
}

var standard = Descriptor{
	Type:     model.Standard{},
	Place:    listOf[model.Standard](),
	Student:  None,
	LockedBy: None,
	Writers:  Teachers,
	Creation: WithName,
	Deletion: ToTrash,
	Copied:   AlwaysCopied,
	Words: Words{
		Name:       "standard",
		Unnamed:    "A deleted standard",
		Invalid:    "This standard cannot be saved: {{cause}}.",
		Missing:    "The standard {{id}} is not in this course.",
		NotInTrash: "The standard {{id}} is not in the trash.",
		Full:       "A course holds at most {{limit}} standards.",
	},
	Labels: map[string]message.Key{
		"code":        "code",
		"name":        "name",
		"description": "description",
		"parent":      "inside",
		"position":    "place in the list",
	},
}

var rating = Descriptor{
	Type:     model.Rating{},
	Place:    listOf[model.Rating](),
	Student:  "student",
	LockedBy: "assignment",
	Writers:  Graders,
	Creation: Implicit,
	Deletion: ToTrash,
	Copied:   NeverCopied,
	Words: Words{
		Name:       "rating",
		Unnamed:    "A rating",
		Invalid:    "This rating cannot be saved: {{cause}}.",
		Missing:    "The rating {{id}} is not in this course.",
		NotInTrash: "The rating {{id}} is not in the trash.",
	},
	Labels: map[string]message.Key{"level": "rating"},
}

var meeting = Descriptor{
	Type:     model.Meeting{},
	Place:    listOf[model.Meeting](),
	Student:  None,
	LockedBy: None, // but see ClosedOn
	Writers:  Graders,
	Creation: WithAgreedID,
	Deletion: ToTrash,
	Copied:   NeverCopied,
	Words: Words{
		Name:       "meeting",
		Unnamed:    "A meeting",
		Invalid:    "This meeting cannot be saved: {{cause}}.",
		Missing:    "The meeting {{id}} is not in this course.",
		NotInTrash: "The meeting {{id}} is not in the trash.",
		Full:       "A course holds at most {{limit}} meetings.",
	},
	Labels: map[string]message.Key{"date": "date", "section": "section"},
	Examples: map[string][]string{
		"date": {`"2026-11-02"`, `"2026-11-03"`, `"2026-11-04"`},
	},
}

var attendanceMark = Descriptor{
	Type:     model.AttendanceMark{},
	Place:    listOf[model.AttendanceMark](),
	Student:  "student",
	LockedBy: None, // but see ClosedOn
	Writers:  Graders,
	Creation: Implicit,
	Deletion: ToTrash,
	Copied:   NeverCopied,
	Words: Words{
		Name:       "attendance mark",
		Unnamed:    "An attendance mark",
		Invalid:    "This attendance mark cannot be saved: {{cause}}.",
		Missing:    "The attendance mark {{id}} is not in this course.",
		NotInTrash: "The attendance mark {{id}} is not in the trash.",
	},
	Labels: map[string]message.Key{"status": "attendance", "note": "note"},
	Examples: map[string][]string{
		"status": {`"present"`, `"late"`, `"absent"`},
	},
}

var seatingChart = Descriptor{
	Type:     model.SeatingChart{},
	Place:    listOf[model.SeatingChart](),
	Student:  None,
	LockedBy: None,
	Writers:  Teachers,
	Creation: WithAgreedID,
	Deletion: ToTrash,
	Copied:   AlwaysCopied,
	Words: Words{
		Name:       "seating chart",
		Unnamed:    "A seating chart",
		Invalid:    "This seating chart cannot be saved: {{cause}}.",
		Missing:    "The seating chart {{id}} is not in this course.",
		NotInTrash: "The seating chart {{id}} is not in the trash.",
		Full:       "A course holds at most {{limit}} seating charts.",
	},
	Labels: map[string]message.Key{"section": "section", "rows": "rows", "columns": "columns"},
	Examples: map[string][]string{
		"rows":    {`4`, `5`, `6`},
		"columns": {`6`, `7`, `8`},
	},
}

var seat = Descriptor{
	Type:     model.Seat{},
	Place:    listOf[model.Seat](),
	Student:  "student",
	LockedBy: None,
	Writers:  Teachers,
	Creation: Implicit,
	Deletion: ToTrash,
	Copied:   NeverCopied,
	Words: Words{
		Name:       "seat",
		Unnamed:    "A seat",
		Invalid:    "This seat cannot be saved: {{cause}}.",
		Missing:    "The seat {{id}} is not in this course.",
		NotInTrash: "The seat {{id}} is not in the trash.",
	},
	Labels: map[string]message.Key{"desk": "desk"},
	Examples: map[string][]string{
		"desk": {`{"row":1,"column":2}`, `{"row":2,"column":2}`, `{"row":3,"column":1}`},
	},
}
