package roster

import (
	"slices"
	"strings"

	"gradebook/internal/message"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/store"
)

// Stranger is a teacher whom the file names and the school's accounts do not.
type Stranger struct {
	// Name is the key for Choices.Teachers.
	Name    string   `json:"name"`
	Classes []string `json:"classes"`
}

// staffList recognises a file's teachers among the accounts that are not disabled.
type staffList struct {
	byLogin map[string]store.Account
	byName  map[string][]string
}

func newStaffList(accounts []store.Account) staffList {
	list := staffList{map[string]store.Account{}, map[string][]string{}}
	for _, account := range accounts {
		if key := store.Names.NameKey(account.Name); !account.Disabled {
			list.byLogin[account.Login], list.byName[key] = account, append(list.byName[key], account.Login)
		}
	}
	return list
}

// loginOf goes by what is surest first, and returns "" for a stranger.
func (l staffList) loginOf(teacher detect.Teacher) string {
	for _, login := range []string{teacher.Login, teacher.Email, teacher.Name} {
		if account, found := l.byLogin[strings.ToLower(login)]; found {
			return account.Login
		}
	}
	if logins := l.byName[store.Names.NameKey(teacher.Name)]; teacher.Name != "" && len(logins) == 1 {
		return logins[0]
	}
	for _, address := range []string{teacher.Email, teacher.Name} {
		mailbox, _, isAddress := strings.Cut(strings.ToLower(address), "@")
		if _, found := l.byLogin[mailbox]; found && isAddress {
			return mailbox
		}
	}
	return ""
}

// noTeacher stands in Choices.Teachers for whoever teaches a class for which the file names nobody.
func noTeacher(class *detect.Class) detect.Teacher {
	return detect.Teacher{Name: message.New("Whoever teaches {{class}}", class.Name).String()}
}

// teachersOf returns the logins of those teachers who have one, and the names of those who were not recognised.
func (p *planner) teachersOf(class *detect.Class, staff staffList) (logins, strangers []string, err error) {
	teachers := class.Teachers
	if len(teachers) == 0 {
		teachers = []detect.Teacher{noTeacher(class)}
	}
	for _, teacher := range teachers {
		login := staff.loginOf(teacher)
		if login == "" {
			strangers = append(strangers, teacher.Label())
		}
		if chosen := p.choices.Teachers[teacher.Label()]; chosen != "" {
			if _, found := staff.byLogin[chosen]; !found {
				return nil, nil, message.Error("there is no account in use with the login {{login}}",
					message.Quoted(chosen))
			}
			login = chosen
		}
		if login != "" && !slices.Contains(logins, login) {
			logins = append(logins, login)
		}
	}
	return logins, strangers, nil
}

// noteStrangers passes over the classes that need no teacher from the file.
func (p *planner) noteStrangers(names []string, class Class, named bool) {
	if class.Fate == LeftOut || class.Fate == Archived || !named && class.Course.ID != "" {
		return
	}
	for _, name := range names {
		at := slices.IndexFunc(p.Strangers, func(s Stranger) bool { return s.Name == name })
		if at < 0 {
			at, p.Strangers = len(p.Strangers), append(p.Strangers, Stranger{Name: name})
		}
		p.Strangers[at].Classes = append(p.Strangers[at].Classes, class.Name)
	}
}
