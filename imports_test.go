package gradebook

import (
	"encoding/json"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// mayImport says what of the module a package may import, by the first row that
// it is under. Tests are free of it, since they join the client to the server.
var mayImport = []struct {
	under string
	may   []string
}{
	{"shared/model", []string{"internal/message", "internal/booklist", "internal/order"}},
	{"shared/persist/remote", []string{"shared", "internal/kinds", "internal/ledger", "internal/protocol"}},
	{"shared/persist/sqlsource", []string{"shared/persist", "internal/sqlitename", "internal/pgsession"}},
	{"shared/persist", []string{"shared/persist"}},
	{"internal", []string{"shared", "internal"}},
	{"app/internal/replica", []string{"shared", "internal"}},
	{"app/internal/address", nil},
	{"app/internal/say", client()},
	{"app/internal/ui", []string{"shared/model", "internal/message", "app/internal/say"}},
	{"app/internal/drafts", client("address", "ui")},
	{"app/internal/remote", client("address", "replica")},
	{"app/internal/sheet", client("say", "drafts", "replica", "sheet")},
	{"app/internal/grid", client("say", "ui", "sheet")},
	{"app/internal/tab", client("address", "say", "replica")},
	{"app/internal/session", client(belowSession...)},
	{"app/internal/page", aboveSession()},
	{"app/internal/parts", aboveSession("page", "parts")},
	{"app/internal/pages", aboveSession("page", "parts")}, // not each other, nor the shell
	{"app/internal/shell", aboveSession("page")},
	{"app/internal/site", aboveSession("page", "parts", "pages", "shell")},
	{"app/internal/pagetest", aboveSession("page", "shell")},
	{"app/internal/browser", client("ui", "replica")},
	{"app/internal", nil}, // a new package needs a row
	{"app", client("browser", "say", "shell", "site")},
	{"server/internal/store", []string{"shared", "internal", "server/internal/auth", "server/internal/dbfile"}},
	{"server/internal/cluster", []string{"internal", "server/internal/store"}},
	{"server/internal/importer/internal", []string{"internal/matching"}},
	{"server/internal/importer/formats", []string{"shared", "internal", "server/internal/bounded"}},
	{"server/internal/importer/detect", []string{
		"shared", "internal", "server/internal/external",
		"server/internal/importer/internal", "server/internal/importer/formats",
	}},
	{"server/internal/importer/standards", []string{
		"shared", "internal", "server/internal/bounded",
		"server/internal/importer/internal", "server/internal/importer/formats",
	}},
	{"server/internal/importer/memory", []string{
		"shared", "internal", "server/internal/external", "server/internal/importer/detect",
	}},
	{"server/internal/importer/plan", []string{
		"shared", "internal", "server/internal/external", "server/internal/adjusted",
		"server/internal/importer/internal", "server/internal/importer/detect", "server/internal/importer/standards",
	}},
	{"server/internal/importer", []string{"shared", "internal", "server/internal/bounded", "server/internal/importer"}},
	{"server/internal/exporter", []string{
		"shared", "internal", "server/internal/external", "server/internal/adjusted",
	}},
	{"server/internal/adjusted", []string{"shared", "internal"}},
	{"server/internal/external", []string{"shared/model"}},
	{"server/internal", []string{"shared", "internal", "server/internal"}},
	{"server", []string{"shared", "internal", "server/internal", "web"}},
	{"web", []string{".", "internal/clientbuild"}},
	{"tools", []string{".", "shared", "internal", "tools/internal"}},
	{".", []string{"internal/clientbuild"}},
}

var belowSession = []string{"address", "say", "ui", "drafts", "replica", "remote", "sheet", "grid", "tab"}

// client allows those packages of app/internal, and what the client shares with the server.
func client(names ...string) []string {
	allowed := []string{"shared", "internal"}
	for _, name := range names {
		allowed = append(allowed, "app/internal/"+name)
	}
	return allowed
}

func aboveSession(names ...string) []string {
	return client(slices.Concat(belowSession, []string{"session"}, names)...)
}

// mustNotReach says what a package may not depend on, even through others.
var mustNotReach = map[string][]string{
	"app": {
		"net/http", "database/sql", "regexp", "encoding/xml", "text/template", "golang.org/x/text", "crypto", "testing",
	},

	"shared/model":            {"net", "database/sql"},
	"shared/persist":          {"net", "database/sql"},
	"server/internal/service": {"server/internal/api", "server/internal/hub"},
	"server/internal/hub":     {"server/internal/api"},
	"server/cmd/gradebook":    {"testing"},
}

type listed struct {
	ImportPath, Doc string
	Imports, Deps   []string
}

// packages lists the module as it is built for the server and for the browser, with paths from its root.
func packages(t *testing.T) (all []listed) {
	t.Helper()
	local := func(path string) string {
		if path == "gradebook" {
			return "."
		}
		return strings.TrimPrefix(path, "gradebook/")
	}
	for pattern, target := range map[string][]string{"./...": nil, "./app/...": {"GOOS=js", "GOARCH=wasm"}} {
		list := exec.CommandContext(t.Context(), "go", "list", "-json=ImportPath,Doc,Imports,Deps", pattern)
		list.Env, list.Stderr = append(os.Environ(), target...), t.Output()
		output, err := list.Output()
		if err != nil {
			t.Fatal(err)
		}
		for decoder := json.NewDecoder(strings.NewReader(string(output))); decoder.More(); {
			var p listed
			if err := decoder.Decode(&p); err != nil {
				t.Fatal(err)
			}
			p.ImportPath = local(p.ImportPath)
			for _, paths := range [][]string{p.Imports, p.Deps} {
				for i := range paths {
					paths[i] = local(paths[i])
				}
			}
			all = append(all, p)
		}
	}
	return all
}

func within(path string, trees ...string) bool {
	return slices.ContainsFunc(trees, func(tree string) bool { return strings.HasPrefix(path+"/", tree+"/") })
}

func TestImportsPointOneWay(t *testing.T) {
	all := packages(t)
	ours := func(path string) bool {
		return slices.ContainsFunc(all, func(p listed) bool { return p.ImportPath == path })
	}
	for path := range mustNotReach {
		if !ours(path) {
			t.Errorf("there is a rule for %s, but no such package", path)
		}
	}
	for _, p := range all {
		allowed, placed := allowedFor(p.ImportPath)
		if !placed {
			t.Errorf("%s has no row in mayImport", p.ImportPath)
		}
		for _, path := range p.Imports {
			strayJS := path == "syscall/js" && p.ImportPath != "app/internal/browser"
			if strayJS || ours(path) && !within(path, allowed...) {
				t.Errorf("%s must not import %s", p.ImportPath, path)
			}
		}
		for _, path := range p.Deps {
			if within(path, mustNotReach[p.ImportPath]...) {
				t.Errorf("%s must not depend on %s", p.ImportPath, path)
			}
		}
	}
}

func allowedFor(path string) (allowed []string, placed bool) {
	for _, row := range mayImport {
		if within(path, row.under) {
			return row.may, true
		}
	}
	return nil, false
}

func TestEveryPackageSaysWhatItIsFor(t *testing.T) {
	for _, p := range packages(t) {
		if p.Doc == "" {
			t.Errorf("%s has no doc comment", p.ImportPath)
		}
	}
}
