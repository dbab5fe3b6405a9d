package motorola

import (
	"fmt"
	"math/bits"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// BitRate is the bit rate of the control channel.
const BitRate = 3600

// FrameBits is the length of a frame, 84 bits: the sync word and one coded OSW.
const FrameBits = syncBits + rows*rowBits

const (
	syncBits = 8

	// The interleaver sends four rows: the even information bits, their parity
	// bits, the odd information bits, and theirs.
	rows    = 4
	rowBits = 19
	rowMask = 1<<rowBits - 1

	// The information is the data, its CRC and a flush bit whose value is not known.
	dataBits  = 27
	checkBits = 10
	infoBits  = dataBits + checkBits + 1

	idMask      = 0xCC38
	commandMask = 0x0D5
	checkMask   = 0x06C
)

var (
	frameSync = bitbuf.SyncWord{Bits: 0xAC, Len: syncBits}
	crc       = fec.NewCRC(0x44B)
)

// SyncWords returns the word that starts each frame, for a demodulator.
func SyncWords() []bitbuf.SyncWord { return []bitbuf.SyncWord{frameSync} }

// Frame is the hard bits of one frame, upright.
type Frame struct {
	sync uint32
	rows [rows]uint32
}

// info is the information bits of a frame, the first one highest.
type info uint64

// EncodeOSW returns the frame that carries w, with a flush bit of 0.
func EncodeOSW(w OSW) Frame {
	data := uint64(w.ID^idMask)<<(commandBits+1) | uint64(w.Command&maxCommand^commandMask)
	if !w.Group {
		data |= 1 << commandBits
	}
	return info((data<<checkBits | crc.Bits(0, data, dataBits) ^ checkMask) << 1).frame()
}

func (u info) osw() OSW {
	data := u >> (checkBits + 1)
	return OSW{Command(data&maxCommand ^ commandMask), data>>commandBits&1 == 0, uint16(data>>(commandBits+1)) ^ idMask}
}

// remainder is linear in u, and is checkMask when the CRC passes.
func (u info) remainder() uint16 {
	return uint16(crc.Bits(0, uint64(u>>(checkBits+1)), dataBits) ^ uint64(u>>1)&(1<<checkBits-1))
}

// parity is each information bit added to the one before it.
func (u info) parity() info { return u ^ u>>1 }

func (u info) frame() Frame {
	p := u.parity()
	return Frame{uint32(frameSync.Bits), [rows]uint32{gather(u >> 1), gather(p >> 1), gather(u), gather(p)}}
}

// info returns the information bits as received, and the parity bits that disagree with them.
func (f Frame) info() (u, syndrome info) {
	u = spread(f.rows[0])<<1 | spread(f.rows[2])
	return u, (spread(f.rows[1])<<1 | spread(f.rows[3])) ^ u.parity()
}

// spread moves bit i of a row to bit 2i.
func spread(row uint32) info {
	x := info(row)
	x = (x | x<<16) & 0x0000FFFF0000FFFF
	x = (x | x<<8) & 0x00FF00FF00FF00FF
	x = (x | x<<4) & 0x0F0F0F0F0F0F0F0F
	x = (x | x<<2) & 0x3333333333333333
	return (x | x<<1) & 0x5555555555555555
}

// gather is the inverse of spread.
func gather(x info) uint32 {
	x &= 0x5555555555555555
	x = (x | x>>1) & 0x3333333333333333
	x = (x | x>>2) & 0x0F0F0F0F0F0F0F0F
	x = (x | x>>4) & 0x00FF00FF00FF00FF
	x = (x | x>>8) & 0x0000FFFF0000FFFF
	return uint32(x | x>>16)
}

// The frame is handled as two runs of bits, as it does not fit in one word.
const (
	headBits = syncBits + 2*rowBits
	tailBits = 2 * rowBits
)

func frameOf(head, tail uint64) Frame {
	return Frame{uint32(head >> tailBits), [rows]uint32{
		uint32(head>>rowBits) & rowMask, uint32(head) & rowMask, uint32(tail >> rowBits), uint32(tail) & rowMask,
	}}
}

func (f Frame) halves() (head, tail uint64) {
	return uint64(f.sync)<<tailBits | uint64(f.rows[0])<<rowBits | uint64(f.rows[1]), uint64(f.rows[2])<<rowBits | uint64(f.rows[3])
}

func decideFrame(soft []bitbuf.Soft) Frame {
	return frameOf(bitbuf.Decide(soft[:headBits]), bitbuf.Decide(soft[headBits:FrameBits]))
}

func (f Frame) inverse() Frame {
	head, tail := f.halves()
	return frameOf(head^(1<<headBits-1), tail^(1<<tailBits-1))
}

// differences returns how many bits of f and g differ, and the length of the
// shortest run that holds them all.
func (f Frame) differences(g Frame) (count, span int) {
	head, tail := f.halves()
	otherHead, otherTail := g.halves()
	head, tail = head^otherHead, tail^otherTail
	if head == 0 && tail == 0 {
		return 0, 0
	}
	high, low := tailBits+bits.Len64(head), bits.TrailingZeros64(tail)
	if head == 0 {
		high = bits.Len64(tail)
	}
	if tail == 0 {
		low = tailBits + bits.TrailingZeros64(head)
	}
	return bits.OnesCount64(head) + bits.OnesCount64(tail), high - low
}

// ReadFrame returns the frame in bits, which are FrameBits long and in either
// polarity, or are the 76 upright bits that follow the sync word.
func ReadFrame(bits bitbuf.Buffer) (Frame, error) {
	f, _, err := readFrame(bits)
	return f, err
}

func readFrame(b bitbuf.Buffer) (f Frame, inverted bool, err error) {
	switch b.Len() {
	case 2 * tailBits:
		return frameOf(frameSync.Bits<<tailBits|b.Uint(0, tailBits), b.Uint(tailBits, tailBits)), false, nil
	case FrameBits:
	default:
		return f, false, fmt.Errorf("motorola: a frame has %d bits, or %d without its sync, not %d", FrameBits, 2*tailBits, b.Len())
	}
	f = frameOf(b.Uint(0, headBits), b.Uint(headBits, tailBits))
	// A burst can turn the short sync word over, so the code has the first say.
	if mendBurst(f).ok {
		return f, false, nil
	}
	if mendBurst(f.inverse()).ok || frameSync.Errors(uint64(f.sync)) > syncBits/2 {
		return f.inverse(), true, nil
	}
	return f, false, nil
}

// Bits returns the frame as it goes on the air, sync word first.
func (f Frame) Bits() bitbuf.Buffer {
	var b bitbuf.Buffer
	head, tail := f.halves()
	b.AppendUint(head, headBits)
	b.AppendUint(tail, tailBits)
	return b
}

func (f Frame) soft() (soft [FrameBits]bitbuf.Soft) {
	head, tail := f.halves()
	level := [2]bitbuf.Soft{bitbuf.Zero, bitbuf.One}
	for i := range headBits {
		soft[i] = level[head>>(headBits-1-i)&1]
	}
	for i := range tailBits {
		soft[headBits+i] = level[tail>>(tailBits-1-i)&1]
	}
	return soft
}
