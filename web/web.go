// Package web serves the app: the page shell, its assets and the built client.
package web

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"encoding/json"
	"io"
	"io/fs"
	"net/http"
	"path"
	"slices"
	"strconv"
	"strings"
)

//go:embed index.html service-worker.js manifest.webmanifest css js icons locales dist
var files embed.FS

// asset is one file in the encodings that are ready to send, by Content-Encoding; "" is none.
type asset struct {
	contentType string
	encodings   map[string][]byte
}

var contentTypes = map[string]string{
	".css":         "text/css; charset=utf-8",
	".html":        "text/html; charset=utf-8",
	".js":          "text/javascript; charset=utf-8",
	".json":        "application/json",
	".png":         "image/png",
	".svg":         "image/svg+xml",
	".wasm":        "application/wasm",
	".webmanifest": "application/manifest+json",
}

// site serves assets under an address that holds a hash of them all, so that a
// browser can keep them for ever and never mixes two releases.
type site struct {
	version string
	assets  map[string]asset // by path
}

// Handler returns the handler for the app's files.
func Handler() (http.Handler, error) {
	sources, err := readAll(files)
	if err != nil {
		return nil, err
	}
	if err := ensureClient(sources); err != nil {
		return nil, err
	}
	return newSite(sources), nil
}

func readAll(tree fs.FS) (map[string][]byte, error) {
	sources := map[string][]byte{}
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			sources[name], err = fs.ReadFile(tree, name)
		}
		return err
	})
	return sources, err
}

func newSite(sources map[string][]byte) *site {
	var names []string
	for name := range sources {
		names = append(names, name)
	}
	slices.Sort(names)
	hash := sha256.New()
	var styles []byte
	for _, name := range names {
		hash.Write([]byte(name))
		hash.Write(sources[name])
		if path.Dir(name) == "css" {
			styles = append(styles, sources[name]...)
		}
	}
	s := &site{version: hex.EncodeToString(hash.Sum(nil)[:6]), assets: map[string]asset{}}
	base := "/assets/" + s.version
	s.add(base+"/app.css", "", styles)
	for _, name := range names {
		switch path.Dir(name) {
		case "js", "icons":
			s.add(base+"/"+name, "", sources[name])
		case "locales":
			s.add(base+"/"+name, "gzip", zipped(sources[name]))
		case "dist":
			plain := strings.TrimSuffix(strings.TrimSuffix(name, ".gz"), ".br")
			encoding := map[string]string{".gz": "gzip", ".br": "br"}[path.Ext(name)]
			s.add(base+"/"+path.Base(plain), encoding, sources[name])
		}
	}
	cached := []string{"/", "/manifest.webmanifest"}
	for address := range s.assets {
		cached = append(cached, address)
	}
	slices.Sort(cached)
	list, _ := json.Marshal(cached)
	fill := strings.NewReplacer("{{assets}}", base, "{{version}}", s.version, `["{{files}}"]`, string(list),
		"{{client-bytes}}", strconv.Itoa(unzippedSize(sources["dist/app.wasm.gz"])))
	for _, name := range []string{"index.html", "service-worker.js", "manifest.webmanifest"} {
		s.add("/"+name, "", []byte(fill.Replace(string(sources[name]))))
	}
	return s
}

func zipped(plain []byte) []byte {
	var file bytes.Buffer
	writer := gzip.NewWriter(&file)
	_, _ = writer.Write(plain) // a Buffer never fails
	_ = writer.Close()
	return file.Bytes()
}

// unzippedSize reads the length that ends every gzip file.
func unzippedSize(file []byte) (size int) {
	for i := range 4 {
		size = size<<8 | int(file[len(file)-1-i])
	}
	return size
}

func (s *site) add(address, encoding string, content []byte) {
	contentType, served := contentTypes[path.Ext(address)]
	if !served {
		return
	}
	if s.assets[address].encodings == nil {
		s.assets[address] = asset{contentType, map[string][]byte{}}
	}
	s.assets[address].encodings[encoding] = content
}

func (s *site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "Only GET is served here. The API is under /api/v1.", http.StatusMethodNotAllowed)
		return
	}
	if name, found := strings.CutPrefix(r.URL.Path, "/assets/current/"); found { // for pages that the server draws
		w.Header().Set("Cache-Control", "no-cache")
		http.Redirect(w, r, "/assets/"+s.version+"/"+name, http.StatusFound)
		return
	}
	file, found := s.assets[r.URL.Path]
	versioned := strings.HasPrefix(r.URL.Path, "/assets/")
	switch {
	case found && versioned:
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	case versioned || r.URL.Path == "/favicon.ico":
		http.NotFound(w, r)
		return
	default:
		w.Header().Set("Cache-Control", "no-cache")
		if !found { // every page of the app has an address of its own
			file = s.assets["/index.html"]
		}
	}
	w.Header().Set("Gradebook-Version", s.version)
	file.send(w, r.Header.Get("Accept-Encoding"))
}

// send ignores a failed write: the browser has gone.
func (a asset) send(w http.ResponseWriter, accepted string) {
	w.Header().Set("Content-Type", a.contentType)
	w.Header().Set("Vary", "Accept-Encoding")
	for _, encoding := range []string{"br", "gzip", ""} {
		if content, ready := a.encodings[encoding]; ready && strings.Contains(accepted, encoding) {
			if encoding != "" {
				w.Header().Set("Content-Encoding", encoding)
			}
			w.Header().Set("Content-Length", strconv.Itoa(len(content)))
			_, _ = w.Write(content)
			return
		}
	}
	if plain, err := gzip.NewReader(bytes.NewReader(a.encodings["gzip"])); err == nil {
		_, _ = io.Copy(w, plain)
	}
}
