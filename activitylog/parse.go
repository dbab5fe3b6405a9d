package activitylog

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// misprints puts right the words that the format's description, and perhaps a scanner, gets wrong.
var misprints = [][2]string{
	{"Len", "Lcn"}, {"LenT", "LcnT"}, {"LenR", "LcnR"}, {"Sas", "Sad"}, {"SNDOP", "SNDCP"}, {"SNDP", "SNDCP"},
}

func corrected(text string) string {
	for _, pair := range misprints {
		if strings.EqualFold(text, pair[0]) {
			return pair[1]
		}
	}
	return text
}

// parseBody reads the words of an entry that follow its time. last is the
// protocol for a receive error that has no data to show its own.
func parseBody(fields []string, last Protocol) (Entry, error) {
	data, rest := splitData(fields)
	if len(rest) == 0 {
		return Entry{}, errors.New("the line ends before the kind of message")
	}
	name, rest := splitName(rest)
	e := Entry{Protocol: last}
	if len(data) > 0 || !strings.EqualFold(name, receiveError.Long) {
		var err error
		if e.Protocol, e.Data, err = parseData(data); err != nil {
			return Entry{}, err
		}
	}
	k := findKind(e.Protocol, name)
	if k == nil {
		return Entry{}, fmt.Errorf("%.60q is not a kind of %v message", name, e.Protocol)
	}
	rest, channel := splitChannel(rest)
	s, err := parseDescriptions(e.Protocol, k, rest)
	if err != nil {
		return Entry{}, err
	}
	e = s.entry(e.Time, e.Protocol, e.Data)
	e.Descriptions = append(e.Descriptions, channel...)
	return e, nil
}

// splitChannel takes off the Chan column, with which any kind may end.
func splitChannel(fields []string) (rest []string, channel []Description) {
	if n := len(fields) - 1; n >= 0 {
		if name, value, _ := strings.Cut(fields[n], ":"); strings.EqualFold(name, string(Chan)) {
			return fields[:n], []Description{{Chan, value}}
		}
	}
	return fields, nil
}

func isHex(text string) bool { return strings.Trim(text, "0123456789ABCDEFabcdef") == "" }

// splitData returns the words at the front that are meant as numbers, and the rest.
func splitData(fields []string) (data, rest []string) {
	n := 0
	for n < len(fields) && (isHex(fields[n]) || fields[n][0] >= '0' && fields[n][0] <= '9') {
		n++
	}
	return fields[:n], fields[n:]
}

// splitName returns the words before the first description, and the rest.
func splitName(fields []string) (name string, rest []string) {
	n := slices.IndexFunc(fields, func(f string) bool { return strings.Contains(f, ":") })
	if n < 0 {
		n = len(fields)
	}
	if n == 0 {
		return "", fields
	}
	return strings.Join(append([]string{corrected(fields[0])}, fields[1:n]...), " "), fields[n:]
}

func findKind(p Protocol, name string) *kind {
	for _, k := range sections[p].kinds {
		if strings.EqualFold(k.Long, name) {
			return k
		}
	}
	return nil
}

// parseDescriptions puts each value in the first free column that has its label.
func parseDescriptions(p Protocol, k *kind, fields []string) (summary, error) {
	free := slices.DeleteFunc(slices.Clone(k.columns), func(l Label) bool { return l == blank })
	values := make([]string, len(free))
	for len(fields) > 0 {
		name, value, _ := strings.Cut(fields[0], ":")
		n := 1
		for n < len(fields) && !strings.Contains(fields[n], ":") {
			n++
		}
		value, fields = strings.TrimSpace(value+" "+strings.Join(fields[1:n], " ")), fields[n:]

		i := slices.IndexFunc(free, func(l Label) bool { return l != blank && strings.EqualFold(string(l), corrected(name)) })
		if i < 0 {
			return summary{}, fmt.Errorf("%s has no place for %.24q", k.Long, name+":"+value)
		}
		var ok bool
		if values[i], ok = parseValue(p, free[i], value); !ok {
			return summary{}, fmt.Errorf("%.40q is not a value of %s", value, free[i])
		}
		if values[i] != "" { // a label with no value is an empty column, which claims nothing
			free[i] = blank
		}
	}
	return k.with(values...), nil
}

func parseValue(p Protocol, label Label, text string) (string, bool) {
	const maxDigits = 12 // more than any field has
	switch {
	case text == "":
		return "", true
	case label == Sts, label == Mod:
		w, ok := findWord(p, label, text)
		return w.long, ok
	case len(text) > maxDigits:
		return "", false
	case label == Sid, label == Wacn:
		return strings.ToUpper(text), isHex(text)
	default: // a dash is part of an AFS talkgroup, and a scanner may sign an offset
		return text, strings.Trim(text, "0123456789-+") == ""
	}
}

// parseData tells the protocol by the number of parts in the data field, and
// returns the field as a Logger writes it.
func parseData(parts []string) (Protocol, string, error) {
	if len(parts) == 0 {
		return 0, "", errors.New("the data field is missing")
	}
	p := protocolOfData(len(parts))
	text, err := sections[p].parseData(strings.ToUpper(strings.Join(parts, ",")))
	return p, text, err
}

// parseNumbers reads the parts of a data field as numbers of the given base and widths in bits.
func parseNumbers(parts []string, base int, widths ...int) (numbers []uint64, ok bool) {
	if len(parts) != len(widths) {
		return nil, false
	}
	for i, part := range parts {
		n, err := strconv.ParseUint(part, base, widths[i])
		if err != nil {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	return numbers, true
}
