package dmr

import "github.com/trunkcodec/trunkcodec/bitbuf"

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

// CACH returns the announcement that came before a repeater's burst.
func (e *Event) CACH() (CACH, bool) { return e.cach, e.hasCACH }

// EMB returns the field that voice bursts B to F have in place of sync.
func (e *Event) EMB() (EMB, bool) { return e.emb, e.hasEMB }

// SlotType returns the field that says what a data or control burst holds. A
// payload given as hex has none.
func (e *Event) SlotType() (SlotType, bool) {
	return SlotType{e.Link.ColourCode, e.Link.Kind}, e.hasSlotType
}
