package demod

import (
	"math"
	"slices"
	"sort"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// maxMarks bounds the record of when symbols came. A clock that is 150 ppm off
// needs three marks a second, so this reaches back over a minute.
const maxMarks = 256

// output holds the symbols that are decided but not yet delivered, so that a
// lock that is found later can still go back and do better.
type output struct {
	bits  int   // in a symbol
	first int64 // the first symbol not yet delivered
	soft  []bitbuf.Soft
	fits  []float32 // of the segment that gave each symbol
	marks []mark
}

// mark ties a symbol to the time at which it started.
type mark struct {
	index int64
	at    float64
}

func (o *output) end() int64 { return o.first + int64(len(o.fits)) }

// extend adds unknown symbols up to end.
func (o *output) extend(end int64) {
	if n := int(end - o.end()); n > 0 {
		o.soft, o.fits = appendZeros(o.soft, n*o.bits), appendZeros(o.fits, n)
	}
}

// write stores the symbols from index on, but for those already delivered.
func (o *output) write(index int64, soft []bitbuf.Soft, fit float64) {
	end := index + int64(len(soft)/o.bits)
	if end <= o.first {
		return
	}
	o.extend(end)
	from := max(index, o.first)
	copy(o.soft[int(from-o.first)*o.bits:], soft[int(from-index)*o.bits:])
	fits := o.fits[from-o.first : end-o.first]
	for i := range fits {
		fits[i] = float32(fit)
	}
}

// fit returns the fit of the segment that gave a symbol, or 0 if none is held.
func (o *output) fit(index int64) float64 {
	if index < o.first || index >= o.end() {
		return 0
	}
	return float64(o.fits[index-o.first])
}

// deliver appends the symbols before end to dst. Those never written are unknown.
func (o *output) deliver(dst []bitbuf.Soft, end int64) []bitbuf.Soft {
	n := int(end - o.first)
	if n <= 0 {
		return dst
	}
	held := min(n, len(o.fits))
	dst = appendZeros(append(dst, o.soft[:held*o.bits]...), (n-held)*o.bits)
	o.soft, o.fits = o.soft[:copy(o.soft, o.soft[held*o.bits:])], o.fits[:copy(o.fits, o.fits[held:])]
	o.first = end
	return dst
}

// timeOf returns the time at which a symbol started, given the samples a symbol.
func (o *output) timeOf(index int64, nominal float64) float64 {
	after := sort.Search(len(o.marks), func(i int) bool { return o.marks[i].index > index })
	m := o.marks[max(after-1, 0)]
	return m.at + float64(index-m.index)*nominal
}

// mark records when a symbol started, unless the record already has it nearly right.
// The times of delivered symbols never change.
func (o *output) mark(index int64, at, nominal float64) {
	if index < o.first {
		index, at = o.first, at+float64(o.first-index)*nominal
	}
	if math.Abs(o.timeOf(index, nominal)-at) < nominal/4 {
		return
	}
	for len(o.marks) > 0 && o.marks[len(o.marks)-1].index >= index {
		o.marks = o.marks[:len(o.marks)-1]
	}
	if len(o.marks) == maxMarks {
		o.marks = slices.Delete(o.marks, 0, 1)
	}
	o.marks = append(o.marks, mark{index, at})
}
