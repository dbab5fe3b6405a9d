package p25

import (
	"errors"
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	// maxLine bounds a line of text. The longest frame has 6,480 digits.
	maxLine = 1 << 15

	// lineBits is the time counted for each block that comes without a frame:
	// that of a frame with one TSBK.
	lineBits = 5 * strideBits
)

// DecodeHex appends the events of one line of text to dst. A line holds
//
//   - a whole frame from its sync word on, with status symbols, in either polarity;
//   - one to three TSBKs of 24 digits, or one of 20 without its CRC, which gets
//     CheckNone;
//   - the blocks of a multi-block trunking packet, 24 digits each; or
//   - 18 digits of link control, which get CheckNone and FormLC.
//
// White space between digits and blank lines are ignored. Positions count as if
// the frames came one after another. Blocks without a frame have a NAC of zero.
func (d *Decoder) DecodeHex(dst []Event, line string) ([]Event, error) {
	b, err := parseLine(line)
	if err != nil {
		return dst, err
	}
	const bits = 8 * blockOctets
	switch n := b.Len(); {
	case n == 0:
		return dst, nil
	case startsFrame(b):
		return d.addFrame(d.Flush(dst), b)
	case n == 8*headerOctets:
		dst = d.addBlocks(d.Flush(dst), withCRC16(b.Bytes(nil)))
		dst[len(dst)-1].Check = bitbuf.CheckNone
		return dst, nil
	case n == 8*linkControlOctets:
		return d.addLinkControl(d.Flush(dst), b.Bytes(nil)), nil
	case n%bits == 0 && n <= (1+maxMBTBlocks)*bits:
		return d.addBlocks(d.Flush(dst), b.Bytes(nil)), nil
	default:
		return dst, fmt.Errorf("p25: %d hex digits are neither a TSBK (24), link control (18) nor a frame (which starts %X)", n/4, frameSync.Bits)
	}
}

func parseLine(line string) (bitbuf.Buffer, error) {
	if len(line) > maxLine {
		return bitbuf.Buffer{}, fmt.Errorf("p25: a line of %d characters is longer than the limit of %d", len(line), maxLine)
	}
	b, err := bitbuf.ParseHex(line)
	if err != nil {
		return b, fmt.Errorf("p25: %w", err)
	}
	return b, nil
}

func (d *Decoder) addLinkControl(dst []Event, block []byte) []Event {
	e := Event{Pos: d.framer.skip(lineBits), Status: StatusUnknown, Message: Parse(FormLC, block), Link: Link{Form: FormLC}}
	e.addBlock(block, 0)
	return d.talker.add(append(dst, e), &e)
}

func startsFrame(b bitbuf.Buffer) bool {
	if b.Len() < headSpan || b.Len()%(8*blockOctets) == 0 && Block(b.Slice(0, 8*blockOctets).Bytes(nil)).Valid() {
		return false
	}
	start := b.Uint(0, syncBits)
	return min(frameSync.Errors(start), frameSync.Inverse().Errors(start)) <= 2*signErrors
}

func (d *Decoder) addFrame(dst []Event, b bitbuf.Buffer) ([]Event, error) {
	before := len(dst)
	dst = d.Flush(d.Decode(dst, b.Soft(nil)))
	if len(dst) == before {
		return dst, errors.New("p25: the frame is cut short, or its NID is damaged")
	}
	return dst, nil
}

func (d *Decoder) addBlocks(dst []Event, blocks []byte) []Event {
	if len(blocks) == blocksLength(FormMBT, blocks) && Block(blocks).Valid() && !allValid(blocks) {
		e := Event{Pos: d.framer.skip(len(blocks) / blockOctets * lineBits), Status: StatusUnknown, Link: Link{Form: FormMBT}}
		e.addBlock(blocks, 0)
		e.settle(endsInCRC32(blocks[blockOctets:]))
		return append(dst, e)
	}
	for b := range slices.Chunk(blocks, blockOctets) {
		e := Event{Pos: d.framer.skip(lineBits), Status: StatusUnknown, Link: Link{Form: d.tsbkForm()}}
		e.setTSBK(Block(b), 0, Block(b).Valid())
		dst = append(dst, e)
	}
	return dst
}

// allValid tells TSBKs, each with its own CRC, from the blocks of a packet.
func allValid(blocks []byte) bool {
	for b := range slices.Chunk(blocks, blockOctets) {
		if !Block(b).Valid() {
			return false
		}
	}
	return true
}
