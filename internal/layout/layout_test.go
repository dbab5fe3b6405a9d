package layout_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/layout"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

type message interface{ Type() string }

type Parties struct {
	Source uint32 `json:"source" bits:"56:20"`
}

type grant struct {
	Parties
	Channel uint16   `json:"channel" bits:"8:4+16:8"`
	Offset  int8     `json:"offset" bits:"24:5"`
	Urgent  bool     `json:"urgent" bits:"29:1"`
	Groups  [2]uint8 `json:"groups" bits:"32:4,40:4"`
	Digital bool     `json:"digital"`
	Note    string   `json:"note,omitzero"`
	Spare   [11]byte `json:"spare,omitzero"`
}

func (grant) Type() string { return "grant" }

var table = layout.Table[message]{WordBits: 44, Rows: []layout.Entry[message]{
	layout.Row[message](grant{}, "0:8=2A 12:4~F B[7:0]~16:8"),
	layout.Row[message](grant{Digital: true}, "0:8=2B 29:1=0"),
}}

func TestBothDirections(t *testing.T) {
	m := grant{Parties: Parties{0xABCDE}, Channel: 0x123, Offset: -2, Urgent: true, Groups: [2]uint8{4, 5}}
	want := layout.FromBytes([]byte{0x2A, 0x1F, 0x23, 0xF4, 0x40, 0x50, 0, 0xAB, 0xCD, 0xE0, 0x23})
	if got, err := table.Marshal(m); got != want || err != nil {
		t.Errorf("got %X, %v", got, err)
	}
	got, _ := table.Parse(want)
	if diff := cmp.Diff(message(m), got); diff != "" {
		t.Error(diff)
	}
	if example, end, ok := table.Match(want); example != (grant{}) || end != 76 || !ok {
		t.Errorf("Match gives %v, %d, %v", example, end, ok)
	}
	if n := testing.AllocsPerRun(10, func() { got, _ = table.Parse(want) }); n > 1 {
		t.Errorf("%v allocations", n)
	}
}

func TestEveryBitSurvives(t *testing.T) {
	testenv.CheckN(t, 500, prop.ForAll(func(first uint8, rest []byte) bool {
		bits := layout.FromBytes(append([]byte{first}, rest...))
		m, ok := table.Parse(bits)
		if !ok {
			return first == 0x2C || first == 0x2B && bits.Uint(29, 1) == 1
		}
		back, err := table.Marshal(m)
		return err == nil && back == bits
	}, gen.UInt8Range(0x2A, 0x2C), gen.SliceOfN(10, gen.UInt8())))
}

func TestMarshalNamesTheField(t *testing.T) {
	for want, m := range map[string]grant{
		"channel 4096 does not fit in 12 bits": {Channel: 4096},
		"offset -17 does not fit in 5 bits":    {Offset: -17, Digital: true},
		"urgent cannot be 1":                   {Urgent: true, Digital: true},
		"note cannot be x":                     {Note: "x"},
		"overlaps a field":                     {Spare: [11]byte{2: 1}},
	} {
		if _, err := table.Marshal(m); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := table.Marshal(nil); !errors.Is(err, layout.ErrNoLayout) {
		t.Errorf("got %v", err)
	}
}

func TestAFaultyLayoutPanics(t *testing.T) {
	for _, codes := range []string{"0:4=1F", "8:4~32:4", "0:x=1"} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("%q was accepted", codes)
				}
			}()
			faulty := layout.Table[message]{Rows: []layout.Entry[message]{layout.Row[message](grant{}, codes)}}
			faulty.Parse(layout.Bits{})
		}()
	}
}

func ExampleString() {
	fmt.Println(layout.String(grant{Channel: 9, Urgent: true, Note: "\x1b[2J"}))
	// Output: grant source=0 channel=9 offset=0 urgent groups=[0 0] note="\x1b[2J"
}

// refusal returns what a table of one row panics with.
func refusal[M any](example M) (cause string) {
	defer func() { cause = fmt.Sprint(recover()) }()
	faulty := layout.Table[any]{Tag: "tsbk", Tags: []string{"lc"}, Rows: []layout.Entry[any]{layout.Row[any](example, "")}}
	faulty.Parse(layout.Bits{})
	return ""
}

func TestAFaultyStructIsRefusedByName(t *testing.T) {
	type sliceSpare struct{ Spare []byte }
	type wordSpare struct{ Spare [2]uint16 }
	type longSpare struct{ Spare [49]byte }
	type shortSpare struct {
		Group uint16 `bits:"8:16"`
		Spare [2]byte
	}
	type misspelt struct {
		Group uint16 `tbsk:"8:16"`
	}
	type outside struct {
		Group uint16 `bits:"380:16"`
	}
	type sound struct {
		Group uint16 `json:"group" tsbk:"8:16" lc:"0:16"`
		Spare [3]byte
	}
	for want, got := range map[string]string{
		"Spare is a []uint8":       refusal(sliceSpare{}),
		"Spare is a [2]uint16":     refusal(wordSpare{}),
		"Spare is a [49]uint8":     refusal(longSpare{}),
		"Spare has 16 bits":        refusal(shortSpare{}),
		`Group has the tag "tbsk"`: refusal(misspelt{}),
		`"380:16" is not a place`:  refusal(outside{}),
		"<nil>":                    refusal(sound{}),
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
