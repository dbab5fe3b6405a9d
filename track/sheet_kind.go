package track

import (
	"slices"
	"strings"
)

// tableKind names a kind of file, for the error when one is given in place of another.
type tableKind string

const (
	talkgroupList tableKind = "a talkgroup list"
	channelList   tableKind = "a channel map"
)

// otherTables are what listeners keep beside those two, each with columns that give it away.
var otherTables = []struct {
	kind    tableKind
	columns []string
}{
	{"a RadioReference site export", []string{"sitedec", "sitehex", "sitenac"}},
	{"a RadioReference list of conventional frequencies", []string{"fcccallsign", "ploutputtone"}},
	{"OP25's list of systems", []string{"controlchannellist"}},
	{"a list of radios", []string{"radioid", "unitid", "rid"}},
}

// otherFiles are told by how a line starts.
var otherFiles = []struct {
	kind   tableKind
	starts []string
}{
	{"a workbook or ZIP file (save the sheet as CSV)", []string{"PK\x03\x04", "ÐÏ\x11à"}},
	{"a PDF file", []string{"%PDF-"}},
	{"a web page or XML", []string{"<?xml", "<!DOCTYPE", "<!doctype", "<html", "<playlist"}},
	{"JSON", []string{`{"`, `[{`}},
	{"an activity log", []string{"Format Version"}},
}

// kindOfText returns the kind of file that starts with text, if that is not a table.
func kindOfText(text string) tableKind {
	if text == "{" || text == "[" {
		return "JSON"
	}
	for _, f := range otherFiles {
		if slices.ContainsFunc(f.starts, func(start string) bool { return strings.HasPrefix(text, start) }) {
			return f.kind
		}
	}
	return ""
}

// kindOfLine returns the kind of table that has text as its header or first row, if that is plain.
func kindOfLine(text string) tableKind {
	var kind tableKind
	firstSplit(withoutNotes(text), func(r row) bool {
		kind = kindOf(r.cells)
		return kind != ""
	})
	return kind
}

func kindOf(cells []string) tableKind {
	if len(cells) < 2 {
		return ""
	}
	for _, t := range otherTables {
		names := func(cell string) bool { return slices.Contains(t.columns, columnName(cell)) }
		if slices.ContainsFunc(cells, names) && !startsWithDigit(cells[0]) {
			return t.kind
		}
	}
	switch {
	case new(talkgroupFile).header(cells), len(cells) > 2 && isHexOf(cells[1], cells[0]):
		return talkgroupList
	case new(channelFile).header(cells):
		return channelList
	}
	return ""
}
