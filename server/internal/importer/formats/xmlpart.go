package formats

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"path"
	"strconv"
	"strings"

	"golang.org/x/net/html/charset"

	"gradebook/internal/message"
)

// Limits on a workbook's XML.
const (
	maxXMLDepth = 100
	// maxXMLText bounds one tag, and one cell's text: Excel's longest is 32,767 characters.
	maxXMLText = 256 << 10
)

var errLongText = message.Error("the workbook has a cell or a tag longer than the limit of {{limit}} KB",
	maxCellSize>>10)

func damagedWorkbook(cause error) error {
	return message.Error("the workbook is damaged: {{cause}}", cause)
}

// parts are the files in a workbook's zip that have not been read yet, by partKey.
type parts map[string]*zip.File

func partsOf(files []*zip.File) parts {
	all := parts{}
	for _, file := range files {
		all[partKey(file.Name)] = file
	}
	return all
}

func partKey(name string) string {
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

func (p parts) has(name string) bool { return p[partKey(name)] != nil }

// read calls visit inside the part's root element. A part is read only once, so that the limit on
// the unzipped size also limits the time, however many sheets name the same part.
func (p parts) read(name string, visit func(*xmlPart)) error {
	file := p[partKey(name)]
	if file == nil {
		return damagedWorkbook(message.Error("its part {{name}} is missing", message.Quoted(name)))
	}
	delete(p, partKey(name))
	content, err := file.Open()
	if err != nil {
		return damagedWorkbook(err)
	}
	defer func() { _ = content.Close() }()
	x := &xmlPart{decoder: xml.NewDecoder(&tokenGuard{Reader: content})}
	x.decoder.CharsetReader = charset.NewReaderLabel
	for range x.children() {
		visit(x)
	}
	return x.err
}

// xmlPart walks XML without holding it. After the first fault, which it keeps, every loop over it ends.
type xmlPart struct {
	decoder *xml.Decoder
	depth   int
	err     error
}

// fail keeps err, unless it is nil or there has been a fault already.
func (x *xmlPart) fail(err error) {
	if x.err == nil {
		x.err = err
	}
}

// next returns the next token, or nil at the end or after a fault.
func (x *xmlPart) next() xml.Token {
	if x.err != nil {
		return nil
	}
	token, err := x.decoder.Token()
	switch {
	case errors.Is(err, errLongText):
		x.fail(errLongText)
	case err != nil && !errors.Is(err, io.EOF):
		x.fail(damagedWorkbook(err))
	}
	switch token.(type) {
	case xml.StartElement:
		if x.depth++; x.depth > maxXMLDepth {
			x.fail(message.Error("the workbook's XML is nested more than the limit of {{limit}} deep", maxXMLDepth))
		}
	case xml.EndElement:
		x.depth--
	}
	return token
}

// content yields what is directly inside the element just begun: each child, or else a piece of text,
// which comes with an element that has no name. Whatever the loop leaves unread of a child is passed over.
func (x *xmlPart) content() iter.Seq2[element, []byte] {
	return func(yield func(element, []byte) bool) {
		for depth := x.depth; x.depth >= depth; {
			switch token := x.next().(type) {
			case nil:
				return
			case xml.StartElement:
				if x.depth == depth+1 && !yield(element{token.Name.Local, token.Attr}, nil) {
					return
				}
			case xml.CharData:
				if x.depth == depth && !yield(element{}, token) {
					return
				}
			}
		}
	}
}

// children is content without the text.
func (x *xmlPart) children() iter.Seq[element] {
	return func(yield func(element) bool) {
		for child := range x.content() {
			if child.name != "" && !yield(child) {
				return
			}
		}
	}
}

// each yields the children of one name.
func (x *xmlPart) each(name string) iter.Seq[element] {
	return func(yield func(element) bool) {
		for child := range x.content() {
			if child.name == name && !yield(child) {
				return
			}
		}
	}
}

// text returns the text directly inside the element just begun.
func (x *xmlPart) text() string {
	var text []byte
	for _, piece := range x.content() {
		text = x.join(text, piece)
	}
	return string(text)
}

// join adds to a cell's text, within the limit.
func (x *xmlPart) join(text, more []byte) []byte {
	if len(text)+len(more) > maxXMLText {
		x.fail(errLongText)
		return text
	}
	return append(text, more...)
}

// element is a start tag. Names are without their namespaces, which differ between editions of one format.
type element struct {
	name       string
	attributes []xml.Attr
}

func (e element) get(name string) string {
	for _, attribute := range e.attributes {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

func (e element) is(name string) bool { return e.get(name) == "1" || e.get(name) == "true" }

// count reads a whole number above 0, or else gives the fallback. A huge one is cut to
// a size that is past every limit and still safe to add.
func (e element) count(name string, fallback int) int {
	text := e.get(name)
	if text == "" {
		return fallback
	}
	if n, _ := strconv.Atoi(text); n > 0 {
		return min(n, farthest)
	}
	return fallback
}

// tokenGuard stops at a huge tag or text, all of which an XML decoder would hold at once.
type tokenGuard struct {
	io.Reader
	length int // since the last tag began
}

func (g *tokenGuard) Read(p []byte) (int, error) {
	n, err := g.Reader.Read(p)
	if g.length += n; bytes.IndexByte(p[:n], '<') >= 0 {
		g.length = 0
	}
	if g.length > 4*maxXMLText { // escapes make text longer
		return 0, errLongText
	}
	return n, err
}
