package track

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Land mobile radio lies in this range of Hz. Its ends are less than 1,000 times
// apart, so the size of a number tells whether it is in Hz, kHz or MHz.
const (
	minFrequency = 25e6
	maxFrequency = 6e9
)

// coarsestStep is the most Hz by which a frequency such as 8.510125E+08 may have
// been rounded. Spreadsheets save such a number as they show it.
const coarsestStep = 100

// bareNumber drops what spreadsheets put around a number to keep it as text, and
// the spaces and apostrophes that group its digits.
func bareNumber(cell string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(`="'’`+" \u2009\u202F", r) {
			return -1
		}
		return r
	}, cell)
}

func allDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// ungroup returns text without its marks, if they divide its digits into threes.
func ungroup(text, mark string) (string, bool) {
	groups := strings.Split(text, mark)
	for i, group := range groups {
		if !allDigits(group) || i > 0 && len(group) != 3 || i == 0 && len(groups) > 1 && (len(group) > 3 || group[0] == '0') {
			return text, false
		}
	}
	return strings.Join(groups, ""), true
}

// parseID reads a whole number up to limit, in a table with the given separator.
func parseID(cell string, separator rune, limit uint64) (uint32, error) {
	text := bareNumber(cell)
	// An exponent needs its sign, or hex such as 3e2 would be read as one.
	if value, step, err := parseDecimal(strings.ToLower(text)); err == nil && strings.Contains(text, "+") && step <= 1 {
		text = strconv.FormatFloat(value, 'f', -1, 64)
		if !allDigits(text) {
			text = ""
		}
	}
	if at := strings.LastIndexAny(text, ".,"); at >= 0 {
		mark, whole := text[at:at+1], text[:at]
		grouped, isGrouped := ungroup(text, mark)
		isWhole := strings.Trim(text[at+1:], "0") == "" && !strings.Contains(whole, mark)
		// Commas between cells go with a decimal point, and semicolons with a decimal comma.
		surelyGroups := separator == ',' && mark == "," || separator == ';' && mark == "."
		switch {
		case isGrouped && isWhole && !surelyGroups:
			return 0, fmt.Errorf("%.24q could be %s or %s; write it with digits only", cell, whole, grouped)
		case isGrouped:
			text = grouped
		case isWhole:
			text, _ = ungroup(whole, otherMark(mark))
		}
	}
	n, err := strconv.ParseUint(text, 10, 32)
	if err != nil || n > limit {
		return 0, fmt.Errorf("%.24q is not a whole decimal number from 0 to %d", cell, limit)
	}
	return uint32(n), nil
}

func otherMark(mark string) string {
	if mark == "." {
		return ","
	}
	return "."
}

// parseFrequency returns in Hz a frequency that is written in Hz, kHz or MHz. A
// lone point or comma is taken as the decimal mark: were it grouping digits, the
// number would be in the next smaller unit, and so the same frequency.
func parseFrequency(cell string) (int64, error) {
	text, units := strings.ToLower(bareNumber(cell)), []float64{1, 1e3, 1e6}
	for i, name := range []string{"mhz", "khz", "hz"} {
		if number, ok := strings.CutSuffix(text, name); ok {
			text, units = number, units[2-i:][:1]
			if grouped, ok := ungroup(strings.ReplaceAll(text, ",", "."), "."); ok && name != "mhz" {
				text = grouped
			}
			break
		}
	}
	value, step, err := parseDecimal(text)
	if err != nil {
		return 0, fmt.Errorf("%.24q is not a frequency", cell)
	}
	for _, unit := range units {
		switch hz := math.Round(value * unit); {
		case hz != 0 && (hz < minFrequency || hz > maxFrequency):
		case step*unit > coarsestStep:
			return 0, fmt.Errorf("%.24q has been rounded; have the spreadsheet show every digit, and save it again", cell)
		case hz != 0 || value == 0:
			return int64(hz), nil
		}
	}
	return 0, fmt.Errorf("%.24q is not from 25 MHz to 6 GHz", cell)
}

// looksLikeFrequency tells a frequency from a short number, such as a site's, that is in range by chance.
func looksLikeFrequency(cell string) bool {
	hz, err := parseFrequency(cell)
	return err == nil && hz > 0 && len(cell) > len("1234")
}

// parseDecimal reads a number with either decimal mark. If it has an exponent,
// step is the worth of its last digit.
func parseDecimal(text string) (value, step float64, err error) {
	whole, exponent, scientific := strings.Cut(text, "e")
	fraction := ""
	if at := strings.LastIndexAny(whole, ".,"); at >= 0 {
		mark := whole[at : at+1]
		if strings.Count(whole, mark) == 1 {
			whole, fraction, mark = whole[:at], whole[at+1:], otherMark(mark)
		}
		whole, _ = ungroup(whole, mark)
	}
	power := 0
	if scientific {
		power, err = strconv.Atoi(exponent)
		step = math.Pow10(power - len(fraction))
	}
	if err != nil || !allDigits(whole+fraction) {
		return 0, 0, errors.New("not a number")
	}
	value, err = strconv.ParseFloat(fmt.Sprintf("%s.%se%d", whole, fraction, power), 64)
	return value, step, err
}
