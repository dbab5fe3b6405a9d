package activitylog_test

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/edacs/edacstest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/motorola/motorolatest"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

// step is not a whole second, so that the file loses part of each time.
const step = 700 * time.Millisecond

func lines(entries []activitylog.Entry) string {
	var text strings.Builder
	_ = activitylog.NewWriter(&text).Write(entries...) // a Builder cannot fail
	return text.String()
}

func readAll(t testing.TB, text string) (entries []activitylog.Entry) {
	t.Helper()
	for r := activitylog.NewReader(strings.NewReader(text)); ; {
		e, err := r.Read()
		if errors.Is(err, io.EOF) {
			return entries
		}
		if err != nil {
			t.Fatal(err)
		}
		entries = append(entries, e)
	}
}

func replay(t testing.TB, entries []activitylog.Entry) (records []activitylog.Record, start time.Time) {
	t.Helper()
	var dec activitylog.Decoder
	for _, e := range entries {
		var err error
		if records, err = dec.Decode(records, e); err != nil {
			t.Fatal(err)
		}
	}
	return dec.Flush(records), dec.Start
}

func relog(t testing.TB, entries []activitylog.Entry) (again []activitylog.Entry) {
	t.Helper()
	records, start := replay(t, entries)
	l := activitylog.Logger{Start: start}
	for _, r := range records {
		again = l.Add(again, r.At, r.Event)
	}
	return again
}

// survives returns how entries change when written, read, decoded and logged again.
func survives(t *testing.T, entries []activitylog.Entry) string {
	t.Helper()
	text := lines(entries)
	read := readAll(t, text)
	return cmp.Diff(text, lines(read)) + cmp.Diff(shown(entries), shown(read)) + cmp.Diff(text, lines(relog(t, read)))
}

func TestEDACSSurvivesTheFile(t *testing.T) {
	testenv.Check(t, prop.ForAllNoShrink(func(sent []edacs.Event, damage int) string {
		var events []edacs.Event
		for i, e := range sent {
			if i == damage {
				e.Message = edacs.Damaged{}
			}
			events = append(events, overAir(t, new(edacs.Encoder), &edacs.Decoder{Addressing: e.Link.Addressing, ESK: e.Link.ESK, FixESK: true}, e)...)
		}
		return survives(t, logEvents(&activitylog.Logger{Start: start}, step, events))
	}, gen.SliceOfN(30, edacstest.Event()), gen.IntRange(0, 30)))
}

func TestMotorolaSurvivesTheFile(t *testing.T) {
	testenv.Check(t, prop.ForAllNoShrink(func(sent []motorola.Event, orphan motorola.Event, at int) string {
		var events []motorola.Event
		for _, e := range slices.Insert(sent, at, orphan) {
			events = append(events, overAir(t, new(motorola.Encoder), &motorola.Decoder{Band: e.Link.Band}, e)...)
		}
		return survives(t, logEvents(&activitylog.Logger{Start: start}, step, events))
	}, gen.SliceOfN(30, motorolatest.Event()), motorolatest.EventOf(motorola.Orphan{}), gen.IntRange(0, 30)))
}

func TestP25SurvivesTheFile(t *testing.T) {
	testenv.CheckN(t, 30, prop.ForAllNoShrink(func(sent []p25.Event) string {
		events := overAir(t, new(p25.Encoder), new(p25.Decoder), append(sent, p25.Event{Message: p25.Damaged{}}, sent[0])...)
		return survives(t, logEvents(&activitylog.Logger{Start: start}, step, events))
	}, gen.SliceOfN(20, p25test.Event())))
}

func TestDMRSurvivesTheFile(t *testing.T) {
	logged := map[activitylog.Kind]bool{}
	for _, m := range dmr.Messages() {
		testenv.CheckN(t, 20, prop.ForAllNoShrink(func(e dmr.Event) string {
			entries := logEvents(&activitylog.Logger{Start: start}, step, overAir(t, new(dmr.Encoder), new(dmr.Decoder), e, e))
			for _, entry := range entries {
				logged[entry.Kind] = true
			}
			return survives(t, entries)
		}, dmrtest.EventOf(m)))
	}
	manual, err := os.ReadFile("../docs/dmr.md")
	if err != nil || len(logged) < 21 {
		t.Fatalf("%d kinds were logged; %v", len(logged), err)
	}
	for k := range logged {
		if !strings.Contains(string(manual), "| "+k.Short+" | "+k.Long+" |") {
			t.Errorf("the manual lacks %v", k)
		}
	}
}

func TestEDACSTrafficComesBackWithItsKey(t *testing.T) {
	testenv.CheckN(t, 30, prop.ForAllNoShrink(func(sent []edacs.Event) bool {
		events := overAir(t, new(edacs.Encoder), new(edacs.Decoder), sent...)
		records, _ := replay(t, readAll(t, lines(logEvents(&activitylog.Logger{Start: start}, time.Second, events))))
		for _, r := range records {
			got, want := r.Event.(*edacs.Event), events[r.At/time.Second]
			if len(got.Blocks()) > 0 && (got.Message != want.Message || got.Link != want.Link) {
				return false
			}
		}
		return len(records) > len(events)/2
	}, edacstest.Traffic(20)))
}

func TestABadEntryCostsOnlyItself(t *testing.T) {
	entries := readAll(t, "1/1/2020 0:00 0689AFD Talkgroup Voice Channel Grant Tid:05-155 Uid:4660 Lcn:9\n1/1/2020 0:01 FD41102 Site ID Site:2 Lcn:1")
	var dec activitylog.Decoder
	if _, err := dec.Decode(nil, entries[0]); err == nil || !strings.Contains(err.Error(), "First OSW missing") {
		t.Errorf("got %v", err)
	}
	if records, err := dec.Decode(nil, entries[1]); err != nil || len(records) != 1 || records[0].At != time.Minute {
		t.Errorf("got %v, %v", records, err)
	}
}
