package p25

import (
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Event is one message with the facts of its reception. Every block received
// stands in exactly one event.
type Event struct {
	Pos int64 // stream position, in bits, of the frame or timeslot that holds the message

	// Check is CheckOK; CheckNone for an unconfirmed DataBlock, a Phase 2 voice or
	// data burst, or text pasted without a check; or CheckFailed, with a Damaged
	// message or with an LDU whose signalling alone is lost.
	Check     bitbuf.Check
	Corrected int     // bits of the blocks that were corrected
	Inverted  bool    // the signal had the opposite polarity
	Status    Status  // the frame's first status symbol, which has no check
	Message   Message // never nil from a Decoder
	Link      Link

	octets [(1 + maxMBTBlocks) * blockOctets]byte
	length uint8
}

// String returns any slot, the form, the check and the message on one line.
func (e Event) String() string {
	text := fmt.Sprintf("%v %v %v", e.Link.Form, e.Check, e.Message)
	if e.Link.Slot != 0 {
		return fmt.Sprintf("slot %d %s", e.Link.Slot, text)
	}
	return text
}

// TDMA reports whether e belongs to Phase 2: by its form, or if it has none by its
// slot, or by a message that Phase 1 cannot send.
func (e Event) TDMA() bool {
	if e.Link.Form != FormAuto || e.Link.Slot != 0 {
		return e.Link.Form.TDMA() || e.Link.Form == FormAuto
	}
	form, _, err := marshalAny(FormAuto, e.Message)
	return err == nil && form.TDMA()
}

// Blocks returns the corrected blocks of the message: a TSBK or each block of a
// packet with any CRC (12 octets, or 18 if confirmed), link control (9), an
// encryption sync (12) or a voice header (15). In Phase 2 it is a PDU (20 or 23, the
// last half filled), which only its first message has; a burst's vocoder frames (36
// or 18); or a data burst (39). After a failed check they are a guess.
func (e *Event) Blocks() [][]byte {
	size := len(e.octets)
	if e.Link.Form == FormMBT {
		size = blockOctets
	}
	return slices.Collect(slices.Chunk(e.octets[:e.length], size))
}

// Raw returns Blocks as upper-case hex.
func (e *Event) Raw() []string {
	blocks := e.Blocks()
	raw := make([]string, len(blocks))
	for i, block := range blocks {
		raw[i] = bitbuf.FromBytes(block).Hex()
		if e.Link.Form.code() != nil {
			raw[i] = raw[i][:len(raw[i])-1]
		}
	}
	return raw
}

// SetRaw is the inverse of Raw, for an event that was stored. Set Link first.
func (e *Event) SetRaw(raw []string) error {
	var octets []byte
	for _, block := range raw {
		digits := []byte(block)
		if e.Link.Form.code() != nil {
			digits = append(digits, '0')
		}
		var err error
		if octets, err = hex.AppendDecode(octets, digits); err != nil {
			return fmt.Errorf("p25: raw block %.40q: %w", block, err)
		}
	}
	if len(raw) > 0 && !e.Link.Form.holds(len(octets)) {
		return fmt.Errorf("p25: %d octets of raw blocks do not fit form %v", len(octets), e.Link.Form)
	}
	clear(e.octets[:])
	e.length = uint8(copy(e.octets[:], octets))
	return nil
}

// holds reports whether an event of form f can have n octets of blocks.
func (f Form) holds(n int) bool {
	switch f {
	case FormAuto:
		return n <= len(Event{}.octets)
	case FormMBT:
		return n%blockOctets == 0 && n <= len(Event{}.octets)
	case FormPacket:
		return n == blockOctets || n == len(ConfirmedBlock{})
	default:
		return n == blocksLength(f, nil)
	}
}

func (e *Event) addBlock(block []byte, corrected int) {
	e.length += uint8(copy(e.octets[e.length:], block))
	e.Corrected += corrected
}

// settle gives e the message of its blocks, or marks them as damaged.
func (e *Event) settle(ok bool) {
	e.Check, e.Message = bitbuf.CheckFailed, Damaged{}
	if ok {
		e.Check, e.Message = bitbuf.CheckOK, Parse(e.Link.Form, e.octets[:e.length])
	}
}
