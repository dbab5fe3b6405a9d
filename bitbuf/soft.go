package bitbuf

// Soft is a received bit with its certainty: ln(P(1)/P(0)), in steps of 1/Nat.
// Positive favours 1, negative favours 0, and 0 says that nothing is known.
// Decoders allow for a source that overstates its certainty.
type Soft int8

// Hard bits are the saturated soft values.
const (
	One  Soft = 127
	Zero Soft = -127
)

// Nat is the size of a soft value whose odds are e to 1.
const Nat = 8

// Saturate returns the soft value nearest to v, a sum of soft values.
func Saturate(v int) Soft { return Soft(max(int(Zero), min(int(One), v))) }

// Bit returns the likelier value of s; a tie gives 1.
func (s Soft) Bit() bool { return s >= 0 }

// Decide returns the likelier value of each of up to 64 soft bits, the first
// one highest.
func Decide(soft []Soft) uint64 {
	var v uint64
	for ; len(soft) >= 8; soft = soft[8:] {
		eight := uint64(uint8(soft[0])) | uint64(uint8(soft[1]))<<8 | uint64(uint8(soft[2]))<<16 |
			uint64(uint8(soft[3]))<<24 | uint64(uint8(soft[4]))<<32 | uint64(uint8(soft[5]))<<40 |
			uint64(uint8(soft[6]))<<48 | uint64(uint8(soft[7]))<<56
		// The product gathers the eight inverted sign bits in its top byte.
		v = v<<8 | (^eight>>7&0x0101010101010101)*0x8040201008040201>>56
	}
	for _, s := range soft {
		v = v<<1 | uint64(^uint8(s)>>7)
	}
	return v
}

// Soft appends the bits to dst as One and Zero.
func (b Buffer) Soft(dst []Soft) []Soft {
	for pos := 0; pos < b.n; pos += 64 {
		width := min(64, b.n-pos)
		v := b.Uint(pos, width)
		for i := width - 1; i >= 0; i-- {
			dst = append(dst, [2]Soft{Zero, One}[v>>i&1])
		}
	}
	return dst
}

// AppendSoft appends the likelier value of each soft bit.
func (b *Buffer) AppendSoft(soft []Soft) {
	for len(soft) > 0 {
		width := min(64, len(soft))
		b.AppendUint(Decide(soft[:width]), width)
		soft = soft[width:]
	}
}

// Invert complements soft bits in place.
func Invert(soft []Soft) {
	for i, s := range soft {
		soft[i] = -max(s, Zero)
	}
}

// InvertDibits complements the first bit of each pair in place, which is what
// the opposite polarity does to a four-level signal.
func InvertDibits(soft []Soft) {
	for i := 0; i < len(soft); i += 2 {
		soft[i] = -max(soft[i], Zero)
	}
}
