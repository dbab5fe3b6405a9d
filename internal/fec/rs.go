package fec

import "math/bits"

// maxParity bounds the check symbols of an RS code, so that decoding needs no heap.
const maxParity = 28

// polynomial has its constant term first.
type polynomial [maxParity + 1]byte

// RS is a systematic Reed-Solomon code over GF(2^m) whose generator has the
// roots α^1 to α^(n-k), with α = 2. A word is n symbols, one to a byte, data
// first and highest power first. Every symbol must be less than 2^m.
type RS struct {
	n, k      int
	order     int // of α: 2^m - 1
	exp       [2 * 255]byte
	log       [256]byte
	generator polynomial
}

// NewRS returns the (n,k) code over the field of fieldPoly, which includes its
// top term and has a degree of at most 8. n-k is at most 28.
func NewRS(fieldPoly uint, n, k int) *RS {
	c := &RS{n: n, k: k, order: 1<<(bits.Len(fieldPoly)-1) - 1, generator: polynomial{1}}
	x := uint(1)
	for i := range c.order {
		c.exp[i], c.exp[i+c.order], c.log[x] = byte(x), byte(x), byte(i)
		if x <<= 1; x > uint(c.order) {
			x ^= fieldPoly
		}
	}
	for root := 1; root <= n-k; root++ {
		for i := root; i > 0; i-- {
			c.generator[i] = c.generator[i-1] ^ c.scale(c.generator[i], root)
		}
		c.generator[0] = c.scale(c.generator[0], root)
	}
	return c
}

// scale returns a·α^power, for a power from 0 to the order.
func (c *RS) scale(a byte, power int) byte {
	if a == 0 {
		return 0
	}
	return c.exp[int(c.log[a])+power]
}

func (c *RS) mul(a, b byte) byte {
	if b == 0 {
		return 0
	}
	return c.scale(a, int(c.log[b]))
}

func (c *RS) div(a, b byte) byte { return c.scale(a, c.order-int(c.log[b])) }

// at returns the value of p at α^power.
func (c *RS) at(p []byte, power int) (v byte) {
	for i := len(p) - 1; i >= 0; i-- {
		v = c.scale(v, power) ^ p[i]
	}
	return v
}

// Encode fills the last n-k symbols of word from its first k.
func (c *RS) Encode(word []byte) {
	parity := word[c.k:c.n]
	clear(parity)
	for _, symbol := range word[:c.k] {
		feedback := symbol ^ parity[0]
		copy(parity, parity[1:])
		parity[len(parity)-1] = 0
		for i := range parity {
			parity[i] ^= c.mul(c.generator[len(parity)-1-i], feedback)
		}
	}
}

// Correct mends word in place and returns the number of symbols changed.
// erasures are the distinct indexes of symbols that are not to be believed. It
// succeeds if twice the errors plus the erasures are at most n-k. Beyond that it
// may find another codeword; otherwise it leaves word alone and returns false.
func (c *RS) Correct(word []byte, erasures []int) (changed int, ok bool) {
	parity := c.n - c.k
	if len(erasures) > parity {
		return 0, false
	}
	var syndromes polynomial
	for _, symbol := range word[:c.n] {
		for i := range parity {
			syndromes[i] = c.scale(syndromes[i], i+1) ^ symbol
		}
	}
	if syndromes == (polynomial{}) {
		return 0, true
	}
	locator, degree := c.locate(&syndromes, erasures)
	if 2*degree-len(erasures) > parity {
		return 0, false
	}

	// Forney's formula gives the error at each root of the locator.
	var evaluator, derivative, values polynomial
	for i := range degree {
		for j := range i + 1 {
			evaluator[i] ^= c.mul(locator[j], syndromes[i-j])
		}
		if i%2 == 0 {
			derivative[i] = locator[i+1]
		}
	}
	var places [maxParity]int
	found := 0
	for i := 0; i < c.n && found < degree; i++ {
		if inverse := c.order - (c.n - 1 - i); c.at(locator[:degree+1], inverse) == 0 {
			places[found] = i
			values[found] = c.div(c.at(evaluator[:degree], inverse), c.at(derivative[:degree], inverse))
			found++
		}
	}
	if found < degree {
		return 0, false
	}
	for i, value := range values[:found] {
		word[places[i]] ^= value
		if value != 0 {
			changed++
		}
	}
	return changed, true
}

// locate is the Berlekamp-Massey algorithm, started from the erasures. It
// returns the polynomial whose roots mark erasures and errors, and their number.
func (c *RS) locate(syndromes *polynomial, erasures []int) (locator polynomial, degree int) {
	locator[0] = 1
	for _, index := range erasures {
		degree++
		for i := degree; i > 0; i-- {
			locator[i] ^= c.scale(locator[i-1], c.n-1-index)
		}
	}
	previous := locator
	for step := len(erasures); step < c.n-c.k; step++ {
		copy(previous[1:], previous[:])
		previous[0] = 0
		var discrepancy byte
		for i := range degree + 1 {
			discrepancy ^= c.mul(locator[i], syndromes[step-i])
		}
		if discrepancy == 0 {
			continue
		}
		before := locator
		for i := range step + 2 {
			locator[i] ^= c.mul(previous[i], discrepancy)
		}
		if 2*degree <= step+len(erasures) {
			degree = step + 1 + len(erasures) - degree
			for i := range step + 2 {
				previous[i] = c.div(before[i], discrepancy)
			}
		}
	}
	return locator, degree
}
