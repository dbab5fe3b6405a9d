package nxdn

import (
	"cmp"
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// The rates in bit/s, and the length of a frame at both.
const (
	BitRate       = 9600 // on a 12.5 kHz channel
	NarrowBitRate = 4800 // on a 6.25 kHz channel
	FrameBits     = 384
)

// The parts of a frame.
const (
	syncBits = 20
	lichBits = 16
	headBits = syncBits + lichBits

	collisionStart = headBits + 300 // in an outbound control frame, after the CAC
	collisionBits  = 24

	// The preamble opens a conventional transmission, and ends every outbound control frame.
	preamble     = 0x5775FD
	preambleBits = 24
)

var frameSync = bitbuf.SyncWord{Bits: 0xCDF59, Len: syncBits, Dibits: true}

// SyncWords returns the word that starts every frame, for a demodulator.
func SyncWords() []bitbuf.SyncWord { return []bitbuf.SyncWord{frameSync} }

// Seed is the start of the whitening sequence, 1 to 511, which some radios let
// their owner change. 0 stands for the standard one.
type Seed uint16

const (
	standardSeed Seed = 0x0E4
	maxSeed      Seed = 0x1FF
)

// MarshalText returns the seed in decimal.
func (s Seed) MarshalText() ([]byte, error) {
	return fmt.Append(nil, uint16(cmp.Or(s, standardSeed))), nil
}

// UnmarshalText takes a number in decimal, or in hex after 0x.
func (s *Seed) UnmarshalText(text []byte) error {
	digits, base := string(text), 10
	if hex, ok := strings.CutPrefix(strings.ToLower(digits), "0x"); ok {
		digits, base = hex, 16
	}
	n, err := strconv.ParseUint(digits, base, 16)
	if err != nil || n == 0 || Seed(n) > maxSeed {
		return fmt.Errorf("seed %.24q is not from 1 to %d", text, maxSeed)
	}
	*s = Seed(n)
	return nil
}

// next returns the state of the register x⁹+x⁴+1 for the next symbol. A symbol is
// negated where the state is odd.
func (s Seed) next() Seed { return s>>1 | (s^s>>4)&1<<8 }

// whiten applies the whitening to a frame that has been built as far as it reaches.
func (s Seed) whiten(frame bitbuf.Buffer) {
	s = cmp.Or(s, standardSeed)
	for i := syncBits; i < frame.Len(); i, s = i+2, s.next() {
		frame.SetUint(i, 1, frame.Uint(i, 1)^uint64(s&1))
	}
}

// unwhiten removes the whitening from the start of a frame, or all of it.
func (s Seed) unwhiten(frame []bitbuf.Soft) {
	s = cmp.Or(s&maxSeed, standardSeed)
	for i := syncBits; i < len(frame); i, s = i+2, s.next() {
		negate := -bitbuf.Soft(s & 1)
		frame[i] = max(frame[i], bitbuf.Zero) ^ negate - negate
	}
}

// Collision is the field by which a control channel regulates the radios' requests.
// It has no error correction. The zero value is that of an idle site.
type Collision struct {
	Busy     bool   `json:"busy,omitzero"`     // radios may not start to send
	Permit   bool   `json:"permit,omitzero"`   // the radio that is sending may go on
	Received bool   `json:"received,omitzero"` // the site has decoded an inbound CAC
	Echo     uint16 `json:"echo,omitzero"`     // the CRC of that CAC
}

// The flags of the collision field are the signs of its four outer symbols.
const (
	collisionIdle     = 0x800000
	collisionPermit   = 0x200000
	collisionParity   = 0x080000
	collisionReceived = 0x020000
	collisionOuter    = 0x550000
)

func (c Collision) word() uint64 {
	word := collisionOuter | uint64(c.Echo)
	set := func(flag uint64, on bool) {
		if on {
			word |= flag
		}
	}
	set(collisionIdle, !c.Busy)
	set(collisionPermit, c.Permit)
	set(collisionParity, c.Busy == c.Permit)
	set(collisionReceived, c.Received)
	return word
}

// readCollision returns the zero value if the field fails its parity.
func readCollision(soft []bitbuf.Soft) (c Collision) {
	word := bitbuf.Decide(soft[:collisionBits])
	if bits.OnesCount64(word&(collisionIdle|collisionPermit|collisionParity))%2 != 0 {
		return c
	}
	c = Collision{Busy: word&collisionIdle == 0, Permit: word&collisionPermit != 0, Received: word&collisionReceived != 0}
	if c.Received {
		c.Echo = uint16(word)
	}
	return c
}

// buildFrame returns the bits of a frame that holds blocks.
func buildFrame(f *format, blocks []Block, c Collision, seed Seed) (frame bitbuf.Buffer) {
	frame.AppendUint(frameSync.Bits, syncBits)
	frame.AppendUint(f.word(), lichBits)
	for _, b := range blocks {
		EncodeBlock(&frame, b)
	}
	if f.kinds[0] == KindCAC {
		frame.AppendUint(c.word(), collisionBits)
	}
	seed.whiten(frame)
	if f.kinds[0] == KindCAC {
		frame.AppendUint(preamble, preambleBits)
	}
	const guard = 0x5F // +3 +3 -3 -3, where a radio would ramp its power
	for frame.Len() < FrameBits {
		frame.AppendUint(guard, 8)
	}
	return frame
}
