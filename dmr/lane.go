package dmr

import (
	"math"
	"math/bits"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// These are what it costs, in nats, to believe something that the bursts before
// did not lead us to expect.
const (
	costFirstColour = 2.8 // one of 16
	costNewColour   = 8
	costNewSender   = 8
	costKind        = 2.5 // one of 12
	costAnyPart     = 1.4 // one of 4
	costNoLC        = 2   // a superframe that carries none
	costWrongPart   = 3.5
	costPI          = 2
	costNewVoice    = 2 // B to F with no voice before them
	costEarlySync   = 3 // sync in the middle of a superframe
)

// These are amounts of evidence, in nats.
const (
	someEvidence    = 2.5 // enough to prefer one reading of a burst to none
	clearEMB        = 7   // too much for the remains of a sync word
	payloadEvidence = 30  // what a corrected payload counts for

	// sureKind is the margin that a slot type needs under RAS, where no check shows
	// that the payload has been taken for the wrong kind.
	sureKind = 9
)

// surestBit bounds the soft values of the short fields, so that what is expected
// can outweigh a hard bit or two.
const surestBit = 4 * bitbuf.Nat

// heard is what one frame held.
type heard struct {
	decoded
	pos      int64
	inverted bool
	from     sender
	colour   ColourCode
	evidence float64 // that there was a burst, in nats
	synced   bool
	silent   bool

	position Position
	emb      EMB
	hasEMB   bool
	fragment [fragmentBits]bitbuf.Soft

	announcement
	slot, assumed Slot
	bare          bool // it came as a payload, without a burst around it
	untimed       bool // pos is nominal, and says nothing of lost bursts
}

// lane reads the bursts of one slot, each in the light of those before it. They
// help to tell what sort a burst is, and never what its payload is.
type lane struct {
	from        sender
	fromKnown   bool
	colour      ColourCode
	colourKnown bool
	inVoice     bool
	position    Position // of the last burst
	part        Part
}

// read fills h from a burst.
func (l *lane) read(h *heard, soft *[BurstBits]bitbuf.Soft) {
	middle, hard := soft[syncStart:syncEnd], decideBurst(soft)
	h.from, h.colour, h.check = l.from, l.colour, bitbuf.CheckFailed
	h.silent = isSilent(middle) || hard.isBlank()
	if h.silent {
		l.position = l.expected()
		return
	}
	from, voice, syncEvidence := l.weighSync(middle, hard.middle())
	var (
		emb         EMB
		embEvidence float64
	)
	if syncEvidence < 16*math.Ln2 { // which no EMB can pass
		emb, embEvidence = l.readEMB(middle)
	}
	h.synced = syncEvidence > max(embEvidence, someEvidence)
	if h.synced {
		h.from, h.evidence = from, syncEvidence
		l.from, l.fromKnown = from, true
	}
	switch {
	case h.synced && voice:
		l.takeVoice(h, &hard, PositionA)
	case h.synced:
		l.takeData(h, soft, true)
	case (embEvidence < clearEMB || !l.inVoice) && l.takeData(h, soft, false):
	case embEvidence < someEvidence && l.expected() == PositionA && voice:
		h.evidence = syncEvidence
		l.takeVoice(h, &hard, PositionA)
	case embEvidence > someEvidence, l.inVoice && l.expected() != PositionA:
		h.emb, h.hasEMB, h.evidence = emb, true, embEvidence
		copy(h.fragment[:], middle[halfEMB:])
		l.takeColour(h, emb.ColourCode, embEvidence)
		l.takeVoice(h, &hard, l.place(emb.Part))
	default:
		h.evidence, l.position = syncEvidence, l.expected()
	}
}

// expected returns the position of the next burst, if voice is under way.
func (l *lane) expected() Position {
	if !l.inVoice || l.position == NoPosition {
		return NoPosition
	}
	return l.position.next()
}

// place returns the position of a burst that carries part. Repeaters drop and
// repeat bursts, so the part overrides the count.
func (l *lane) place(part Part) Position {
	switch next := l.expected(); {
	case part == PartFirst:
		return PositionB
	case part == PartLast:
		return PositionE
	case part == PartMiddle && next >= PositionB && next <= PositionE:
		return min(max(next, PositionC), PositionD)
	case part == PartMiddle && l.inVoice && l.part == PartMiddle:
		return PositionD
	case part == PartMiddle:
		return NoPosition
	case next >= PositionB && l.part == PartSingle:
		return next
	}
	return PositionF
}

func (l *lane) takeVoice(h *heard, hard *Burst, p Position) {
	h.decoded, h.position = decoded{block: hard.voice()}, p
	l.inVoice, l.position, l.part = true, p, h.emb.Part
}

// takeData reads the burst as data, and reports whether it is. Without its sync
// word it needs a payload that can be corrected.
func (l *lane) takeData(h *heard, soft *[BurstBits]bitbuf.Soft, synced bool) bool {
	t, r := l.readSlotType(soft)
	if !synced && (r.evidence < 0 || t.Kind == KindRateOne) {
		t.Kind = NoKind // skip the payload search; only the idle pattern is tested
	}
	var info [infoBits]bitbuf.Soft
	copy(info[:infoBits/2], soft[:])
	copy(info[infoBits/2:], soft[syncEnd+halfSlotType:])
	d := decodePayload(t.Kind, &info, r.corrected > 0 || bitbuf.Decide(soft[syncStart:syncEnd]) != h.from.sync(false))
	if d.block.Restricted && r.margin < sureKind {
		d.check, d.corrected = bitbuf.CheckFailed, 0
	}
	failed := d.check == bitbuf.CheckFailed
	if failed && !synced {
		return false
	}
	l.takeColour(h, t.ColourCode, r.evidence)
	h.decoded, h.evidence = d, h.evidence+r.evidence
	if !failed && d.block.Kind != KindRateOne {
		h.evidence += payloadEvidence
	}
	l.follow(d.block.Kind)
	return true
}

// follow notes that a data burst of the given kind has gone by.
func (l *lane) follow(kind Kind) {
	l.inVoice, l.position, l.part = kind == KindVoiceHeader || kind == KindPIHeader, PositionF, PartSingle
}

func (l *lane) takeColour(h *heard, colour ColourCode, evidence float64) {
	if evidence > 0 {
		l.colour, l.colourKnown, h.colour = colour, true, colour
	}
}

func (l *lane) colourCost(colour ColourCode) float64 {
	switch {
	case !l.colourKnown:
		return costFirstColour
	case colour != l.colour:
		return costNewColour
	}
	return 0
}

func (l *lane) weighSync(middle []bitbuf.Soft, hard uint64) (from sender, voice bool, evidence float64) {
	from, _ = nearestSync(hard)
	voice, evidence = from.weighSync(middle)
	if l.fromKnown && from != l.from {
		evidence -= costNewSender
		if sameVoice, same := l.from.weighSync(middle); same > evidence {
			from, voice, evidence = l.from, sameVoice, same
		}
	}
	if l.expected() > PositionA {
		evidence -= costEarlySync
	}
	return from, voice, evidence
}

func (l *lane) readSlotType(soft *[BurstBits]bitbuf.Soft) (SlotType, reading) {
	var field [2 * halfSlotType]bitbuf.Soft
	copy(field[:halfSlotType], soft[syncStart-halfSlotType:])
	copy(field[halfSlotType:], soft[syncEnd:])
	data, r := likeliest(golay20, 8, field[:], func(data uint64) float64 {
		t := slotTypeOf(data)
		if t.Kind == NoKind {
			return l.colourCost(t.ColourCode) + 2*costKind
		}
		return l.colourCost(t.ColourCode) + costKind
	})
	return slotTypeOf(data), r
}

func (l *lane) readEMB(middle []bitbuf.Soft) (EMB, float64) {
	var field [2 * halfEMB]bitbuf.Soft
	copy(field[:halfEMB], middle)
	copy(field[halfEMB:], middle[syncBits-halfEMB:])
	next := l.expected()
	data, r := likeliest(qr16, 7, field[:], func(data uint64) float64 {
		e := embOf(data)
		cost := l.colourCost(e.ColourCode) + costPI*float64(bit(e.PI))
		switch {
		case !l.inVoice:
			cost += costNewVoice + costAnyPart
		case next == NoPosition:
			cost += costAnyPart
		case next != PositionA && e.Part == next.part():
		case next != PositionA && e.Part == PartSingle:
			cost += costNoLC
		default:
			cost += costWrongPart
		}
		return cost
	})
	return embOf(data), r.evidence
}

// reading is how well a short field fits its likeliest codeword.
type reading struct {
	evidence  float64 // in nats, net of the prior cost
	margin    float64 // over the next likeliest
	corrected int
}

// likeliest returns the data of the codeword that best fits soft and the prior cost.
func likeliest(code *fec.Block, dataBits int, soft []bitbuf.Soft, prior func(data uint64) float64) (uint64, reading) {
	hard := bitbuf.Decide(soft)
	data, least, second := code.Data(hard), 0.0, math.Inf(1)
	if code.Syndrome(hard) != 0 || prior(data) >= costNewColour || !isFirm(soft) {
		least = second
		for trial := range uint64(1) << dataBits {
			cost := prior(trial)
			if cost < second {
				cost += float64(contradiction(soft, hard^code.Encode(trial))) / bitbuf.Nat
			}
			second = min(second, max(cost, least))
			if cost < least {
				data, least = trial, cost
			}
		}
	}
	word := code.Encode(data)
	return data, reading{weigh(soft, word) - prior(data), second - least, bits.OnesCount64(word ^ hard)}
}

// isFirm reports whether every bit of a short field is at least surestBit in size.
func isFirm(soft []bitbuf.Soft) bool {
	return !slices.ContainsFunc(soft, func(s bitbuf.Soft) bool { return s > -surestBit && s < surestBit })
}

// contradiction returns the cost, in soft units, of the errors in a short field.
func contradiction(soft []bitbuf.Soft, errors uint64) (cost int) {
	for ; errors != 0; errors &= errors - 1 {
		s := int(soft[len(soft)-1-bits.TrailingZeros64(errors)])
		cost += min(max(s, -s), surestBit)
	}
	return cost
}

// blankByte fills the time in which no radio sends: the two inner levels in turn,
// which keeps a transmitter on frequency.
const blankByte = 0x22

// isBlank reports whether b is one byte over and over, as a bare carrier gives. All
// zeros would pass for voice with colour code 0.
func (b *Burst) isBlank() bool { return slices.Equal(b[1:], b[:len(b)-1]) }
