package track

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// maxGroup is the largest talkgroup of any protocol: DMR's have 24 bits.
const maxGroup = 1<<24 - 1

// Talkgroups describes groups by their decimal ID.
type Talkgroups map[uint32]Talkgroup

// Talkgroup is one row of a talkgroup file. Its text holds no control character.
type Talkgroup struct {
	Name        string `json:"name"` // the alpha tag, or else the description
	Description string `json:"description,omitzero"`
	Tag         string `json:"tag,omitzero"`
	Category    string `json:"category,omitzero"`
	Mode        string `json:"mode,omitzero"` // as written, such as D or DE
	Priority    int    `json:"priority,omitzero"`
}

// LoadTalkgroups reads a talkgroup file from RadioReference, trunk-recorder,
// DSD-FME or OP25. It finds the columns by their header, and needs an ID and a
// name or description; without a header it knows each program's order. Encoding,
// separator, letter case, blank rows and a title make no difference. A file may
// have 16 MiB and 100,000 rows.
//
// An odd row costs only that row, and of two with one ID the first is kept. Each
// gets a notice, which the user should see. The error is for a file that is of
// another kind, has no good row or passes a limit, and comes with the rows before it.
func LoadTalkgroups(r io.Reader) (Talkgroups, []Notice, error) {
	f := talkgroupFile{groups: Talkgroups{}, lines: map[uint32]int{}}
	notices, err := readSheet(r, &f)
	return f.groups, notices, err
}

// ReadTalkgroups is [LoadTalkgroups] for a file that should have no odd row. It
// returns every good row, and an error that names the first line left out.
func ReadTalkgroups(r io.Reader) (Talkgroups, error) {
	groups, notices, err := LoadTalkgroups(r)
	return groups, cmp.Or(err, firstSkipped(notices))
}

// The columns of a talkgroup file.
const (
	idColumn = iota
	nameColumn
	descriptionColumn
	tagColumn
	categoryColumn
	modeColumn
	priorityColumn
	talkgroupColumns
)

// talkgroupHeaders has the names that each column goes by, the likeliest first.
var talkgroupHeaders = [talkgroupColumns][]string{
	idColumn:          {"decimal", "dec", "tgid", "tgnumber", "talkgroupid", "talkgroupnumber", "talkgroup", "tg", "id"},
	nameColumn:        {"alphatag", "alpha", "name", "nameofgroup", "label", "alias"},
	descriptionColumn: {"description"},
	tagColumn:         {"tag"},
	categoryColumn:    {"category", "group"},
	modeColumn:        {"mode"},
	priorityColumn:    {"priority"},
}

type talkgroupFile struct {
	groups  Talkgroups
	lines   map[uint32]int        // where each group was first given
	columns [talkgroupColumns]int // -1 for one that the file lacks
	width   int                   // of the header, if a longer row would be misread
}

func (*talkgroupFile) kind() tableKind { return talkgroupList }

func (f *talkgroupFile) header(cells []string) bool {
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = columnName(cell)
	}
	var columns [talkgroupColumns]int
	for column, choices := range talkgroupHeaders {
		columns[column] = -1
		for i := 0; i < len(choices) && columns[column] < 0; i++ {
			columns[column] = slices.Index(names, choices[i])
		}
	}
	if columns[idColumn] < 0 || columns[nameColumn] < 0 && columns[descriptionColumn] < 0 {
		return false
	}
	// DSD-FME's files, which have no description, may have more cells than names.
	f.columns, f.width = columns, 0
	if columns[descriptionColumn] >= 0 {
		f.width = len(cells)
	}
	return true
}

// headless knows the order in which each program writes its columns.
func (f *talkgroupFile) headless(r row) bool {
	const hex = -1 // a column that is not read
	second, third, fourth := r.cell(1), r.cell(2), r.cell(3)
	_, idErr := parseID(r.cell(0), r.separator, maxGroup)
	_, hexErr := strconv.ParseUint(second, 16, 32)
	var order []int
	switch {
	case idErr != nil:
		return false
	case hexErr == nil && isMode(third) && !isMode(fourth) && len(r.cells) > 3: // trunk-recorder
		order = []int{idColumn, hex, modeColumn, nameColumn, descriptionColumn, tagColumn, categoryColumn, priorityColumn}
	case hexErr == nil && isMode(fourth) && !isMode(third): // RadioReference
		order = []int{idColumn, hex, nameColumn, modeColumn, descriptionColumn, tagColumn, categoryColumn, priorityColumn}
	case isHexOf(second, r.cell(0)), hexErr == nil && isMode(third) && isMode(fourth):
		return false // one of those two; a later row may tell which
	case isMode(second) && hasLetter(third): // DSD-FME
		order = []int{idColumn, modeColumn, nameColumn}
	case hasLetter(second) && !isMode(second) && !looksLikeFrequency(second) && (r.separator == '\t' || !hasLetter(third)): // OP25
		order = []int{idColumn, nameColumn}
	default:
		return false
	}
	for column := range f.columns {
		f.columns[column] = slices.Index(order, column)
	}
	return true
}

// isMode reports whether cell is a letter such as D for digital, perhaps with E for encrypted.
func isMode(cell string) bool {
	cell = strings.ToUpper(cell)
	return cell != "" && strings.ContainsAny(cell[:1], "ABDEMT") && (cell[1:] == "" || cell[1:] == "E")
}

// isHexOf reports whether hex is the number id, or its Motorola form without the status bits.
func isHexOf(hex, id string) bool {
	h, hexErr := strconv.ParseUint(hex, 16, 32)
	n, err := parseID(id, 0, maxGroup)
	return hexErr == nil && err == nil && n > 0 && (h == uint64(n) || h<<4 == uint64(n))
}

func hasLetter(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) }

func (*talkgroupFile) missing() error {
	return errors.New(`no header with the columns "Decimal" and "Alpha Tag" was found, nor a row with an ID and then a name`)
}

func (f *talkgroupFile) add(r row) error {
	if f.width > 0 && len(r.cells) > f.width {
		return fmt.Errorf("the row has %d cells and the header %d; put quotes round any text with %q in it", len(r.cells), f.width, r.separator)
	}
	id, err := parseID(r.cell(f.columns[idColumn]), r.separator, maxGroup)
	if err != nil {
		return fmt.Errorf("talkgroup %w", err)
	}
	text := func(column int) string { return textfile.Printable(r.cell(f.columns[column])) }
	g := Talkgroup{
		Name: cmp.Or(text(nameColumn), text(descriptionColumn)), Description: text(descriptionColumn),
		Tag: text(tagColumn), Category: text(categoryColumn), Mode: text(modeColumn),
	}
	if cell := text(priorityColumn); cell != "" {
		size, negative := strings.CutPrefix(strings.Replace(bareNumber(cell), "−", "-", 1), "-")
		n, err := parseID(size, r.separator, maxGroup)
		if err != nil {
			r.note("priority %.24q is not a whole number, and is taken as 0", cell)
		}
		g.Priority = int(n)
		if negative {
			g.Priority = -g.Priority
		}
	}
	switch first, repeated := f.groups[id]; {
	case !repeated:
		f.groups[id], f.lines[id] = g, r.line
	case first.Name != g.Name:
		return fmt.Errorf("talkgroup %d is %.40q here and %.40q on line %d", id, g.Name, first.Name, f.lines[id])
	}
	return nil
}
