package say

import (
	"fmt"
	"strconv"
	"time"

	"gradebook/internal/message"
)

// Whole writes a count.
func Whole(count int) string { return language.Format(message.CountStyle, strconv.Itoa(count)) }

// Number writes a model.Decimal or a model.NullDecimal. A field that is typed in holds their String.
func Number(decimal fmt.Stringer) string { return Digits(decimal.String()) }

// Digits is Number for a decimal that is already written out with a point, such as "8.50".
func Digits(decimal string) string { return format(message.NumberStyle, decimal) }

// Percent writes such a decimal as a percentage: "87.5" is 87.5%.
func Percent(decimal string) string { return format(message.PercentStyle, decimal) }

// Day writes a date that is given as 2006-01-02, without its year. It is "" for anything else.
func Day(date string) string {
	if _, err := time.Parse(time.DateOnly, date); err != nil {
		return ""
	}
	return language.Format(message.DayStyle, date)
}

// Weekday is Day with the day of the week, for a date that is known to be one.
func Weekday(date string) string { return format(message.WeekdayStyle, date) }

// Month writes one that is given as 2006-01.
func Month(month string) string { return format(message.MonthStyle, month) }

// Date writes a day in full.
func Date(day time.Time) string { return language.Format(message.DateStyle, day.Format(time.DateOnly)) }

// Moment writes a local date and time, with its year unless that is now's.
func Moment(then, now time.Time) string {
	style := message.MomentStyle
	if then.Year() == now.Year() {
		style = message.RecentStyle
	}
	return language.Format(style, then.Format("2006-01-02T15:04"))
}

func format(style message.Style, value string) string {
	if value == "" {
		return ""
	}
	return language.Format(style, value)
}
