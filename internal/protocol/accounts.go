package protocol

// Credentials is the body of a sign-in: a login and password, or an access code.
type Credentials struct {
	Login    string `json:"login,omitempty"`
	Password string `json:"password,omitempty"`
	Code     string `json:"code,omitempty"`
	// Shared, with a code, asks for a short sign-in that ends when the browser closes.
	Shared bool `json:"shared,omitempty"`
}

// Account says who someone is.
type Account struct {
	Login    string `json:"login"`
	Name     string `json:"name"`
	Admin    bool   `json:"admin,omitempty"`
	Disabled bool   `json:"disabled,omitempty"`
	// Invited is true, in an admin's list, until the account's holder has chosen a password.
	Invited bool `json:"invited,omitempty"`
	// ReportCards is true, in the answer about a session, if the account has been granted anyone's.
	ReportCards bool `json:"report_cards,omitempty"`
	// Email, which only admins are told, is where a link to reset the password can be sent.
	Email string `json:"email,omitempty"`
	// School is the school's name, in the answer about a session of the staff.
	School string `json:"school,omitempty"`
	// Family is a student or guardian who signed in with a code, perhaps on a Shared computer.
	Family bool `json:"family,omitempty"`
	Shared bool `json:"shared,omitempty"`
}

// Accounts lists the school's staff.
type Accounts struct {
	Accounts []Account `json:"accounts"`
}

// Invitation is a one-time token with which someone chooses their password.
type Invitation struct {
	Token string `json:"token"`
	// Account is zero in the invitation that creates the first account.
	Account Account `json:"account"`
}

// Acceptance uses up an invitation. Only the first account chooses its Login and Name.
type Acceptance struct {
	Token    string `json:"token"`
	Login    string `json:"login,omitempty"`
	Name     string `json:"name,omitempty"`
	Password string `json:"password"`
}

// PasswordChange is the body with which someone changes their own password.
type PasswordChange struct {
	Current string `json:"current"`
	New     string `json:"new"`
}

// AccountChange is an admin's change to an account; nil leaves a field alone.
type AccountChange struct {
	Admin    *bool `json:"admin,omitempty"`
	Disabled *bool `json:"disabled,omitempty"`
}
