package bitbuf_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// The properties hold a Buffer to a model: a string of 0 and 1.
var anyBits = gen.SliceOfN(200, gen.Bool()).Map(func(bits []bool) string {
	var s strings.Builder
	for _, b := range bits {
		s.WriteByte(map[bool]byte{false: '0', true: '1'}[b])
	}
	return s.String()
})

func parse(text string) bitbuf.Buffer {
	b, err := bitbuf.ParseBinary(text)
	if err != nil {
		panic(err)
	}
	return b
}

func TestFieldsOfAnyWidthAtAnyOffset(t *testing.T) {
	testenv.CheckN(t, 1000, prop.ForAll(func(model string, skip, pos, width int, v uint64) string {
		b := parse(model)
		view, at := b.Slice(skip, b.Len()), skip+pos
		if want, _ := strconv.ParseUint("0"+model[at:at+width], 2, 64); view.Uint(pos, width) != want {
			return "wrong value read"
		}
		view.SetUint(pos, width, v)
		return cmp.Diff(model[:at]+fmt.Sprintf("%064b", v)[64-width:]+model[at+width:], b.String())
	}, anyBits, gen.IntRange(0, 20), gen.IntRange(0, 116), gen.IntRange(0, 64), gen.UInt64()))
}

func TestAppendingToASliceLeavesItsParent(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(model, tail string, from, n int) string {
		b := parse(model)
		part := b.Slice(from, from+n)
		part.Append(parse(tail))
		other := b.Slice(from, from+n)
		other.Reset()
		other.AppendUint(0, 30)
		return cmp.Diff([]string{model, model[from:from+n] + tail}, []string{b.String(), part.String()})
	}, anyBits, anyBits, gen.IntRange(0, 100), gen.IntRange(0, 100)))
}

func TestInvertDistanceAndSoft(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(model string, from, n int) bool {
		b := parse(model)
		changed := b.Clone()
		changed.Slice(from, from+n).Invert()
		var back bitbuf.Buffer
		back.AppendSoft(changed.Soft(nil))
		return b.Distance(changed) == n && b.Distance(b.Slice(0, n)) == b.Len()-n && back.Equal(changed) && b.String() == model
	}, anyBits, gen.IntRange(0, 100), gen.IntRange(0, 100)))
}

func TestText(t *testing.T) {
	b, err := bitbuf.ParseHex(" 0xac_1 f\t0")
	if got := []string{b.Hex(), b.String(), b.Slice(1, 7).Hex(), fmt.Sprintf("%X", b.Bytes(nil))}; err != nil ||
		!cmp.Equal(got, []string{"AC1F0", "10101100000111110000", "58", "AC1F00"}) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := bitbuf.ParseBinary("01 2"); err == nil || err.Error() != `'2' at column 4 is not a binary digit` {
		t.Errorf("got %v", err)
	}
}

func FuzzParseHex(f *testing.F) {
	f.Add("0x55 55_57é")
	f.Fuzz(func(t *testing.T, text string) {
		if b, err := bitbuf.ParseHex(text); err == nil {
			if again, err := bitbuf.ParseHex(b.Hex()); err != nil || !again.Equal(b) || !parse(b.String()).Equal(b) {
				t.Errorf("%q changed", text)
			}
		}
	})
}

func TestOutOfRangePanics(t *testing.T) {
	b := parse("10101")
	for i, f := range []func(){func() { b.Uint(3, 3) }, func() { b.SetUint(-1, 1, 0) }, func() { b.Slice(2, 6) }, func() { b.AppendUint(0, 65) }} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("case %d did not panic", i)
				}
			}()
			f()
		}()
	}
}

func TestSoftBits(t *testing.T) {
	soft := []bitbuf.Soft{-128, -1, 0, 1, 127, 5, -5, 5, -5}
	if got := bitbuf.Decide(soft); got != 0b001111010 {
		t.Errorf("decided %09b", got)
	}
	bitbuf.InvertDibits(soft)
	bitbuf.Invert(soft[4:])
	if diff := cmp.Diff([]bitbuf.Soft{127, -1, 0, 1, 127, -5, -5, -5, -5}, soft); diff != "" {
		t.Error(diff)
	}
	if bitbuf.Saturate(500) != bitbuf.One || bitbuf.Saturate(-500) != bitbuf.Zero {
		t.Error("Saturate does not stop at the hard bits")
	}
}

func TestCheckNames(t *testing.T) {
	for want, name := range []string{"none", "ok", "ras", "failed"} {
		var c bitbuf.Check
		if err := c.UnmarshalText([]byte(name)); err != nil || int(c) != want || c.String() != name {
			t.Errorf("%s: got %d, %v", name, c, err)
		}
	}
	if new(bitbuf.Check).UnmarshalText([]byte("fine")) == nil {
		t.Error("an unknown name was accepted")
	}
}

func ExampleBuffer() {
	var b bitbuf.Buffer
	b.AppendUint(0x1F, 5)
	b.AppendUint(0xA, 4)
	b.AppendUint(0x07133, 19)
	fmt.Println(b.Hex(), b.Uint(5, 4), b.Slice(0, 9))
	// Output: FD07133 10 111111010
}

func TestHexOfASliceStartsAtItsFirstBit(t *testing.T) {
	b := bitbuf.FromBytes([]byte{0x12, 0x34, 0x56})
	if diff := cmp.Diff([]string{"2345", "3456", "123"}, []string{b.Slice(4, 20).Hex(), b.Slice(8, 24).Hex(), b.Slice(0, 12).Hex()}); diff != "" {
		t.Error(diff)
	}
}
