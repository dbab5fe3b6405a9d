package layout_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

type placed struct {
	Group uint8    `json:"group" first:"8:8"`
	Flag  bool     `json:"flag" bits:"16:1"`
	List  [3]uint8 `json:"list"`
	Spare [5]byte  `json:"spare"`
}

func tableOf(codes string) *layout.Table[any] {
	return &layout.Table[any]{Tag: "first", Tags: []string{"first"}, Rows: []layout.Entry[any]{layout.Row[any](placed{}, codes)}}
}

func TestARowPlacesItsOwnFields(t *testing.T) {
	bits := layout.FromBytes([]byte{0x01, 0x02, 0x83, 0x84})
	for codes, want := range map[string]placed{
		"0:8=01":                     {Group: 2, Flag: true, Spare: [5]byte{2: 0x03, 0x84}},
		"0:8=01 first+8":             {Group: 0x83, Flag: true, Spare: [5]byte{1: 0x02, 3: 0x04}},
		"first-8 list@16:16/8":       {Group: 1, List: [3]uint8{0x83, 0x84}, Spare: [5]byte{1: 0x02}},
		"group@24:8 list@0:24/8":     {Group: 0x84, List: [3]uint8{1, 2, 0x83}},
		"0:8=01 first+0 group@24:8 ": {Group: 0x84, Flag: true, Spare: [5]byte{1: 0x02, 0x03}},
	} {
		table := tableOf(codes)
		if got, _ := table.Parse(bits); got != want {
			t.Errorf("%q reads %v, want %v", codes, got, want)
		}
		if back, err := table.Marshal(want); back != bits {
			t.Errorf("%q writes %X, %v", codes, back, err)
		}
	}
}

func TestElementsBeyondTheirPlaceAreRefused(t *testing.T) {
	if _, err := tableOf("list@0:16/8").Marshal(placed{List: [3]uint8{2: 1}}); err == nil || !strings.Contains(err.Error(), "the end of list") {
		t.Errorf("the error is %v", err)
	}
}

func TestAStoredSpareMayHoldANewField(t *testing.T) {
	stored := placed{Spare: [5]byte{2: 0x80}}
	if _, err := tableOf("").Marshal(stored); err == nil {
		t.Error("a Spare over a field is taken without the mark")
	}
	got, err := tableOf("16:1?").Marshal(stored)
	if want, _ := tableOf("").Marshal(placed{Flag: true}); got != want || err != nil {
		t.Errorf("got %X and %v, want %X", got, err, want)
	}
}

func TestFaultyPlacesInARowPanic(t *testing.T) {
	for codes, want := range map[string]string{"gruop@0:8": "no field gruop", "frist+8": "frist", "first-16": "not a place", "list@0:32/8": "4 places"} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("%q panics with %q, want %q", codes, got, want)
				}
			}()
			tableOf(codes).Parse(layout.Bits{})
		}()
	}
}
