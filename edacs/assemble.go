package edacs

import "github.com/trunkcodec/trunkcodec/bitbuf"

// assembler joins words into messages.
type assembler struct {
	first   heard // a first word that waits for its second
	link    Link  // the reading of first
	waiting bool
	lastOK  bool // the previous word passed its check
}

// agreement is how far a Standard word shows itself to be the second of a message.
type agreement uint8

const (
	differs         agreement = iota
	cannotTell                // the message's second word repeats nothing that is known
	continues                 // type, channel and group match
	continuesSurely           // so does everything else that is sent twice
)

const (
	groupGrantRepeats = 0x801F7FF // MT-A's top bit, LCN and group
	unitGrantRepeats  = 0xFCF8000 // MT-A, MT-B and LCN
	mt1Mask           = 0xF800000 // all that an Extended group call repeats
)

func continuation(first, second Word) agreement {
	var repeats Word
	sure := true
	switch example, _, _ := standard.Match(pack(first, 0)); example.(type) {
	case GroupGrant:
		repeats, sure = groupGrantRepeats, first.field(18, 17) == second.field(24, 23)
	case UnitGrant:
		repeats = unitGrantRepeats
	default:
		return cannotTell
	}
	switch {
	case (first^second)&repeats != 0:
		return differs
	case sure:
		return continuesSurely
	default:
		return continues
	}
}

// add takes the next word and appends the messages that it completes.
func (a *assembler) add(dst []Event, h *heard, link Link) []Event {
	lastOK := a.lastOK
	a.lastOK = h.ok
	if a.waiting && h.ok && link == a.link && a.joins(h) {
		a.waiting = false
		e := a.first.event(link, Parse(link.Addressing, a.first.word.Mask(link.ESK), h.word.Mask(link.ESK)))
		e.Link.Split = a.first.slot == 2
		e.Corrected += h.corrected
		e.words[1], e.length = h.word, 2
		return append(dst, e)
	}
	dst = a.flush(dst)
	// After a lost first slot, the second may be the end of a message, not a start.
	mayStart := h.slot != 2 || link.Addressing == Standard && lastOK
	if h.ok && mayStart && Length(link.Addressing, h.word.Mask(link.ESK)) == 2 {
		a.first, a.link, a.waiting = *h, link, true
		return dst
	}
	return append(dst, h.alone(link))
}

// joins reports whether h is the second word of the message that waits.
func (a *assembler) joins(h *heard) bool {
	first, second := a.first.word.Mask(a.link.ESK), h.word.Mask(a.link.ESK)
	framed := a.first.slot == 1 && h.slot == 2 && a.first.pos == h.pos
	loose := a.first.slot == 0 && h.slot == 0
	switch {
	case a.link.Addressing == Extended:
		return framed || loose && follows(first, second)
	case framed || loose:
		return continuation(first, second) != differs
	default:
		return a.first.slot == 2 && h.pos == a.first.pos+FrameBits && continuation(first, second) == continuesSurely
	}
}

// startsGroupCall reports whether an Extended first word holds a channel and a group.
func startsGroupCall(first Word) bool {
	switch example, _, _ := extended.Match(pack(first, 0)); example.(type) {
	case GroupGrant, GroupUpdate, TDMAGroupGrant, GroupDataGrant:
		return true
	}
	return false
}

// follows reports whether two Extended words that came without a frame are one message.
func follows(first, second Word) bool {
	if startsGroupCall(first) {
		// A second word repeats MT-1. One that also repeats the group is another first word.
		return first.MT1() == second.MT1() && first.Group() != second.Group()
	}
	return first == second || second == 0 || needsSecond(Extended, first)
}

// flush gives up on the second word of a message.
func (a *assembler) flush(dst []Event) []Event {
	if !a.waiting {
		return dst
	}
	a.waiting = false
	return append(dst, a.first.alone(a.link))
}

// alone returns the event of a word that has no partner.
func (h *heard) alone(link Link) Event {
	word := h.word.Mask(link.ESK)
	switch {
	case !h.ok:
		return h.event(link, Damaged{})
	case link.Addressing != Extended:
		return h.event(link, Parse(link.Addressing, word))
	}
	// A second slot has no type, and an unknown first one may have had a partner.
	if _, _, known := extended.Match(pack(word, 0)); h.slot == 2 || !known {
		return h.event(link, Orphan{word})
	}
	if startsGroupCall(word) {
		link.Lone = true
		return h.event(link, Parse(Extended, word, word&mt1Mask)) // a second word with no field set
	}
	return h.event(link, Parse(Extended, word))
}

func (h *heard) event(link Link, m Message) Event {
	e := Event{
		Pos: h.pos, Check: bitbuf.CheckFailed, Corrected: h.corrected, Inverted: h.inverted,
		Message: m, Link: link, Frame: h.frame, words: [2]Word{h.word}, length: 1,
	}
	if h.ok {
		e.Check = bitbuf.CheckOK
	}
	return e
}
