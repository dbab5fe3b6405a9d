package bitbuf_test

import (
	"fmt"
	"math/rand"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

var words = []bitbuf.SyncWord{{Bits: 0x5575F5FF77FF, Len: 48, Dibits: true}, {Bits: 0x1ACFFC1D5AA5C33C, Len: 64}}

func TestInverse(t *testing.T) {
	if got := []uint64{words[0].Inverse().Bits, words[1].Inverse().Bits}; !slices.Equal(got, []uint64{0xFFDF5F55DD55, ^words[1].Bits}) {
		t.Errorf("got %X", got)
	}
}

func TestSearcherFindsAWordAnywhere(t *testing.T) {
	testenv.CheckN(t, 300, prop.ForAll(func(model string, pos, word, errors, size int, inverted bool) string {
		w, b := words[word], parse(model)
		if inverted {
			w = w.Inverse()
		}
		for _, bit := range rand.New(rand.NewSource(int64(pos))).Perm(w.Len)[:errors] {
			w.Bits ^= 1 << bit
		}
		b.SetUint(pos, w.Len, w.Bits)
		if got := w.Correlate(b.Soft(nil)[pos:]); got != w.Len*int(bitbuf.One) {
			return "wrong correlation"
		}

		search := bitbuf.Searcher{Words: words, MaxErrors: 3}
		var got, want []bitbuf.Match
		for piece := range slices.Chunk(b.Soft(nil), size) {
			for m, rest, ok := search.Next(piece); ok; m, rest, ok = search.Next(rest) {
				got = append(got, m)
			}
		}
		if errors <= 3 {
			want = []bitbuf.Match{{Pos: int64(pos), Word: word, Errors: errors, Inverted: inverted}}
		}
		return cmp.Diff(want, got)
	}, anyBits, gen.IntRange(0, 136), gen.IntRange(0, 1), gen.IntRange(0, 4), gen.IntRange(1, 200), gen.Bool()))
}

func TestSteadyStateDoesNotAllocate(t *testing.T) {
	search, soft := bitbuf.Searcher{Words: words}, make([]bitbuf.Soft, 1000)
	var b bitbuf.Buffer
	if n := testing.AllocsPerRun(10, func() {
		search.Next(soft)
		b.Reset()
		b.AppendSoft(soft)
		soft = b.Soft(soft[:0])
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkSearcher(b *testing.B) {
	search, soft := bitbuf.Searcher{Words: words[:1], MaxErrors: 4}, make([]bitbuf.Soft, 9600)
	for b.Loop() {
		search.Next(soft)
	}
}

func ExampleSearcher() {
	stream, _ := bitbuf.ParseHex("000 AAAAA8EDAAAB 123")
	search := bitbuf.Searcher{Words: []bitbuf.SyncWord{{Bits: 0x555557125555, Len: 48}}, MaxErrors: 2}
	m, _, _ := search.Next(stream.Soft(nil))
	fmt.Printf("%+v\n", m)
	// Output: {Pos:12 Word:0 Errors:1 Inverted:true}
}
