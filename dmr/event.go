package dmr

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Event is one message with the facts of its reception. Every burst is one event.
// An embedded LC or a Short LC is another, which follows that of the last burst
// to carry it, as does a message that is reassembled from several blocks. A Short
// LC belongs to no slot's bursts, and has the position of the frame that ends it.
type Event struct {
	Pos       int64        // stream position, in bits, of the frame in which the message starts
	Check     bitbuf.Check // CheckFailed goes with a Damaged message
	Corrected int          // bits of the block's coding that were corrected
	Inverted  bool         // the signal had the opposite polarity
	Message   Message      // never nil from a Decoder
	Link      Link

	block                                  [1]Block
	cach                                   CACH
	emb                                    EMB
	hasBlock, hasCACH, hasEMB, hasSlotType bool
}

// Link is how a message is carried. With the message it fixes the blocks sent.
// The zero Link sends a message in its usual kind of block, from a repeater, on
// slot 1 with colour code 0.
type Link struct {
	// Slot is 0 unless it is known. A Short LC belongs to neither slot. The Link's
	// JSON leaves it out, as a line of JSON events has it beside the link.
	Slot Slot `json:"-"`

	// AssumedSlot takes the place of a Slot that is not known. It keeps the two
	// streams of a channel apart, but may name them the wrong way round.
	AssumedSlot Slot `json:"assumed_slot,omitzero"`

	// ColourCode is the last one heard, where the block has none of its own.
	ColourCode ColourCode `json:"colour_code"`
	Origin     Origin     `json:"origin,omitzero"`
	Kind       Kind       `json:"kind,omitzero"`

	// RAS, unless it is 0, marks a block of a restricted-access system, and is
	// the check sent XOR the ordinary one.
	RAS uint32 `json:"ras,omitzero"`

	// Reassembled marks a message put together from the blocks of earlier
	// events. It has no blocks of its own, and an Encoder passes over it.
	Reassembled bool `json:"reassembled,omitzero"`
}

// Stream returns Slot if it is known, and otherwise AssumedSlot. It is the key
// under which to keep the state of a call, and is 0 where there is only one.
func (l Link) Stream() Slot {
	if l.Slot != 0 {
		return l.Slot
	}
	return l.AssumedSlot
}

// String returns the slot if it is known, the check and the message on one line.
func (e Event) String() string {
	if e.Link.Slot == 0 {
		return fmt.Sprintf("%v %v", e.Check, e.Message)
	}
	return fmt.Sprintf("slot %d %v %v", e.Link.Slot, e.Check, e.Message)
}

// Blocks returns the corrected block of the message, or none if it is
// reassembled. For a Damaged message the block is a guess.
func (e *Event) Blocks() []Block {
	if !e.hasBlock {
		return nil
	}
	return e.block[:]
}

// Raw returns Blocks as text.
func (e *Event) Raw() []string {
	if !e.hasBlock {
		return nil
	}
	return []string{e.block[0].String()}
}

// SetRaw is the inverse of Raw. Set Check, Message and Link first, as they give
// the kind of the block and its RAS flag. After an error e is unchanged.
func (e *Event) SetRaw(raw []string) error {
	switch {
	case len(raw) == 0:
		e.block[0], e.hasBlock = Block{}, false
		return nil
	case len(raw) > 1:
		return fmt.Errorf("dmr: an event has one raw block, not %d", len(raw))
	}
	b := Block{Kind: e.Link.Kind, Restricted: e.Check == bitbuf.CheckRAS}
	if b.Kind == NoKind {
		if usual, err := Marshal(NoKind, e.Message); err == nil {
			b.Kind = usual[0].Kind
		}
	}
	bits, err := bitbuf.ParseHex(raw[0])
	if want := b.Kind.shape().bits; err != nil || bits.Len() != want {
		return fmt.Errorf("dmr: raw block %.60q is not the %d hex digits of kind %v", raw[0], want/4, b.Kind)
	}
	copy(b.Data[:], bits.Bytes(nil))
	e.block[0], e.hasBlock = b, true
	return nil
}

// CACH returns the announcement that came before a repeater's burst.
func (e *Event) CACH() (CACH, bool) { return e.cach, e.hasCACH }

// EMB returns the field that voice bursts B to F have in place of sync.
func (e *Event) EMB() (EMB, bool) { return e.emb, e.hasEMB }

// SlotType returns the field that says what a data or control burst holds. A
// payload given as hex has none.
func (e *Event) SlotType() (SlotType, bool) {
	return SlotType{e.Link.ColourCode, e.Link.Kind}, e.hasSlotType
}
