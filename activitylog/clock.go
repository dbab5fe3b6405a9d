package activitylog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
)

// The forms in which spreadsheets write a date back. A year of two digits is
// tried after one of four.
var (
	monthFirstDates = []string{"1/2/2006", "1-2-2006"}
	dayFirstDates   = []string{"2/1/2006", "2-1-2006"}
	plainDates      = []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "2.1.2006", "2-Jan-2006", "2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006",
	}
	timesOfDay = []string{"15:04:05", "15:04", "3:04:05PM", "3:04PM", "15:04:05Z07:00", "15:04:05Z0700"}
)

// clock reads the times of one file. A date such as 03/04/2011 has its month
// first, as the format says, unless the file has shown otherwise.
type clock struct {
	dayFirst   bool // a date so far could only be read with its day first
	monthFirst bool // a date so far was read with its month first, and would differ otherwise
}

// parse reads the date and time at the front of fields, and returns the fields after them.
func (c *clock) parse(fields []string, zone *time.Location) (time.Time, []string, error) {
	const maxDateWords = 3
	i := slices.IndexFunc(fields, func(f string) bool { return strings.Contains(f, ":") })
	if i < 0 || i > maxDateWords {
		return time.Time{}, nil, fmt.Errorf("%.24q is not the start of a time such as 09/15/2011 05:31:12", fields[0])
	}
	date, ofDay, rest := strings.Join(fields[:i], " "), strings.ToUpper(fields[i]), fields[i+1:]
	if i == 0 {
		date, ofDay, _ = strings.Cut(ofDay, "T")
	}
	if len(rest) > 0 && (strings.EqualFold(rest[0], "AM") || strings.EqualFold(rest[0], "PM")) {
		ofDay, rest = ofDay+strings.ToUpper(rest[0]), rest[1:]
	}

	t, ok := parseAny(timesOfDay, ofDay)
	if !ok {
		return t, nil, fmt.Errorf("%.40q is not a date and time such as 09/15/2011 05:31:12", strings.Join(fields[:i+1], " "))
	}
	day, err := c.parseDate(date)
	// A zone in the text is passed over, as the log holds local clock time.
	return time.Date(day.Year(), day.Month(), day.Day(), t.Hour(), t.Minute(), t.Second(), 0, cmp.Or(zone, time.UTC)), rest, err
}

func (c *clock) parseDate(text string) (time.Time, error) {
	if t, ok := parseAny(monthFirstDates, text); ok && !c.dayFirst {
		c.monthFirst = c.monthFirst || t.Day() != int(t.Month())
		return t, nil
	}
	if t, ok := parseAny(dayFirstDates, text); ok {
		if c.monthFirst {
			return t, fmt.Errorf("date %s has its day first, but those above were read month first; save the dates as MM/DD/YYYY or YYYY-MM-DD", text)
		}
		c.dayFirst = true
		return t, nil
	}
	if t, ok := parseAny(plainDates, text); ok {
		return t, nil
	}
	if _, ok := parseAny(monthFirstDates, text); ok {
		return time.Time{}, fmt.Errorf("date %s has its month first, but those above have their day first", text)
	}
	return time.Time{}, fmt.Errorf("%.24q is not a date such as 09/15/2011 or 2011-09-15", text)
}

func parseAny(layouts []string, text string) (time.Time, bool) {
	for _, layout := range layouts {
		t, err := time.Parse(layout, text)
		if short, yearLast := strings.CutSuffix(layout, "2006"); err != nil && yearLast {
			t, err = time.Parse(short+"06", text)
		}
		if err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}
