package exporter

// oneRosterVersion says which files a package may hold, and the columns of
// those that are written, after sourcedId, status and dateLastModified.
type oneRosterVersion struct {
	number, files string
	columns       map[string]string
	// needsScore says that every result has one, whatever its status.
	needsScore, hasWeights bool
}

// The columns that both versions have.
const (
	sessionColumns = "title type startDate endDate parentSourcedId schoolYear"
	classColumns   = "title grades courseSourcedId classCode classType location schoolSourcedId termSourcedIds " +
		"subjects subjectCodes periods"
	courseColumns     = "schoolYearSourcedId title courseCode grades orgSourcedId subjects subjectCodes"
	enrollmentColumns = "classSourcedId schoolSourcedId userSourcedId role primary beginDate endDate"
	lineItemColumns   = "title description assignDate dueDate classSourcedId categorySourcedId"
	orgColumns        = "name type identifier parentSourcedId"
	resultColumns     = "lineItemSourcedId studentSourcedId scoreStatus score scoreDate comment"
	userColumns       = "username userIds givenName familyName middleName identifier email sms phone " +
		"agentSourcedIds grades password"
)

var oneRoster11 = oneRosterVersion{
	number: "1.1", needsScore: true,
	files: `academicSessions categories classes classResources courses courseResources demographics enrollments
		lineItems orgs resources results users`,
	columns: map[string]string{
		"academicSessions": sessionColumns,
		"categories":       "title",
		"classes":          classColumns,
		"courses":          courseColumns,
		"enrollments":      enrollmentColumns,
		"lineItems":        lineItemColumns + " gradingPeriodSourcedId resultValueMin resultValueMax",
		"orgs":             orgColumns,
		"results":          resultColumns,
		"users":            "enabledUser orgSourcedIds role " + userColumns,
	},
}

var oneRoster12 = oneRosterVersion{
	number: "1.2", hasWeights: true,
	files: `academicSessions categories classes classResources courses courseResources demographics enrollments
		lineItemLearningObjectiveIds lineItems lineItemScoreScales orgs resources resultLearningObjectiveIds results
		resultScoreScales roles scoreScales userProfiles userResources users`,
	columns: map[string]string{
		"academicSessions": sessionColumns,
		"categories":       "title weight",
		"classes":          classColumns,
		"courses":          courseColumns,
		"enrollments":      enrollmentColumns,
		"lineItems":        lineItemColumns + " academicSessionSourcedId resultValueMin resultValueMax schoolSourcedId",
		"orgs":             orgColumns,
		"results":          resultColumns + " textScore classSourcedId inProgress incomplete late missing",
		"roles":            "userSourcedId roleType role beginDate endDate orgSourcedId userProfileSourcedId",
		"users": "enabledUser " + userColumns + " userMasterIdentifier " +
			"preferredGivenName preferredMiddleName preferredFamilyName primaryOrgSourcedId pronouns",
	},
}
