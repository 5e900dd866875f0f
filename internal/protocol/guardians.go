package protocol

// Child is one of the school's students, as their family or the office is told of them.
type Child struct {
	Number string `json:"number"`
	Name   string `json:"name"`
	// Homeroom is only for the office.
	Homeroom string `json:"homeroom,omitempty"`
	// Rows, in a family's Listing, has "<course id>:<student id>" for each of their classes.
	Rows []string `json:"rows,omitempty"`
}

// FamilyMember is someone who can have a family code: a guardian, or a student for themselves.
type FamilyMember struct {
	ID       string  `json:"id"`
	Name     string  `json:"name"`
	Holder   Holder  `json:"holder"`
	Children []Child `json:"children"`
	// Issued is when their code was made, or 0 if they have none. Used is its latest sign-in. Both are Unix seconds.
	Issued int64 `json:"issued,omitempty"`
	Used   int64 `json:"used,omitempty"`
	// Email is where their digest goes, if they have asked for one.
	Email string `json:"email,omitempty"`
}

// GuardianChange makes or changes a guardian. An empty field changes nothing.
type GuardianChange struct {
	Name string `json:"name,omitempty"`
	// Add and Remove are the student numbers of children.
	Add    []string `json:"add,omitempty"`
	Remove []string `json:"remove,omitempty"`
}

// FamilyCodeRequest picks the family codes to issue or revoke, in exactly one of the ways after Holder.
type FamilyCodeRequest struct {
	// Holder is Guardian if absent.
	Holder    Holder `json:"holder,omitempty"`
	ID        string `json:"id,omitempty"`
	Number    string `json:"number,omitempty"`
	YearGroup string `json:"year_group,omitempty"`
	Homeroom  string `json:"homeroom,omitempty"`
	All       bool   `json:"all,omitempty"`
	// Replace issues a code to those who have one too, who would otherwise be passed over.
	Replace bool `json:"replace,omitempty"`
}

// FamilySlips are newly issued family codes, which cannot be shown again.
type FamilySlips struct {
	Slips []FamilySlip `json:"slips"`
	// Replaced counts the earlier codes that no longer work, and Kept those who were passed over.
	Replaced int `json:"replaced"`
	Kept     int `json:"kept"`
}

// FamilySlip is one person's family code.
type FamilySlip struct {
	FamilyMember
	Code string `json:"code"`
}

// MailState says whether the server can send mail.
type MailState struct {
	On bool `json:"on"`
}
