package kinds

import (
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// list has every kind, each after those that it refers to.
var list = []*Descriptor{
	&course, &member, &period, &category, &rubric, &standard, &assignment, &student, &score, &periodGrade,
	&bankComment, &pick, &rating, &meeting, &attendanceMark, &seatingChart, &seat,
	&conflict, &trash, &erasure,
}

var course = Descriptor{
	Type:      model.Course{},
	Place:     bookCourse,
	Student:   None,
	LockedBy:  None,
	Writers:   Teachers,
	Creation:  WithName,
	Deletion:  NotDeleted,
	Copied:    AlwaysCopied,
	Merged:    []string{"external", "features", "mastery", "attendance"},
	NotCopied: []string{"archived", "external"},
	Words: Words{
		Name:    "course",
		Unnamed: "Course settings",
		Invalid: "This course cannot be saved: {{cause}}.",
		Missing: "There is no course with the id {{id}}.",
	},
	Labels: map[string]message.Key{
		"name":           "name",
		"weighting":      "weighting",
		"weight_periods": "weight periods",
		"scale":          "scale",
		"round_whole":    "round whole",
		"minimum_score":  "minimum score",
		"late":           "late penalty",
		"hide_new":       "hide new",
		"hide_grades":    "hide grades",
		"archived":       "archived",
		"external":       "imported ids",
		"marks":          "marks",
		"features":       "turned on",
		"mastery":        "mastery",
		"attendance":     "rules for attendance",
		"credits":        "credits",
		"gpa_bonus":      "GPA bonus",
	},
	Examples: map[string][]string{
		"weighting": {`"points"`, `"categories"`},
		"marks": {
			`{"best":1,"worst":6,"step":0.1,"pass":4}`, `{"best":6,"worst":1,"step":0.5}`,
			`{"best":20,"worst":0,"step":0.01}`,
		},
		"external": {`{"canvas":"1"}`, `{"canvas":"2"}`, `{"canvas":"3"}`},
		"features": {`{"rubrics":true}`, `{"standards":true,"attendance":true}`},
		"mastery": {
			`{"method":"decaying","weight":65,"levels":[{"level":3,"name":"Secure"},{"level":0,"name":"Not yet"}]}`,
			`{"method":"recent","count":2,"letters":[{"letter":"A","share":75,"level":3,"floor":2}],` +
				`"gives_letter":true}`,
			`{"method":"n_mastery","count":1,"at":2}`,
		},
		"attendance": {`{"late":80,"free_absences":1}`, `{"late":50}`, `{"late":75}`},
	},
}

var member = Descriptor{
	Type:     Member{},
	Place:    outsideBook(model.MaxGroups),
	Student:  None,
	LockedBy: None,
	Writers:  Owners,
	Creation: WithAnyField,
	Deletion: ForGood,
	Copied:   NeverCopied,
	Words: Words{
		Name:       "member",
		Unnamed:    "A deleted member",
		Invalid:    "This member cannot be saved: {{cause}}.",
		Missing:    "The member {{id}} is not in this course.",
		NotInTrash: "The member {{id}} is not in the trash.",
		Full:       "A course's member list holds at most {{limit}}.",
	},
	Labels:   map[string]message.Key{"role": "role", "name": "name", "sections": "sections"},
	Examples: map[string][]string{"role": {`"viewer"`, `"assistant"`, `"teacher"`}},
}

var period = Descriptor{
	Type:      model.Period{},
	Place:     listOf[model.Period](),
	Student:   None,
	LockedBy:  Itself,
	Writers:   Teachers,
	Creation:  WithName,
	Deletion:  ToTrash,
	Copied:    AlwaysCopied,
	Merged:    []string{"categories"},
	NotCopied: []string{"closed", "starts", "ends", "term"},
	Words: Words{
		Name:       "period",
		Unnamed:    "A deleted period",
		Invalid:    "This period cannot be saved: {{cause}}.",
		Missing:    "The period {{id}} is not in this course.",
		NotInTrash: "The period {{id}} is not in the trash.",
		Full:       "A course's period list holds at most {{limit}}.",
	},
	Labels: map[string]message.Key{
		"name":       "name",
		"weight":     "weight",
		"closed":     "closed",
		"position":   "place in the list",
		"parent":     "inside",
		"starts":     "starts",
		"ends":       "ends",
		"categories": "rules for categories",
		"term":       "school term",
	},
	Examples: map[string][]string{
		"starts": {`"2026-09-01"`, `"2026-09-02"`, `"2026-09-03"`},
		"ends":   {`"2026-10-29"`, `"2026-10-30"`, `"2026-10-31"`},
		"categories": {
			`{"category1":{"weight":10,"drop_lowest":0}}`, `{"category1":{"weight":20}}`,
			`{"category1":{"weight":30,"keep_best":2}}`,
		},
	},
}

var category = Descriptor{
	Type:     model.Category{},
	Place:    listOf[model.Category](),
	Student:  None,
	LockedBy: None,
	Writers:  Teachers,
	Creation: WithName,
	Deletion: ToTrash,
	Copied:   AlwaysCopied,
	Words: Words{
		Name:       "category",
		Unnamed:    "A deleted category",
		Invalid:    "This category cannot be saved: {{cause}}.",
		Missing:    "The category {{id}} is not in this course.",
		NotInTrash: "The category {{id}} is not in the trash.",
		Full:       "A course's category list holds at most {{limit}}.",
	},
	Labels: map[string]message.Key{
		"name":         "name",
		"weight":       "weight",
		"drop_lowest":  "drop lowest",
		"drop_highest": "drop highest",
		"position":     "place in the list",
		"keep_best":    "keep best",
		"equal":        "equal weight",
		"extra_credit": "bonus category",
		"must_reach":   "must reach",
	},
}

var assignment = Descriptor{
	Type:      model.Assignment{},
	Place:     listOf[model.Assignment](),
	Student:   None,
	LockedBy:  "period",
	Spared:    []string{"hidden", "position", "external", "groups"},
	Merged:    []string{"for", "due_for", "groups", "standards"},
	Writers:   Teachers,
	Creation:  WithName,
	Deletion:  ToTrash,
	Computed:  []string{"rescaled_from"},
	Copied:    CopiedWithWork,
	NotCopied: []string{"due", "due_for", "groups", "curve", "external"},
	Words: Words{
		Name:       "assignment",
		Unnamed:    "A deleted assignment",
		Invalid:    "This assignment cannot be saved: {{cause}}.",
		Missing:    "The assignment {{id}} is not in this course.",
		NotInTrash: "The assignment {{id}} is not in the trash.",
		Full:       "A course's assignment list holds at most {{limit}}.",
	},
	Labels: map[string]message.Key{
		"name":            "name",
		"category":        "category",
		"period":          "period",
		"points":          "out of",
		"never_drop":      "never drop",
		"omit":            "not counted",
		"hidden":          "hidden",
		"extra_credit":    "extra credit",
		"due":             "due",
		"curve":           "curve",
		"external":        "imported ids",
		"position":        "place in the list",
		"for":             "given to",
		"due_for":         "own due dates",
		"groups":          "groups",
		"weight":          "coefficient",
		"retake":          "retake",
		"replaces_lowest": "replaces the lowest in",
		"entry":           "entered as",
		"key":             "key of marks",
		"rubric":          "rubric",
		"from_attendance": "graded from attendance",
		"standards":       "standards",
	},
	Examples: map[string][]string{
		"for": {`{"students":["student1"]}`, `{"students":["student2"]}`, `{"sections":["B"],"students":["student3"]}`},
		"due_for": {
			`{"students":{"student1":"2026-10-01"},"sections":{"B":"2026-10-02"}}`,
			`{"sections":{"B":"2026-10-08"}}`, `{"sections":{"B":"2026-10-15"}}`,
		},
		"groups":    {`{"student1":"Red"}`, `{"student2":"Green"}`, `{"student2":"Blue"}`},
		"standards": {`["standard1"]`, `["standard2"]`, `["standard3"]`},
		"entry":     {`"percent"`, `"letter"`, `"check"`},
		"key": {
			`[{"min":50,"mark":2},{"min":0,"mark":5}]`, `[{"min":60,"mark":2},{"min":0,"mark":5}]`,
			`[{"min":0,"mark":4}]`,
		},
		"due":   {`"2026-09-30"`, `"2026-10-07"`, `"2026-10-14"`},
		"curve": {`{"kind":"add","amount":1}`, `{"kind":"top","amount":2}`, `{"kind":"sqrt"}`},
	},
}

var student = Descriptor{
	Type:      model.Student{},
	Place:     listOf[model.Student](),
	Student:   Itself,
	LockedBy:  None,
	Writers:   Teachers,
	Creation:  WithName,
	Deletion:  ToTrash,
	Copied:    CopiedWithRoster,
	NotCopied: []string{"note", "override", "joined", "left"},
	Words: Words{
		Name:       "student",
		Unnamed:    "A deleted student",
		Invalid:    "This student cannot be saved: {{cause}}.",
		Missing:    "The student {{id}} is not in this course.",
		NotInTrash: "The student {{id}} is not in the trash.",
		Full:       "A course's student list holds at most {{limit}}.",
	},
	Labels: map[string]message.Key{
		"name":     "name",
		"number":   "number",
		"email":    "email",
		"section":  "section",
		"note":     "note",
		"override": "override",
		"external": "imported ids",
		"position": "place in the list",
		"joined":   "joined",
		"left":     "left",
	},
	Examples: map[string][]string{
		"joined": {`"2026-08-01"`, `"2026-08-02"`, `"2026-08-03"`},
		"left":   {`"2027-06-01"`, `"2027-06-02"`, `"2027-06-03"`},
	},
}

var score = Descriptor{
	Type:     model.Score{},
	Place:    bookScores,
	Student:  "student",
	LockedBy: "assignment",
	Writers:  Graders,
	Creation: Implicit,
	Deletion: ToTrash,
	Copied:   NeverCopied,
	Words: Words{
		Name:       "score",
		Unnamed:    "A deleted score",
		Invalid:    "This score cannot be saved: {{cause}}.",
		Missing:    "The score {{id}} is not in this course.",
		NotInTrash: "The score {{id}} is not in the trash.",
	},
	Labels: map[string]message.Key{"value": "score", "comment": "comment", "waived": "waived"},
	Examples: map[string][]string{
		"value": {`{"points":1}`, `{"points":1.5,"mark":"late","days_late":2}`, `{"mark":"missing"}`},
	},
}

var periodGrade = Descriptor{
	Type:     model.PeriodGrade{},
	Place:    listOf[model.PeriodGrade](),
	Student:  "student",
	LockedBy: None, // a closed period is where grades are stored again, overridden and commented on
	Writers:  Teachers,
	Creation: Implicit,
	Deletion: ToTrash,
	Copied:   NeverCopied,
	Words: Words{
		Name:       "period grade",
		Unnamed:    "A period grade",
		Invalid:    "This period grade cannot be saved: {{cause}}.",
		Missing:    "The period grade {{id}} is not in this course.",
		NotInTrash: "The period grade {{id}} is not in the trash.",
		Full:       "A course holds at most {{limit}} period grades.",
	},
	Labels: map[string]message.Key{"stored": "stored grade", "override": "override", "comment": "comment"},
}

var bankComment = Descriptor{
	Type:     model.BankComment{},
	Place:    listOf[model.BankComment](),
	Student:  None,
	LockedBy: None,
	Writers:  Teachers,
	Creation: WithAnyField,
	Deletion: ToTrash,
	Copied:   AlwaysCopied,
	Words: Words{
		Name:       "reusable comment",
		Unnamed:    "A reusable comment",
		Invalid:    "This reusable comment cannot be saved: {{cause}}.",
		Missing:    "The reusable comment {{id}} is not in this course.",
		NotInTrash: "The reusable comment {{id}} is not in the trash.",
		Full:       "A course's comment bank holds at most {{limit}}.",
	},
	Labels: map[string]message.Key{"text": "text", "position": "place in the list", "criterion": "criterion"},
}

// A conflict and a trash are about whatever they hold, which ledger.Concerns looks into.

var conflict = Descriptor{
	Type:     Conflict{},
	Place:    outsideBook(Unlimited),
	Student:  None,
	LockedBy: None,
	Writers:  Server,
	Creation: WithAnyField,
	Deletion: ToTrash, // which settles it
	Copied:   NeverCopied,
	Words: Words{
		Name:       "conflict",
		Unnamed:    "A deleted conflict",
		NotInTrash: "The conflict {{id}} is not in the trash.",
	},
}

var trash = Descriptor{
	Type:     Trash{},
	Place:    outsideBook(Unlimited),
	Student:  None,
	LockedBy: None,
	Writers:  Server,
	Creation: WithAnyField,
	Deletion: NotDeleted,
	Copied:   NeverCopied,
	Words:    Words{Name: "trash", Unnamed: "Something deleted"},
}

var erasure = Descriptor{
	Type:     Erasure{},
	Place:    outsideBook(Unlimited),
	Student:  None,
	LockedBy: None,
	Writers:  Server,
	Creation: WithAnyField,
	Deletion: NotDeleted,
	Copied:   NeverCopied,
	Words:    Words{Name: "erasure", Unnamed: "A student"},
}
