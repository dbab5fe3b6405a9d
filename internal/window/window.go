// Package window gives a stream decoder its view of the recent soft bits,
// addressed by stream position whatever the pieces they arrived in.
package window

import "github.com/trunkcodec/trunkcodec/bitbuf"

// piece is the most that Fill takes at once, which bounds a decoder's memory
// however large its input slices are.
const piece = 4096

// Window is a run of a stream's soft bits. The zero value is empty, at position 0.
type Window struct {
	soft  []bitbuf.Soft
	start int64 // stream position of soft[0]
	keep  int64 // bits before this position are no longer needed
}

// Fill takes a bounded piece from the front of soft and returns the rest.
// A decoder calls Fill, decodes what it can, calls Drop, and repeats.
func (w *Window) Fill(soft []bitbuf.Soft) []bitbuf.Soft {
	if dead := int(w.keep - w.start); dead >= piece {
		w.soft = w.soft[:copy(w.soft, w.soft[dead:])]
		w.start = w.keep
	}
	n := min(piece, len(soft))
	w.soft = append(w.soft, soft[:n]...)
	return soft[n:]
}

// Start returns the position of the first bit that has not been dropped.
func (w *Window) Start() int64 { return w.keep }

// End returns the position after the last bit.
func (w *Window) End() int64 { return w.start + int64(len(w.soft)) }

// At returns n bits from pos, which stay valid until the next Fill.
func (w *Window) At(pos int64, n int) []bitbuf.Soft {
	return w.soft[pos-w.start:][:n]
}

// Drop gives up the bits before pos.
func (w *Window) Drop(pos int64) { w.keep = max(w.keep, min(pos, w.End())) }

// Skip drops every bit and moves the position on by n, for a frame that came
// by another way than Fill.
func (w *Window) Skip(n int) {
	w.start = w.End() + int64(n)
	w.soft, w.keep = w.soft[:0], w.start
}

// Find returns the first match that starts at from or later and before to.
// The words are of one length, and only those that have arrived whole are seen.
func (w *Window) Find(words []bitbuf.SyncWord, maxErrors int, from, to int64) (bitbuf.Match, bool) {
	end := min(w.End(), to-1+int64(words[0].Len))
	if from >= end || from >= to {
		return bitbuf.Match{}, false
	}
	search := bitbuf.Searcher{Words: words, MaxErrors: maxErrors}
	m, _, found := search.Next(w.At(from, int(end-from)))
	m.Pos += from
	return m, found
}
