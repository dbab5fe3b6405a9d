package fec

import (
	"math/bits"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// TrellisBits is the length of a trellis-coded block on the air.
const TrellisBits = 4 * trellisSteps

const (
	trellisSteps = 49 // 48 inputs and a zero that returns to state 0
	noInput      = 0xFF
)

// Trellis is a 49-step code of P25 and DMR, with its interleaver. The state is
// the previous input, and each step sends four bits.
type Trellis struct {
	graph
	inputBits int
	output    [maxFanIn][maxFanIn]uint8 // by state and input
	input     [maxFanIn][16]uint8       // by state and output; noInput where there is none
}

// The two codes. Each row is a state, with a hex digit for each input.
var (
	TrellisHalf         = newTrellis(2, 0x2C1F, 0xE0D3, 0x97A4, 0x5B68)
	TrellisThreeQuarter = newTrellis(3, 0x2DE178B4, 0xE178B42D, 0xA569F03C, 0x69F03CA5,
		0xF03CA569, 0x3CA569F0, 0x78B42DE1, 0xB42DE178)
)

func newTrellis(inputBits int, rows ...uint32) *Trellis {
	t := &Trellis{graph: graph{states: len(rows), fanIn: len(rows), outputBits: 4}, inputBits: inputBits}
	for state, row := range rows {
		for output := range t.input[state] {
			t.input[state][output] = noInput
		}
		for input := range rows {
			output := uint8(row >> (4 * (len(rows) - 1 - input)) & 15)
			t.output[state][input], t.input[state][output] = output, uint8(input)
			t.into[input][state] = edge{uint8(state), output}
		}
	}
	return t
}

// TrellisData is the payload of a block: 18 bytes at rate 3/4, and 12 followed
// by zeros at rate 1/2.
type TrellisData [18]byte

// TrellisWord is a coded block as the interleaver's four runs, which are sent in
// order. Step i is in run i%4, so the first run has 52 bits and the others 48.
type TrellisWord [4]uint64

// runStart is where each run starts on the air, and where the last one ends.
var runStart = [5]int{0, 52, 100, 148, TrellisBits}

// AppendTo appends the TrellisBits bits of w to b.
func (w TrellisWord) AppendTo(b *bitbuf.Buffer) {
	for i, run := range w {
		b.AppendUint(run, runStart[i+1]-runStart[i])
	}
}

// Encode returns the coded block for data.
func (t *Trellis) Encode(data TrellisData) TrellisWord {
	var p path
	in := bitbuf.FromBytes(data[:])
	for i := range trellisSteps - 1 {
		p[i] = uint8(in.Uint(i*t.inputBits, t.inputBits))
	}
	return t.word(&p)
}

func (t *Trellis) word(p *path) (w TrellisWord) {
	state := uint8(0)
	for i, input := range p[:trellisSteps] {
		w[i%4] = w[i%4]<<4 | uint64(t.output[state][input])
		state = input
	}
	return w
}

func (t *Trellis) data(p *path) (data TrellisData) {
	// Eight inputs make a whole number of bytes at either rate.
	for group := range (trellisSteps - 1) / 8 {
		v := 0
		for _, input := range p[8*group:][:8] {
			v = v<<t.inputBits | int(input)
		}
		for i := t.inputBits - 1; i >= 0; i, v = i-1, v>>8 {
			data[group*t.inputBits+i] = byte(v)
		}
	}
	return data
}

// follow reads w as a codeword, and reports whether it is one.
func (t *Trellis) follow(w TrellisWord, p *path) bool {
	for i := range w {
		w[i] <<= 64 - (runStart[i+1] - runStart[i])
	}
	state := uint8(0)
	for i := range trellisSteps {
		if state = t.input[state%maxFanIn][w[i%4]>>60]; state == noInput {
			return false
		}
		p[i] = state
		w[i%4] <<= 4
	}
	return state == 0
}

// Decode offers accept the payloads that TrellisBits soft bits may hold, the
// likeliest first, and returns the first that it takes, with the number of bits
// corrected. A nil accept takes any. Without ok, data is the likeliest payload.
//
// The list ends at the first payload whose posterior probability, given that
// those before it were wrong, is less than floor. A payload taken by a check of
// c bits is then wrong with odds of at most 2^-c/floor, and on average far
// less. The worth of the soft values is estimated from the block itself.
func (t *Trellis) Decode(soft []bitbuf.Soft, floor float64, accept func(TrellisData) bool) (data TrellisData, corrected int, ok bool) {
	var hard TrellisWord
	for i := range hard {
		hard[i] = bitbuf.Decide(soft[runStart[i]:runStart[i+1]])
	}
	var p path
	if t.follow(hard, &p) {
		if data = t.data(&p); accept == nil || accept(data) {
			return data, 0, true
		}
	}
	p, ok = t.list(soft, floor, accept)
	for i, run := range t.word(&p) {
		corrected += bits.OnesCount64(run ^ hard[i])
	}
	return t.data(&p), corrected, ok
}

func (t *Trellis) list(soft []bitbuf.Soft, floor float64, accept func(TrellisData) bool) (path, bool) {
	var ordered [TrellisBits]bitbuf.Soft
	for step := range trellisSteps {
		copy(ordered[4*step:][:4], soft[runStart[step%4]+step/4*4:])
	}
	return t.search(ordered[:], (trellisSteps-1)*t.inputBits, floor, func(p path) bool { return accept == nil || accept(t.data(&p)) })
}
