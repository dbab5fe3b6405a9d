package activitylog_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
)

var misprints = strings.NewReplacer(
	"Len", "Lcn", "Sas", "Sad", "SNDOP", "SNDCP", "SNDP", "SNDCP", "34 TDA", "35 TDA",
	"TIIVCG", "TIVCG", "GDCCG", "GDCG", "14 SDG", "14 SDCG", "Multiselect", "MultiSelect", "Mid\t", "Mid:\t",
)

// formatTable returns the rows, as printed, of the first table after a heading in the format's description.
func formatTable(t *testing.T, heading string) (rows []string) {
	_, text, _ := strings.Cut(string(testenv.Shared(t, "notes/activity-log-format.txt")), heading)
	_, text, _ = strings.Cut(text, "Description")
	_, text, _ = strings.Cut(text, "\n")
	text, _, _ = strings.Cut(text, "Receive Error")
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) != "" {
			rows = append(rows, strings.TrimRight(line, "\r\n"))
		}
	}
	return rows
}

// skeleton takes the values out of a line, to leave it as the format's tables have it.
func skeleton(line, separator, mark string) string {
	parts := strings.Split(line, separator)
	for i, part := range parts {
		if label, _, ok := strings.Cut(part, ":"); ok {
			parts[i] = label + ":" + mark
		}
	}
	return strings.Join(parts, separator)
}

// p25Example returns the first message that is sent with an opcode, in a single block if asked for and possible.
func p25Example(t *testing.T, opcode string, multi bool) (p25.Event, activitylog.Entry) {
	forms := []p25.Form{p25.FormTSBK, p25.FormMBT}
	if multi || opcode == "3E" { // a single block with that opcode is another message
		forms = forms[1:]
	}
	for _, form := range forms {
		for _, m := range p25.Messages() {
			e := p25.Event{Message: m, Link: p25.Link{Form: form}}
			if _, err := new(p25.Encoder).Encode(nil, e); err != nil || m.Type() == "damaged" || m.Type() == "unknown" {
				continue
			}
			events := overAir(t, new(p25.Encoder), new(p25.Decoder), e)
			if entries := logEvents(&activitylog.Logger{Start: start}, 0, events); len(entries) == 1 && entries[0].Data[:2] == opcode {
				return events[0], entries[0]
			}
		}
	}
	t.Fatalf("no typed message is logged with opcode %s", opcode)
	return p25.Event{}, activitylog.Entry{}
}

func TestEveryP25RowIsTypedAndRendered(t *testing.T) {
	display, file := formatTable(t, "【P25 Standard】"), formatTable(t, "[P25 Standard]")
	if len(file) != 50 || len(display) != len(file) {
		t.Fatalf("the tables have %d and %d rows", len(display), len(file))
	}
	for i, printed := range file {
		head, want, _ := strings.Cut(strings.TrimRight(misprints.Replace(printed), "\t"), "\t")
		event, e := p25Example(t, head[:2], strings.Contains(head, "(*1)"))
		if event.Message.Type() == "unknown" || !strings.HasPrefix(head[3:], e.Kind.Short) {
			t.Errorf("%s is %v, shown as %s", head, event.Message, e.Kind.Short)
		}
		if got := skeleton(strings.SplitN(e.Line(), "\t", 3)[2], "\t", ""); got != want {
			t.Errorf("file line is %q, want %q", got, want)
		}
		_, want, _ = strings.Cut(strings.TrimRight(misprints.Replace(display[i]), "\t"), "\t")
		if got := skeleton(strings.SplitN(e.Display(), "\t", 2)[1], ", ", "?"); got != want {
			t.Errorf("display line is %q, want %q", got, want)
		}

		// The row as printed, misprints and all, reads as the same kind.
		head, rest, _ := strings.Cut(printed, "\t")
		got := readAll(t, fmt.Sprintf("09/15/2011 05:31:12\t\"%s\"\t%s", head[:2]+e.Data[2:], rest))[0]
		if got.Kind != e.Kind || got.Data != e.Data {
			t.Errorf("%q reads as %v", printed, got)
		}
	}
}

func TestEveryEDACSAndMotorolaRowIsRendered(t *testing.T) {
	const edacsWords = "FD41102, 0909AFD 0689AFD, EE482FD, EE4C07B, F17E801, 0909AFD 0689AFD, EE482FD"
	const motorolaWords = "32B I 3004, 360 G 0000, 308 G 01A7, 3E4 G 0650, 3E4 G 0650, 335 I 0444, 308 I 0298, 2EA I 0449, " +
		"308 G 01A7, 3E4 G 0653, 3E4 G 0653, 308 G 0653, 340 G 0123, 308 G 0653, 30B G 2021, 3E3 I 1FC4"
	for heading, entries := range map[string][]activitylog.Entry{
		"Data Field \"<data>\"": logEvents(new(activitylog.Logger), 0, fromHex(t, &edacs.Decoder{Addressing: edacs.Standard, FixESK: true}, edacsWords)),
		"[Motorola]":            logEvents(new(activitylog.Logger), 0, fromHex(t, new(motorola.Decoder), motorolaWords)),
	} {
		got, want := map[string]bool{}, map[string]bool{}
		for _, e := range entries {
			got[skeleton(strings.SplitN(e.Line(), "\t", 3)[2], "\t", "")] = true
		}
		for _, row := range formatTable(t, heading) {
			want[strings.TrimRight(misprints.Replace(row), "\t")] = true
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", heading, diff)
		}
	}
}

func TestARealScannersLog(t *testing.T) {
	text := string(testenv.Shared(t, "vectors/homepatrol-p25.log"))
	entries := readAll(t, text)
	if got, want := lines(relog(t, entries)), strings.ReplaceAll(text, "    ", "\t"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	events := fromHex(t, new(p25.Decoder), "B4000502002801CC3480445A")
	if diff := cmp.Diff(entries[:1], logEvents(&activitylog.Logger{Start: start}, time.Second, events)); diff != "" {
		t.Error(diff)
	}
}
