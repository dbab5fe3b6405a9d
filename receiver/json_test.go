package receiver_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

// overTheAir sends events, and decodes them with nothing left to detect.
func overTheAir(t *testing.T, events []receiver.Event) []receiver.Event {
	t.Helper()
	heard, err := simulate.Heard(events)
	if err != nil {
		t.Fatalf("%v: %v", events[0], err)
	}
	return heard
}

func throughJSON(t *testing.T, events []receiver.Event) (back []receiver.Event) {
	t.Helper()
	lines := jsonLines(events)
	for e, err := range receiver.ReadJSON(strings.NewReader(strings.Join(lines, "\n")), receiver.Auto) {
		if err != nil {
			t.Fatalf("%v in %v", err, lines)
		}
		back = append(back, e)
	}
	if diff := cmp.Diff(lines, jsonLines(back)); diff != "" {
		t.Error(diff)
	}
	return back
}

func goodBlocks(events []receiver.Event) (blocks []string) {
	for _, e := range events {
		if e.Check.Good() {
			blocks = append(blocks, e.Raw()...)
		}
	}
	return blocks
}

func TestEveryTypeHasAGeneratorAndSurvivesAirAndJSON(t *testing.T) {
	for _, p := range receiver.Protocols() {
		for _, m := range p.Messages() {
			for seed := range int64(5) {
				sent := simulate.EventOf(p, m, seed)
				if got := sent[0].Message; got.Type() != m.Type() || !strings.HasPrefix(got.String(), m.Type()) {
					t.Fatalf("%v %s: the generator gave %v", p, m.Type(), got)
				}
				if diff := cmp.Diff(sent[0].Message, throughJSON(t, sent)[0].Message); diff != "" {
					t.Errorf("%v %s: %s", p, m.Type(), diff)
				}
				heard := overTheAir(t, sent)
				if diff := cmp.Diff(goodBlocks(heard), goodBlocks(overTheAir(t, throughJSON(t, heard)))); diff != "" {
					t.Errorf("%v %v: %s", p, sent[0].Message, diff)
				}
				// Pieces of messages are not sure to be read as pieces.
				if name := m.Type(); name != "damaged" && name != "orphan" && !strings.Contains(fmt.Sprint(heard), sent[0].Message.String()) {
					t.Errorf("%v %v came back as %v", p, sent[0].Message, jsonLines(heard))
				}
			}
		}
	}
}

func TestFieldsAndLinksAreWrittenAsEncodingJSONWould(t *testing.T) {
	for _, p := range receiver.Protocols() {
		for _, m := range p.Messages() {
			for seed := range int64(3) {
				e := simulate.EventOf(p, m, seed)[0]
				link := reflect.ValueOf(e.Detail).Elem().FieldByName("Link").Addr().Interface()
				var got, want struct{ Fields, Link any }
				line, plain := must(e.MarshalJSON()), must(json.Marshal(struct{ Fields, Link any }{e.Message, link}))
				if err := errors.Join(json.Unmarshal(line, &got), json.Unmarshal(plain, &want)); err != nil {
					t.Fatal(err)
				}
				if diff := cmp.Diff(want, got); diff != "" {
					t.Errorf("%v: %s", e, diff)
				}
			}
		}
	}
}

func TestTextFromTheAirStaysText(t *testing.T) {
	const alias = "\x1b[2J\u009b\u202e\n\x7fé\U000E0001"
	e := receiver.NewEvent(time.Second, &dmr.Event{Message: dmr.TalkerAlias{Text: alias}})
	if line := jsonLines([]receiver.Event{e})[0]; !strings.Contains(line, `\u001b[2J\u009b\u202e\n\u007fé\udb40\udc01`) {
		t.Errorf("got %q", line)
	}
	if diff := cmp.Diff(e.Message, throughJSON(t, []receiver.Event{e})[0].Message); diff != "" {
		t.Error(diff)
	}
}

func TestBadJSONNamesItsLineAndCause(t *testing.T) {
	const good = `{"protocol":"p25","type":"rfss_status"}` + "\n\n"
	for text, want := range map[string]string{
		`{"type":"rfss_status"}`:                                           `"protocol" is missing`,
		`{"protocol":"tetra"}`:                                             `"tetra" is not one of`,
		`{"protocol":"p25","type":"site_id"}`:                              `no message of type "site_id"`,
		`{"protocol":"p25","type":"rfss_status","fields":{"sight":1}}`:     `unknown field "sight"`,
		`{"protocol":"p25","type":"rfss_status","fields":{"site":100000}}`: `100000`,
		`{"protocol":"p25","type":"rfss_status","time":-1}`:                `out of range`,
		`{"protocol":"p25","type":"rfss_status","raw":["\""]}`:             `not upper-case hex`,
		`{"protocol":"p25","type":"rfss_status","fields":{"site":1.5}}`:    `"site" is 1.5, and must be a whole number`,
		`{"protocol":"p25","type":"rfss_status","fields":{"site":null}}`:   `"site" is null`,
		`{"protocol":"p25","type":"rfss_status","link":{"nac":null}}`:      `"nac" is null`,
		`{"protocol":`:             `unexpected end`,
		strings.Repeat(" ", 1<<17): `line`,
	} {
		count, last := 0, error(nil)
		for _, last = range receiver.ReadJSON(strings.NewReader(good+text), receiver.Auto) {
			count++
		}
		if count != 2 || last == nil || !strings.Contains(last.Error(), want) || !strings.Contains(last.Error(), "line 3") {
			t.Errorf("%.80s: got %v, want %q", text, last, want)
		}
	}
}

func TestJSONAsJqPrintsIt(t *testing.T) {
	events := overTheAir(t, simulate.Traffic(receiver.DMR, 10, 1))
	want := jsonLines(events)
	array := string(must(json.MarshalIndent(events, "", "  ")))
	for name, text := range map[string]string{
		"slurped": array, "joined": strings.Join(want, ""), "pretty": strings.ReplaceAll(strings.Trim(array, "[]"), "\n  },", "\n  }"),
	} {
		var got []receiver.Event
		lines := receiver.ReadJSON(strings.NewReader(text), receiver.Auto)
		for range events { // each loop is left after one event
			for e, err := range lines {
				got = append(got, must(e, err))
				break
			}
		}
		if diff := cmp.Diff(want, jsonLines(got)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func FuzzJSON(f *testing.F) {
	for _, p := range receiver.Protocols() {
		for _, m := range p.Messages() {
			f.Add(must(simulate.EventOf(p, m, 1)[0].MarshalJSON()))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var e receiver.Event
		if e.UnmarshalJSON(data) != nil {
			return
		}
		_, direct := simulate.Bits([]receiver.Event{e})
		if _, again := simulate.Bits(throughJSON(t, []receiver.Event{e})); (direct == nil) != (again == nil) {
			t.Errorf("encoding gave %v, and then %v", direct, again)
		}
	})
}
