package message

import "strings"

// Language is a catalog, with the ways in which its readers write numbers and dates.
type Language interface {
	// Entry looks a key up. A plural message's key ends in "_" and its PluralForm.
	Entry(key string) (wording string, found bool)
	// PluralForm is the CLDR category of a count, such as "one", "few" or "other".
	PluralForm(count string) string
	// Format writes a value that is given as the Style describes.
	Format(style Style, value string) string
	List(items []string) string
}

// Style is a way to write a number or a time.
type Style string

// The styles. Decimals keep exactly the digits that they are given, and are never grouped.
const (
	CountStyle   Style = "count"   // 1200
	NumberStyle  Style = "number"  // 8.50
	PercentStyle Style = "percent" // 87.5, for 87.5%
	DateStyle    Style = "date"    // 2006-01-02, written with its year
	DayStyle     Style = "day"     // 2006-01-02, written without its year
	WeekdayStyle Style = "weekday" // as DayStyle, written with its day of the week
	MonthStyle   Style = "month"   // 2006-01
	MomentStyle  Style = "moment"  // 2006-01-02T15:04 in local time, written with its year
	RecentStyle  Style = "recent"  // as MomentStyle, written without its year
)

// English is the language of the keys themselves, with numbers and dates as files have them.
type English struct{}

// Entry finds nothing, which leaves each key as it is.
func (English) Entry(string) (string, bool) { return "", false }

// PluralForm is "one" or "other".
func (English) PluralForm(count string) string {
	if count == "1" {
		return "one"
	}
	return "other"
}

// Format leaves the value as it is, but for a percent sign.
func (English) Format(style Style, value string) string {
	if style == PercentStyle {
		return value + "%"
	}
	return value
}

// List writes "a, b, c".
func (English) List(items []string) string { return strings.Join(items, ", ") }
