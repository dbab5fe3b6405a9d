package track

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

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

// ReadTalkgroups reads a talkgroup CSV file from RadioReference, trunk-recorder
// or DSD-FME. It finds the columns by their header, and needs Decimal and either
// Alpha Tag or Description. Encoding, separator, letter case, blank rows and a
// title make no difference. A file may have 16 MiB and 100,000 rows.
//
// An error names the line and the cause, and comes with the rows before it.
func ReadTalkgroups(r io.Reader) (Talkgroups, error) {
	f := talkgroupFile{groups: Talkgroups{}, lines: map[uint32]int{}}
	return f.groups, readSheet(r, &f)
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
	idColumn:          {"decimal", "dec", "tgid", "talkgroupid", "talkgroup", "tg", "id"},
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
	if f.columns, f.width = columns, 0; columns[descriptionColumn] >= 0 {
		f.width = len(cells)
	}
	return true
}

// headless knows the two fixed orders: decimal, hex, then mode and alpha tag for
// trunk-recorder or the reverse for RadioReference, then description, tag,
// category and priority.
func (f *talkgroupFile) headless(cells []string) bool {
	isMode := func(cell string) bool { return len(cell) == 1 || len(cell) == 2 && strings.EqualFold(cell[1:], "E") }
	if len(cells) < 4 || !allDigits(cells[0]) || isMode(cells[2]) == isMode(cells[3]) {
		return false
	}
	if _, err := strconv.ParseUint(cells[1], 16, 32); err != nil {
		return false
	}
	f.columns = [talkgroupColumns]int{idColumn: 0, modeColumn: 2, nameColumn: 3, descriptionColumn: 4, tagColumn: 5, categoryColumn: 6, priorityColumn: 7}
	if isMode(cells[3]) {
		f.columns[nameColumn], f.columns[modeColumn] = 2, 3
	}
	return true
}

func (*talkgroupFile) missing() error {
	return errors.New(`no header with the columns "Decimal" and "Alpha Tag" was found`)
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
			return fmt.Errorf("priority %.24q is not a whole number", cell)
		}
		if g.Priority = int(n); negative {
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
