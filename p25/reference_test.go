package p25_test

import (
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
)

func TestRealFramesInBothDirections(t *testing.T) {
	frames := regexp.MustCompile("(?s)```\n(5575F5FF77FF.*?)```\n((?:- [^\n]*\n)+)").FindAllStringSubmatch(string(testenv.Shared(t, "reference/p25.md")), -1)
	if len(frames) < 7 {
		t.Fatalf("only %d frames were found", len(frames))
	}
	for _, frame := range frames {
		events, err := new(p25.Decoder).DecodeHex(nil, frame[1])
		if err != nil || len(events) != strings.Count(frame[2], "\n") {
			t.Fatalf("got %q and error %v, want %s", types(events), err, frame[2])
		}
		for _, e := range events {
			if e.Check != bitbuf.CheckOK || e.Corrected > 0 || !strings.Contains(frame[2], "`"+e.Raw()[0]+"`") {
				t.Errorf("got %q, check %v; want one of %s", e.Raw(), e.Check, frame[2])
			}
		}
		want, _ := bitbuf.ParseHex(frame[1])
		for at := 70; at < want.Len(); at += 72 {
			want.SetUint(at, 2, uint64(p25.StatusUnknown))
		}
		if !slices.Equal(send(t, events...), want.Soft(nil)) {
			t.Errorf("%s are not sent as they were heard", types(events))
		}
	}
}

func TestRealTSBKsInBothDirections(t *testing.T) {
	var blocks []string
	for _, row := range testenv.SharedTable(t, "vectors/p25-tsbks.tsv") {
		blocks = append(blocks, row[0])
	}
	for _, name := range []string{"c4fm", "lsm"} {
		for _, row := range testenv.SharedTable(t, "recordings/p25-"+name+"-control.expected.tsv") {
			if row[3] == "ok" {
				blocks = append(blocks, row[2])
			}
		}
	}
	for _, raw := range blocks {
		events, err := new(p25.Decoder).DecodeHex(nil, raw)
		if err != nil {
			t.Fatal(err)
		}
		e := p25.Event{Message: throughJSON(t, events[0].Message), Link: throughJSON(t, events[0].Link)}
		if m, ok := e.Message.(p25.Unknown); ok && m.MFID == 0 || receive(send(t, e))[0].Raw()[0] != raw {
			t.Errorf("%s is read as %v, or not sent back the same", raw, e.Message)
		}
	}
}

// jsonNames gives our names for those fields of the reference that are named otherwise.
var jsonNames = map[string]string{
	"ch": "channel", "ch1": "channel", "ch2": "channel2", "chT": "channel", "chR": "uplink", "class1": "class",
	"group1": "group member", "group2": "group2 member2", "group3": "member3", "supergroup": "patch group",
	"supergroup1": "group", "supergroup2": "group2", "unit": "target source", "address": "target", "unitID": "id target",
	"announceGroup": "announcement", "iden": "identifier", "type": "channel_type", "minutes": "offset", "activate": "active",
	"srcID": "source_id source", "srcWacn": "source_wacn", "srcSystem": "source_system",
	"tgtID": "target_id", "tgtWacn": "target_wacn", "tgtSystem": "target_system",
	"opts": "priority", "dopts": "nsapi", "isGroup": "individual", "member": "member target",
	"suid": "source source_id id", "wacn": "source_wacn", "system": "source_system", "special": "cause", "dataToSend": "has_data",
	"piece": "data", "half": "data", "block": "number",
}

// Each field of each table row of the reference is set in turn. Its lowest bit
// must change the field of that name, and its highest must not end up in Spare.
func TestLayoutsAgreeWithTheReference(t *testing.T) {
	text := string(testenv.Shared(t, "reference/p25.md"))
	checked := 0
	for _, table := range []struct {
		heading string
		form    p25.Form
		blank   func(cells []string) []byte
	}{
		{"| Op | Log | Message | Fields", p25.FormTSBK, func(c []string) []byte { return []byte{unhex(t, c[0])[0], 11: 0} }},
		{"| MFID | Op |", p25.FormTSBK, func(c []string) []byte { return []byte{unhex(t, c[1])[0], unhex(t, c[0])[0], 11: 0} }},
		{"| Octet 0 |", p25.FormTDULC, func(c []string) []byte {
			return []byte{unhex(t, c[0][:2])[0], unhex(t, strings.ReplaceAll(c[1], "-", "00"))[0], 8: 0}
		}},
		{"| Op | Log | Message | Blocks", p25.FormMBT, func(c []string) []byte {
			n := c[3][0] - '0'
			header := []byte{0x37, 0xFD, 6: 0x80 | n, unhex(t, c[0][:2])[0], 11: 0}
			if strings.Contains(c[2], "MFID 90") {
				header[2] = 0x90
			}
			return append(header, make([]byte, 12*n)...)
		}},
	} {
		_, rows, _ := strings.Cut(text, table.heading)
		rows, _, _ = strings.Cut(rows, "\n\n")
		for _, row := range strings.Split(rows, "\n")[2:] {
			cells := strings.Split(row[2:], " | ")
			for column, cell := range cells {
				for _, field := range fieldPattern.FindAllStringSubmatch(cell, -1) {
					pos, _ := strconv.Atoi(field[3])
					width, _ := strconv.Atoi(field[4])
					if table.form == p25.FormMBT && column == 5 {
						pos += 96
					}
					if field[0] == "info 24:32" { // the two readings of an Acknowledge lie within it
						continue
					}
					checkField(t, table.form, table.blank(cells), field[1], pos, width)
					checked++
				}
			}
		}
	}
	if checked < 400 {
		t.Errorf("only %d fields were found", checked)
	}
}

var fieldPattern = regexp.MustCompile(`(\w+?)(Hi|Lo)? (\d+):(\d+)`)

func checkField(t *testing.T, form p25.Form, blank []byte, name string, pos, width int) {
	fields := func(bit int) (values map[string]json.RawMessage) {
		blocks := slices.Clone(blank)
		if bit >= 0 {
			bitbuf.FromBytes(blocks).SetUint(bit, 1, 1)
		}
		text, _ := json.Marshal(p25.Parse(form, blocks))
		if err := json.Unmarshal(text, &values); err != nil {
			t.Fatal(err)
		}
		return values
	}
	plain := func(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }
	before, low, high := fields(-1), fields(pos+width-1), fields(pos)
	for key, value := range low {
		named := plain(key) == plain(name) || slices.Contains(strings.Fields(jsonNames[name]), key)
		if named && !slices.Equal(value, before[key]) && low["spare"] == nil && high["spare"] == nil {
			return
		}
	}
	t.Errorf("%s lacks %s at %d:%d in form %v", p25.Parse(form, blank).Type(), name, pos, width, form)
}

func TestEveryOpcodeOfTheActivityLogIsTyped(t *testing.T) {
	rows := regexp.MustCompile(`(?m)^([0-3][0-9A-F]) [A-Z][A-Za-z ]+(\(\*1\))?\t`).FindAllStringSubmatch(string(testenv.Shared(t, "notes/activity-log-format.txt")), -1)
	if len(rows) < 45 {
		t.Fatalf("only %d rows were found", len(rows))
	}
	for _, row := range rows {
		opcode := unhex(t, row[1])[0]
		m := p25.Parse(p25.FormTSBK, []byte{opcode, 11: 0})
		if row[2] != "" || opcode == 0x37 || opcode == 0x3E {
			m = p25.Parse(p25.FormMBT, []byte{0x37, 0xFD, 6: 0x82, opcode, 35: 0})
		}
		if m.Type() == "unknown" || m.Type() == "damaged" {
			t.Errorf("%q is %v", row[0], m)
		}
	}
}
