package window_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/internal/window"
)

func TestPositionsHoldThroughFillAndDrop(t *testing.T) {
	stream := make([]bitbuf.Soft, 30000)
	for i := range stream {
		stream[i] = bitbuf.Soft(i % 251)
	}
	testenv.CheckN(t, 20, prop.ForAll(func(size int, keep int64) string {
		var w window.Window
		for rest := stream; len(rest) > 0; rest = stream[w.End():] {
			w.Fill(rest[:min(size, len(rest))])
			w.Drop(w.End() - keep)
		}
		return cmp.Diff(stream[len(stream)-int(keep):], w.At(w.Start(), int(w.End()-w.Start())))
	}, gen.IntRange(1, 9000), gen.Int64Range(0, 5000)))
}

func ExampleWindow_Find() {
	var w window.Window
	w.Skip(1000)
	bits, _ := bitbuf.ParseHex("00AC00AC")
	w.Fill(bits.Soft(nil))
	sync := []bitbuf.SyncWord{{Bits: 0xAC, Len: 8}}
	m, _ := w.Find(sync, 0, 1009, w.End())
	_, before := w.Find(sync, 0, 1009, m.Pos)
	fmt.Println(m.Pos, before)
	// Output: 1024 false
}
