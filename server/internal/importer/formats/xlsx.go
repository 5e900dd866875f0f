package formats

import (
	"path"
	"regexp"
	"strconv"
	"strings"
	"time"

	"gradebook/internal/message"
)

// xlsx reads an Excel workbook. The library that writes ours will not do for this: it tells
// of formulas and merged cells only after loading a whole sheet, at many times its size.
type xlsx struct {
	workbook
	parts parts
	// texts are the shared strings and formats the cell styles, both of which cells name by number.
	texts   []string
	formats []*numberFormat
	epoch   time.Time
	// stale says that the file asks for every formula to be worked out when it is opened.
	stale bool
}

// link is one part's reference to another. Its kind is a word such as "styles".
type link struct{ kind, target string }

// listedSheet is a sheet as the workbook's main part lists it.
type listedSheet struct {
	name, link string
	hidden     bool
}

var errNotWorkbook = message.Error("this is a document or another kind of Office file, not an .xlsx workbook: " +
	"save the grades as .xlsx, .ods or CSV and try again")

func readXLSX(files parts) ([]Table, error) {
	book := &xlsx{parts: files, epoch: epoch1900}
	main, err := book.mainPart()
	if err != nil {
		return nil, err
	}
	sheets, err := book.readMain(main)
	if err != nil {
		return nil, err
	}
	links, err := book.linksOf(main)
	if err != nil {
		return nil, err
	}
	if err := book.readShared(targetOf(links, "sharedStrings"), book.readTexts); err != nil {
		return nil, err
	}
	if err := book.readShared(targetOf(links, "styles"), book.readStyles); err != nil {
		return nil, err
	}
	for _, listed := range sheets {
		read := func(s *sheet) error {
			return files.read(links[listed.link].target, func(x *xmlPart) { book.readSheet(x, s) })
		}
		if err := book.addSheet(listed.name, listed.hidden, read); err != nil {
			return nil, err
		}
	}
	return book.finish()
}

func (b *xlsx) mainPart() (string, error) {
	const usual = "xl/workbook.xml"
	if b.parts.has(usual) {
		return usual, nil
	}
	links, err := b.linksOf("")
	main := targetOf(links, "officeDocument")
	if err != nil || !strings.EqualFold(path.Ext(main), ".xml") {
		return "", errNotWorkbook
	}
	return main, nil
}

// linksOf returns a part's links by their ids.
func (b *xlsx) linksOf(part string) (map[string]link, error) {
	folder, name := path.Split(part)
	links := map[string]link{}
	err := b.parts.read(folder+"_rels/"+name+".rels", func(x *xmlPart) {
		for e := range x.each("Relationship") {
			target := e.get("Target")
			if !strings.HasPrefix(target, "/") {
				target = folder + target
			}
			links[e.get("Id")] = link{path.Base(e.get("Type")), target}
			x.fail(b.hold())
		}
	})
	return links, err
}

func targetOf(links map[string]link, kind string) string {
	target := ""
	for _, l := range links {
		if l.kind == kind {
			target = max(target, l.target) // the same one every time, should there be two
		}
	}
	return target
}

func (b *xlsx) readMain(part string) (sheets []listedSheet, err error) {
	err = b.parts.read(part, func(x *xmlPart) {
		for e := range x.children() {
			switch e.name {
			case "workbookPr":
				if e.is("date1904") {
					b.epoch = epoch1904
				}
			case "calcPr":
				b.stale = e.is("fullCalcOnLoad")
			case "sheets":
				for s := range x.each("sheet") {
					hidden := s.get("state") == "hidden" || s.get("state") == "veryHidden"
					sheets = append(sheets, listedSheet{s.get("name"), s.get("id"), hidden})
					x.fail(b.hold())
				}
			}
		}
	})
	if err == nil && len(sheets) == 0 {
		return nil, errNotWorkbook
	}
	return sheets, err
}

// readShared reads a part that a workbook may do without.
func (b *xlsx) readShared(part string, read func(*xmlPart)) error {
	if !b.parts.has(part) {
		return nil
	}
	return b.parts.read(part, read)
}

func (b *xlsx) readTexts(x *xmlPart) {
	for range x.each("si") {
		b.texts = append(b.texts, richText(x))
		x.fail(b.hold())
	}
}

func (b *xlsx) readStyles(x *xmlPart) {
	const mostCodes = 5000 // Excel keeps about 250
	known := map[string]*numberFormat{}
	for list := range x.children() {
		for e := range x.children() {
			id := e.get("numFmtId")
			switch {
			case list.name == "numFmts" && known[id] == nil && len(known) < mostCodes:
				known[id] = new(parseFormat(e.get("formatCode")))
			case list.name == "cellXfs":
				if known[id] == nil {
					known[id] = new(builtInFormat(e.count("numFmtId", 0)))
				}
				b.formats = append(b.formats, known[id])
			}
			x.fail(b.hold())
		}
	}
}

// richText joins a text's runs, without the readings that Japanese adds to names.
func richText(x *xmlPart) string {
	var text []byte
	for e := range x.children() {
		switch e.name {
		case "t":
			text = x.join(text, []byte(unescape(x.text())))
		case "r":
			text = x.join(text, []byte(richText(x)))
		}
	}
	return string(text)
}

// escaped is how a workbook writes a character that XML cannot hold, such as _x000D_ for a carriage return.
var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	text = escaped.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
	return strings.ReplaceAll(text, "\r\n", "\n")
}
