package p25_test

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
)

// tableRows returns the cells of the table that starts with heading.
func tableRows(t *testing.T, text, heading string) (rows [][]string) {
	_, table, found := strings.Cut(text, heading)
	if !found {
		t.Fatalf("there is no table %q", heading)
	}
	table, _, _ = strings.Cut(table, "\n\n")
	for _, row := range strings.Split(table, "\n")[2:] {
		rows = append(rows, strings.Split(strings.ReplaceAll(row[2:], "| |", "|  |"), " | "))
	}
	return rows
}

// checkFields tries each field that a cell lists, moved by shift, and returns their number.
func checkFields(t *testing.T, form p25.Form, blank []byte, cell string, shift int) (n int) {
	for _, field := range fieldPattern.FindAllStringSubmatch(cell, -1) {
		pos, _ := strconv.Atoi(field[3])
		width, _ := strconv.Atoi(field[4])
		checkField(t, form, blank, field[1], pos+shift, width)
		n++
	}
	return n
}

var firstNumber = regexp.MustCompile(`^\d+`)

func TestMACLayoutsAgreeWithTheReference(t *testing.T) {
	text := string(testenv.Shared(t, "reference/p25-phase2.md"))
	checked := 0
	check := func(opcodes, length, cell string, head func(opcode, length byte) []byte) {
		octets, _ := strconv.Atoi(firstNumber.FindString(length))
		if strings.Contains(length, "-") || length == "to 17" {
			octets = 17
		}
		for opcode := range strings.SplitSeq(opcodes, ", ") {
			blank := append([]byte{0x9C}, head(unhex(t, opcode)[0], byte(octets))...)
			blank = append(blank, make([]byte, 23-len(blank))...)
			checked += checkFields(t, p25.FormSACCH, blank, cell, 8)

			// The next message must be found where the length says.
			copy(blank[1+octets:], []byte{0xBF, 0x90, 3})
			if got := types(p25.ParsePDU(nil, p25.FormSACCH, sealed(p25.FormSACCH, blank))); !strings.HasSuffix(got, " motorola_marker") || strings.Contains(got, "unknown") {
				t.Errorf("%X is %s", blank, got)
			}
		}
	}
	for _, c := range tableRows(t, text, "| Op | Len | Message | Same as | Fields |") {
		if _, err := strconv.Atoi(c[1]); err == nil {
			check(c[0], c[1], c[4], func(opcode, length byte) []byte {
				if strings.Contains(c[4], "`L") || c[0] == "CC" || c[0] == "E5" {
					return []byte{opcode, length}
				}
				return []byte{opcode}
			})
		}
	}
	for _, c := range tableRows(t, text, "| MFID | Op | Len |") {
		if strings.Contains(c[6], "a guess") || strings.Contains(c[5], "keep raw") || c[1] == "B0" {
			continue
		}
		check(c[1], c[2], c[5], func(opcode, length byte) []byte {
			if strings.Contains(c[2], "no length") {
				length = 0
			}
			blank := []byte{opcode, unhex(t, c[0])[0], length}
			if opcode == 0x8B {
				blank = append(blank, 0xFF)
			}
			return blank
		})
	}
	if checked < 190 {
		t.Errorf("only %d fields were found", checked)
	}
}

func TestInboundAndLinkControlAgreeWithTheReference(t *testing.T) {
	text := string(testenv.Shared(t, "reference/p25-more.md"))
	checked := 0
	for _, c := range tableRows(t, text, "| Op | Message | Fields before") {
		if strings.Contains(c[2], "multi-block only") || strings.Contains(c[2], "keep raw") {
			continue
		}
		blank := []byte{unhex(t, c[0][len(c[0])-2:])[0], 11: 0}
		if strings.HasPrefix(c[0], "90/") {
			blank[1] = 0x90
		}
		checked += checkFields(t, p25.FormInbound, blank, c[2]+" source 56:24", 0)
	}
	for _, c := range tableRows(t, text, "| Octet 0 | Message |") {
		for opcode := range strings.SplitSeq(c[0], ", ") {
			checked += checkFields(t, p25.FormLC, []byte{unhex(t, opcode)[0], 8: 0}, c[2], 0)
		}
	}
	for _, c := range tableRows(t, text, "| Octet 0 | MFID |") {
		if strings.Contains(c[4], "a guess") {
			continue
		}
		for opcode := range strings.SplitSeq(c[0], ", ") {
			cell, _, _ := strings.Cut(c[3], ";") // the rest is disputed
			checked += checkFields(t, p25.FormLC, []byte{unhex(t, opcode)[0], unhex(t, c[1])[0], 8: 0}, cell, 0)
		}
	}
	if checked < 170 {
		t.Errorf("only %d fields were found", checked)
	}
}
