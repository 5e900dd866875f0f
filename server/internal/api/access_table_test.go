package api_test

// These tables say who may do and learn what. access_test.go runs every role
// against every row, and fails for a route or event field that has none.

// The roles, as bits so that a row can name several.
const (
	stranger roles = 1 << iota // not signed in
	disabled                   // was a co-teacher, until their account was disabled
	revoked                    // was the student, until their code was revoked
	student                    // s1
	guardian                   // s1's
	parent                     // s1's, with a family code
	outsider                   // teaches another course
	tutor                      // has been granted the homeroom of s2, and has no course
	admin                      // not on the course's staff
	viewer
	assistant
	teacher
	owner

	nobody    roles = 0
	family          = student | guardian | parent
	teachers        = teacher | owner
	graders         = assistant | teachers
	members         = viewer | graders
	staff           = outsider | tutor | admin | members
	signedIn        = family | staff
	everybody       = stranger | disabled | revoked | signedIn
)

// thirdRow is a form about s3 and a pupil who has no class.
const thirdRow = "course={course}&student=s3&name=Third&number=N3"

const rosterFile = "Number,Name,Class,Teacher\nN1,Pupil One,Art,owner\nN2,Pupil Two,Art,owner\nN3,Pupil Three,,\n"

const wrongPasswordChange = `{"current":"wrong","new":"long enough"}`

// routeRows has a row for each route. In its path, {id} is the course, {student}
// is s2, {number} the pupil linked to s2 and {login} a spare account. They are filled in in the query and body too.
var routeRows = map[string]routeRow{
	"POST /login":                                 {may: everybody, body: `{"code":"wrong"}`, status: 401},
	"POST /logout":                                {may: signedIn},
	"GET /session":                                {may: signedIn},
	"POST /session/codes":                         {may: family, body: `{"code":"wrong"}`, status: 404},
	"POST /session/password":                      {may: staff, body: wrongPasswordChange, status: 422},
	"POST /session/end-others":                    {may: staff},
	"GET /tokens":                                 {may: staff},
	"POST /tokens":                                {may: staff, body: `{"name":"A script"}`},
	"POST /tokens/{token}/revoke":                 {may: staff, status: 404},
	"POST /invitations/read":                      {may: everybody, body: `{"token":"wrong"}`, status: 404},
	"POST /invitations/accept":                    {may: everybody, body: `{"token":"wrong"}`, status: 404},
	"GET /accounts":                               {may: staff},
	"POST /accounts":                              {may: admin, body: `{"login":"new"}`},
	"POST /accounts/{login}":                      {may: admin, body: `{"admin":false}`},
	"POST /accounts/{login}/reset":                {may: admin},
	"GET /school/overview":                        {may: admin},
	"GET /school/settings":                        {may: staff},
	"POST /school/settings":                       {may: admin, body: `{"name":"Hillcrest"}`},
	"GET /school/courses":                         {may: admin},
	"POST /school/courses/{id}":                   {may: admin, body: `{"archived":false}`, anyCourse: true},
	"GET /courses":                                {may: signedIn},
	"GET /courses/{id}/changes":                   {may: family | members},
	"GET /courses/{id}/codes":                     {may: teachers},
	"POST /courses/{id}/codes":                    {may: teachers, body: `{"holder":"guardian","students":["s2"]}`},
	"POST /courses/{id}/codes/revoke":             {may: teachers, body: `{"holder":"guardian","students":["s2"]}`},
	"GET /courses/{id}/history":                   {may: members},
	"GET /courses/{id}/students/{student}/data":   {may: teachers},
	"POST /courses/{id}/students/{student}/erase": {may: owner, last: true},
	"GET /courses/{id}/export":                    {may: members},
	"POST /courses/{id}/import-preview":           {may: members, query: "?name=a.csv", body: "Name,Quiz\nNew,1\n"},
	"POST /import-preview":                        {may: staff, query: "?name=a.csv", body: "Name,Quiz\nNew,1\n"},
	"POST /batches":                               {may: staff, body: `{"batches":[]}`},
	"GET /events":                                 {may: signedIn, status: 400},

	// The office's pages and forms. The status is that of the page to which a form leads.
	"GET /office":          {may: admin | tutor},
	"GET /office/students": {may: admin},

	"POST /office/students":                 {may: admin, body: "number=N9&name=New"},
	"GET /office/students/{number}":         {may: admin, names: true},
	"POST /office/students/{number}":        {may: admin, body: "name=Pupil+Two&year_group=9&homeroom=9B", names: true},
	"POST /office/students/{number}/link":   {may: admin, body: thirdRow, names: true},
	"POST /office/students/{number}/unlink": {may: admin, body: thirdRow, names: true},
	"GET /office/students/{number}/data":    {may: admin, everything: true},
	"POST /office/students/{number}/erase":  {may: admin, body: "number=mistyped", status: 422, names: true},
	"GET /office/import":                    {may: admin},
	"POST /office/import":                   {may: admin, status: 422},
	"POST /school/roster/preview":           {may: admin, body: rosterFile},
	"POST /school/roster":                   {may: admin, body: rosterFile, query: "?digest=old", status: 409},
	"GET /office/confirm":                   {may: admin, names: true},
	"POST /office/confirm/all":              {may: admin, body: "digest=old", status: 422, names: true},
	"POST /office/confirm/link":             {may: admin, body: thirdRow, names: true},
	"POST /office/confirm/unlink":           {may: admin, body: thirdRow, names: true},
	"GET /school/students":                  {may: admin},
	"GET /school/students/{number}/data":    {may: admin, everything: true},
	"POST /school/students/{number}/erase":  {may: admin, last: true},

	"GET /school/terms":                        {may: staff},
	"POST /school/terms":                       {may: admin, body: `{"name":"Empty"}`, status: 422},
	"GET /school/report-cards":                 {may: tutor},
	"GET /school/report-cards/unstored":        {may: admin | tutor},
	"GET /school/students/{number}/transcript": {may: tutor, names: true},
	"GET /school/access":                       {may: admin},
	"POST /school/access":                      {may: admin, body: `{"login":"{login}","all":true}`},
	"GET /school/access/record":                {may: admin},
	"GET /office/report-cards":                 {may: admin | tutor},
	"GET /office/report-cards/print":           {may: tutor, query: "?group=year:9"},
	"GET /office/report-cards/csv":             {may: tutor, query: "?group=homeroom:9B"},
	"GET /office/report-cards/transcript":      {may: tutor, query: "?number={number}"},
	"GET /office/terms":                        {may: admin},
	"POST /office/terms":                       {may: admin, body: "first=2026-09-01&last=2027-06-30"},
	"GET /office/terms/{year}":                 {may: admin, status: 404},
	"POST /office/terms/{year}":                {may: admin, status: 404},
	"POST /office/terms/{year}/remove":         {may: admin},
	"GET /office/access":                       {may: admin},
	"POST /office/access":                      {may: admin, body: "login={login}&group=homeroom:9A"},

	// {guardian} is s2's, who is gone once the office has removed them. {parent} is the one in that role.
	"GET /school/guardians":                    {may: admin},
	"POST /school/guardians":                   {may: admin, body: `{"name":"New","add":["N3"]}`},
	"POST /school/guardians/{guardian}":        {may: admin, body: `{"add":["N3"]}`},
	"POST /school/guardians/{guardian}/remove": {may: admin, last: true, status: 404},
	"POST /school/family-codes":                {may: admin, body: `{"id":"{guardian}","replace":true}`},
	"POST /school/family-codes/revoke":         {may: admin, body: `{"id":"{guardian}"}`},
	"GET /office/guardians":                    {may: admin},
	"POST /office/guardians":                   {may: admin, body: "guardian_name=New&child=N3", names: true},
	"GET /office/guardians/{guardian}":         {may: admin, query: "?search=Pupil"},
	"POST /office/guardians/{guardian}":        {may: admin, body: "add=N3"},
	"POST /office/guardians/{guardian}/remove": {may: admin, last: true},
	"POST /office/guardians/slips":             {may: admin, body: "group=homeroom:9B&replace=yes"},
	"POST /office/guardians/revoke":            {may: admin, body: "guardian={guardian}"},

	"GET /family/report-card": {may: parent, query: "?number=N1", signed: true},

	"GET /mail":                      {may: everybody},
	"POST /accounts/{login}/email":   {may: admin, body: `{"email":"staff-address@example.org"}`},
	"GET /office/addresses":          {may: admin},
	"POST /office/addresses/{login}": {may: admin, body: "email=staff-address@example.org"},
	"GET /mail/digest":               {may: family},
	"POST /mail/digest":              {may: parent, body: "guardian={parent}&email=parent-address@example.org"},
	"POST /mail/digest/stop":         {may: parent, body: "guardian={parent}"},
	"GET /mail/confirm":              {may: everybody, query: "?token=wrong", status: 404},
	"POST /mail/confirm":             {may: everybody, query: "?token=wrong", status: 404},
	"GET /mail/unsubscribe":          {may: everybody, query: "?token=wrong"},
	"POST /mail/unsubscribe":         {may: everybody, query: "?token=wrong"},
	"GET /mail/password":             {may: everybody},
	"POST /mail/password":            {may: everybody, body: "login={login}"},
}

// kindRows has a row for each kind of object in a course. Those for what people fill it with
// follow from their descriptors, so a new one needs no row.
var kindRows = withContents(map[string]kindRow{
	"course":   {id: "{id}", set: `{"round_whole":true}`, read: family | members, save: teachers},
	"member":   {id: "spare", set: `{"role":"viewer"}`, read: members, save: owner, remove: owner},
	"conflict": {id: "{conflict}", set: `{"by":"me"}`, read: members, save: nobody, remove: graders},
	"erasure":  {id: "new", set: `{"by":"me"}`, read: members, save: nobody, remove: nobody},
	"trash":    {id: "student:s4", set: `{"name":"New"}`, read: members, save: nobody, remove: nobody},
})

// eventRows says who may be sent each field of a protocol.Event about the course.
var eventRows = map[string]roles{
	"course":  family | members,
	"after":   family | members,
	"cursor":  family | members,
	"gone":    family | members,
	"objects": members,
	"present": members,
	"pong":    signedIn,
}

// signalRows has a sample of each field of a protocol.Signal. Every role sends them all.
var signalRows = map[string]string{
	"ping": `{"ping":true}`,
	"at":   `{"at":{"course":"{id}","cell":"a1:s2"}}`,
}
