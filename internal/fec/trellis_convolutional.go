package fec

import (
	"math/bits"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Convolutional is a rate 1/2 code that starts in state 0, to which a tail of zeros
// returns it. A bit that the protocol does not send has a soft value of 0.
type Convolutional struct {
	graph
	tail   int
	output [2 * maxStates]uint8 // by the latest inputs, the newest lowest
}

// ConvolutionalData is the input of a block, up to 200 bits, followed by zeros.
type ConvolutionalData [25]byte

// NewConvolutional returns the code that sends the parity of first and then of
// second. Bit k of each, up to 4, taps the input of k steps before; bit 0 must be set.
func NewConvolutional(first, second uint8) *Convolutional {
	c := &Convolutional{tail: bits.Len8(first|second) - 1}
	c.graph = graph{states: 1 << c.tail, fanIn: 2, outputBits: 2}
	for inputs := range uint8(2 * c.states) {
		c.output[inputs] = uint8(bits.OnesCount8(inputs&first)&1<<1 | bits.OnesCount8(inputs&second)&1)
		c.into[int(inputs)%c.states][inputs>>c.tail] = edge{inputs >> 1, c.output[inputs]}
	}
	return c
}

// Encode fills coded with one bit a byte. Its length sets that of the block: two
// for each bit of data and of the tail.
func (c *Convolutional) Encode(coded []uint8, data ConvolutionalData) {
	inputs := 0
	for step := range len(coded) / 2 {
		inputs = inputs << 1 & (2*c.states - 1)
		if step < len(coded)/2-c.tail {
			inputs |= int(data[step/8] >> (7 - step%8) & 1)
		}
		coded[2*step], coded[2*step+1] = c.output[inputs]>>1, c.output[inputs]&1
	}
}

// Likeliest returns the data whose codeword is nearest to soft, which is in the
// order of Encode.
func (c *Convolutional) Likeliest(soft []bitbuf.Soft) ConvolutionalData {
	p := c.likeliest(soft)
	return inputsOf(p[:len(soft)/2-c.tail])
}

// Decode is [Trellis.Decode] for soft bits in the order of Encode. Bits that are a
// codeword as they stand are offered as that alone.
func (c *Convolutional) Decode(soft []bitbuf.Soft, floor float64, accept func(ConvolutionalData) bool) (data ConvolutionalData, ok bool) {
	var p path
	dataBits := len(soft)/2 - c.tail
	if c.follow(soft, &p) {
		data = inputsOf(p[:dataBits])
		return data, accept(data)
	}
	p, ok = c.search(soft, dataBits, floor, func(p path) bool { return accept(inputsOf(p[:dataBits])) })
	return inputsOf(p[:dataBits]), ok
}

// follow reads the signs of soft as a codeword, and reports whether they are one.
func (c *Convolutional) follow(soft []bitbuf.Soft, p *path) bool {
	state := 0
	for step := range len(soft) / 2 {
		first, second := soft[2*step], soft[2*step+1]
		inputs := state << 1
		if (c.output[inputs]>>1 == 1) != first.Bit() {
			inputs |= 1
		}
		if first == 0 || second != 0 && (c.output[inputs]&1 == 1) != second.Bit() {
			return false
		}
		state = inputs & (c.states - 1)
		p[step] = uint8(state)
	}
	return state == 0
}

// inputsOf packs the newest bit of each state.
func inputsOf(states []uint8) (data ConvolutionalData) {
	for step, state := range states {
		data[step/8] |= state & 1 << (7 - step%8)
	}
	return data
}
