package track

import (
	"encoding/csv"
	"errors"
	"slices"
	"strings"
	"unicode"
)

// separators are tried in this order, as a comma may also be part of a number or a title.
const separators = "\t;|,"

// firstSplit returns text as a row, under the first separator with which it is accepted.
func firstSplit(text string, accept func(row) bool) (row, bool) {
	for _, separator := range separators {
		cells, err := split(text, separator)
		if r := (row{cells: cells, separator: separator}); err == nil && accept(r) {
			return r, true
		}
	}
	return row{}, false
}

// split returns the cells of a row, without any empty ones at its end.
func split(text string, separator rune) ([]string, error) {
	if !strings.Contains(text, `"`) {
		return tidy(strings.Split(text, string(separator))), nil
	}
	cells, err := splitStrictly(text, separator)
	if err != nil {
		cells, err = splitLoosely(text, string(separator))
	}
	return tidy(cells), err
}

func tidy(cells []string) []string {
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// splitStrictly reads RFC 4180's quoting, but allows spaces around a quoted cell.
func splitStrictly(text string, separator rune) ([]string, error) {
	pieces, quotes := strings.Split(text, string(separator)), 0
	for i, piece := range pieces {
		quotes += strings.Count(piece, `"`)
		if quotes%2 == 0 {
			pieces[i] = strings.TrimRight(piece, " ")
		}
	}
	r := csv.NewReader(strings.NewReader(strings.Join(pieces, string(separator))))
	r.Comma, r.TrimLeadingSpace = separator, separator != '\t'
	return r.Read()
}

// splitLoosely reads a row whose inner quotes are not doubled, as RadioReference
// writes it. A quoted cell ends at a quote that stands before a separator.
func splitLoosely(text, separator string) ([]string, error) {
	var cells []string
	for pieces := strings.Split(text, separator); len(pieces) > 0; {
		n := 1
		cell := strings.TrimSpace(pieces[0])
		if strings.HasPrefix(cell, `"`) {
			if n = quotedPieces(pieces); n == 0 {
				return nil, errors.New("a quoted cell is not closed, or has text after its closing quote")
			}
			cell = unquote(strings.Join(pieces[:n], separator))
		}
		cells, pieces = append(cells, cell), pieces[n:]
	}
	return cells, nil
}

// quotedPieces returns how many pieces the quoted cell at their front has, or 0 if it has no end.
func quotedPieces(pieces []string) int {
	quotes := 0
	for i, piece := range pieces {
		quotes += strings.Count(piece, `"`)
		// In "Ops "A", north" the quote before the comma closes the inner pair.
		inner := quotes%2 == 1 && i+1 < len(pieces) && strings.HasPrefix(pieces[i+1], " ")
		if quotes > 1 && !inner && strings.HasSuffix(strings.TrimSpace(piece), `"`) {
			return i + 1
		}
	}
	return 0
}

// unquote takes off a cell's outer quotes, and halves the inner ones if all are doubled.
func unquote(cell string) string {
	cell = strings.TrimSpace(cell)
	cell = cell[1 : len(cell)-1]
	if 2*strings.Count(cell, `""`) == strings.Count(cell, `"`) {
		return strings.ReplaceAll(cell, `""`, `"`)
	}
	return cell
}

// spreadsheetErrors are what a spreadsheet saves in place of a value that it has lost.
var spreadsheetErrors = []string{"#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"}

func isComment(text string) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(text, "#") && !slices.ContainsFunc(spreadsheetErrors, func(e string) bool { return strings.HasPrefix(text, e) })
}

// withoutNotes drops remarks in brackets. In DSD-FME's headers they hold unquoted commas.
func withoutNotes(header string) string {
	var kept strings.Builder
	for {
		before, rest, _ := strings.Cut(header, "(")
		note, after, closed := strings.Cut(rest, ")")
		if !closed {
			return kept.String() + header
		}
		kept.WriteString(before)
		// In "Frequency (input)" the remark is part of the name.
		if linkOf(note) != eitherLink && !strings.ContainsAny(note, separators) {
			kept.WriteString(" " + note)
		}
		header = after
	}
}

// isHeading reports whether a row is only a few words that divide the table or end it.
func isHeading(cells []string) bool {
	first := slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
	return first < 0 || first == len(cells)-1 && !startsWithDigit(cells[first])
}

func startsWithDigit(cell string) bool {
	cell = bareNumber(cell)
	return cell != "" && cell[0] >= '0' && cell[0] <= '9'
}

// columnName reduces a header cell such as "Alpha Tag" to "alphatag".
func columnName(cell string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, cell)
}
