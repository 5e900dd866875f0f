package formats

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"gradebook/internal/message"
)

// decode returns a text file as UTF-8 with \n line ends, without a byte-order
// mark or the code fence of a copied snippet. It reports whether it had to
// guess that the file is in Windows-1252.
func decode(data []byte) (text string, guessed bool, err error) {
	if err := refuseOtherKinds(data); err != nil {
		return "", false, err
	}
	if wide := wideEncoding(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", false, message.Error("the file's text is damaged: {{cause}}", err)
		}
	}
	if isBinary(data) {
		return "", false, message.Error("the file is not text or a workbook: " +
			"save it as .xlsx, .ods or CSV and try again")
	}
	text = withPlainLineEnds(bytes.TrimPrefix(data, []byte("\ufeff")))
	if guessed = !utf8.ValidString(text); guessed {
		text, err = fromWindows1252(text)
	}
	return withoutFence(text), guessed, err
}

// withPlainLineEnds turns \r\n and \r into \n, making one copy.
func withPlainLineEnds(data []byte) string {
	var text strings.Builder
	text.Grow(len(data))
	for {
		line, rest, found := bytes.Cut(data, []byte("\r"))
		if text.Write(line); !found {
			return text.String()
		}
		text.WriteByte('\n')
		data = bytes.TrimPrefix(rest, []byte("\n"))
	}
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark, and UTF-16 without
// one by its alternate zero bytes.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	sample := data[:min(len(data), 512)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(n int) bool { return n*3 > len(sample) }
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), mostly(zeros[1]) && !mostly(zeros[0]):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), mostly(zeros[0]) && !mostly(zeros[1]):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

func isBinary(data []byte) bool {
	sample, controls := data[:min(len(data), 4096)], 0
	for _, b := range sample {
		if b < ' ' && b != '\t' && b != '\n' && b != '\r' {
			controls++
		}
	}
	return controls > 2 && controls*20 > len(sample)
}

// fromWindows1252 converts text that is not valid UTF-8. Where most of it is,
// as after a paste from an older program, only the stray bytes are converted.
func fromWindows1252(text string) (string, error) {
	// Western words never hold this many accented letters in a row; Cyrillic,
	// Greek and East Asian code pages give little else.
	const foreignRun = 4
	keepUTF8 := mostlyUTF8(text)
	var out strings.Builder
	out.Grow(min(3*len(text), maxText+utf8.UTFMax))
	for at, run := 0, 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		if text[at] >= utf8.RuneSelf && (size == 1 || !keepUTF8) {
			r, size = charmap.Windows1252.DecodeByte(text[at]), 1
			run++
		} else if size == 1 {
			run = 0
		}
		if r == '\u00a0' {
			run = 0
		}
		if run >= foreignRun || r == utf8.RuneError && size == 1 {
			line := 1 + strings.Count(text[:at], "\n")
			return "", message.Error("line {{line}} is not in the UTF-8, UTF-16 or Windows-1252 encoding: "+
				`save the file as "CSV UTF-8" or .xlsx`, strconv.Itoa(line))
		}
		if out.WriteRune(r); out.Len() > maxText {
			return "", errTooMuchText
		}
		at += size
	}
	return out.String(), nil
}

func mostlyUTF8(text string) bool {
	balance := 0
	for _, r := range text {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance >= 0
}

// withoutFence blanks the fence lines, so that row numbers stay true.
func withoutFence(text string) string {
	if !strings.HasPrefix(text, "```") {
		return text
	}
	_, body, _ := strings.Cut(text, "\n")
	return "\n" + strings.TrimSuffix(strings.TrimRight(body, " \n"), "```")
}
