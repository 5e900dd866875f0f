package standards

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/bounded"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
)

// maxAssociations leaves each item several, as most kinds of them say nothing of the tree.
const maxAssociations = 10 * maxInFile

// otherAssociations are the kinds that say nothing of the tree, in lower case.
var otherAssociations = []string{
	"ispeerof", "ispartof", "exactmatchof", "precedes", "isrelatedto", "replacedby", "exemplar", "hasskilllevel",
	"istranslationof",
}

// casePackage is as much of a CASE CFPackage as is read. Its lists are counted before they are decoded.
type casePackage struct {
	CFDocument              struct{ Identifier, Title scalar }
	CFItems, CFAssociations bounded.Span
}

type caseItem struct {
	Identifier, FullStatement, AbbreviatedStatement, HumanCodingScheme scalar
}

type caseAssociation struct {
	AssociationType, SequenceNumber   scalar
	OriginNodeURI, DestinationNodeURI struct{ Identifier scalar }
}

// scalar is a string or a number, since publishers differ on which a code or a sequence number is.
type scalar string

func (s *scalar) UnmarshalJSON(data []byte) error {
	var text string
	if json.Unmarshal(data, &text) != nil {
		if err := json.Unmarshal(data, new(json.Number)); err != nil {
			return errors.New("neither text nor a number")
		}
		text = string(data)
	}
	*s = scalar(strings.TrimSpace(text))
	return nil
}

// id is the same however a UUID's letters are cased.
func (s scalar) id() string { return strings.ToLower(string(s)) }

var caseMember = regexp.MustCompile(`(?i)"CF(Document|Items)"\s*:`)

// mentionsCASE looks behind any UTF-16 padding.
func mentionsCASE(data []byte) bool {
	if len(data) > preview.MaxFileSize {
		return false
	}
	if !bytes.ContainsRune(data[:min(len(data), 512)], '{') { // which spares other files a copy
		return false
	}
	return caseMember.Match(bytes.ReplaceAll(data, []byte{0}, nil))
}

func readCASE(data []byte) (*List, error) {
	text, guessed, err := formats.Text(data)
	if err != nil {
		return nil, err
	}
	var file casePackage
	if err := json.Unmarshal([]byte(text), &file); err != nil {
		if syntax, isSyntax := errors.AsType[*json.SyntaxError](err); isSyntax {
			line := 1 + strings.Count(text[:syntax.Offset], "\n")
			return nil, message.Error("line {{line}}: this CASE package is cut short or is not valid JSON ({{cause}})",
				strconv.Itoa(line), err)
		}
		return nil, message.Error("a CASE package must be one object, with a CFDocument that is an object too")
	}
	list := &List{Format: message.New("CASE standards"), Title: clean(string(file.CFDocument.Title))}
	list.noteGuess(guessed)
	items, at, err := file.items()
	if err != nil {
		return nil, err
	}
	sequence, shared, err := file.link(items, at)
	if err != nil {
		return nil, err
	}
	list.noteSeveralParents(shared)
	slices.SortStableFunc(items, func(a, b Item) int { return cmp.Compare(sequence[a.ID], sequence[b.ID]) })
	return list, list.arrange(items)
}

// items also gives the index of each id.
func (p *casePackage) items() (items []Item, at map[string]int, err error) {
	if !p.CFItems.IsList() {
		return nil, nil, message.Error("the file has no list of CFItems; download the whole CASE package")
	}
	if count := p.CFItems.Count(); count > maxInFile {
		return nil, nil, tooMany(count)
	}
	at = map[string]int{}
	for text := range p.CFItems.Elements() {
		var entry caseItem
		err := json.Unmarshal(text, &entry)
		item := Item{where: message.New("item {{number}}", strconv.Itoa(len(items)+1))}
		item.ID = entry.Identifier.id()
		statement := withoutMarkup(string(entry.FullStatement))
		item.describe(string(entry.HumanCodingScheme), cmp.Or(string(entry.AbbreviatedStatement), statement), statement)
		if known := cmp.Or(item.Code, item.Name); known != "" {
			item.where = message.New("item {{number}} ({{name}})", strconv.Itoa(len(items)+1), words.Excerpt(known))
		}
		twin, repeated := at[item.ID]
		switch {
		case err != nil:
			return nil, nil, item.fault(message.Error("it must be an object whose fields are text"))
		case item.ID == "":
			return nil, nil, item.fault(message.Error("it has no identifier"))
		case repeated:
			return nil, nil, item.fault(message.Error("its identifier is also that of {{item}}", items[twin].where))
		case item.Name == "":
			return nil, nil, item.fault(message.Error("it has no fullStatement"))
		}
		at[item.ID], items = len(items), append(items, item)
	}
	return items, at, nil
}

// link gives the items their parents. It returns each one's place among its siblings,
// and how many have more than one parent.
func (p *casePackage) link(items []Item, at map[string]int) (sequence map[string]float64, shared int, err error) {
	if !p.CFAssociations.IsList() {
		if len(p.CFAssociations) > 0 && string(p.CFAssociations) != "null" {
			return nil, 0, message.Error("CFAssociations must be a list")
		}
		return nil, 0, nil
	}
	if p.CFAssociations.Count() > maxAssociations {
		return nil, 0, message.Error("the file has more than the limit of {{limit}} associations", maxAssociations)
	}
	sequence, several, number := map[string]float64{}, map[string]bool{}, 0
	for text := range p.CFAssociations.Elements() {
		number++
		var link caseAssociation
		err := json.Unmarshal(text, &link)
		child, parent := link.OriginNodeURI.Identifier.id(), link.DestinationNodeURI.Identifier.id()
		index, found := at[child]
		switch kind := strings.ReplaceAll(link.AssociationType.id(), " ", ""); {
		case slices.Contains(otherAssociations, kind) || strings.HasPrefix(kind, "ext:"):
			continue
		case kind != "ischildof": // a misspelt one would flatten the tree unnoticed
			return nil, 0, message.Error("association {{number}}: {{type}} is not an associationType of CASE",
				strconv.Itoa(number), message.Quoted(string(link.AssociationType)))
		case err != nil || child == "" || parent == "":
			return nil, 0, message.Error("association {{number}}: each of its ends needs an identifier",
				strconv.Itoa(number))
		case !found:
			return nil, 0, message.Error("association {{number}}: its child {{id}} is not in the file",
				strconv.Itoa(number), message.Quoted(child))
		case parent == p.CFDocument.Identifier.id():
			parent = ""
		}
		if _, linked := sequence[child]; !linked {
			items[index].Parent, sequence[child] = parent, link.place()
		} else if items[index].Parent != parent {
			several[child] = true
		}
	}
	return sequence, len(several), nil
}

// place puts those without a sequence number last.
func (a caseAssociation) place() float64 {
	number, err := strconv.ParseFloat(string(a.SequenceNumber), 64)
	if err != nil {
		return math.Inf(1)
	}
	return number
}
