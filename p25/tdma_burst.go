package p25

import (
	"fmt"
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

// Burst is what a Phase 2 timeslot carries after its ISCH.
type Burst struct {
	Form      Form // FormFACCH, FormSACCH, FormLCCH, Form4V, Form2V or FormData
	Scrambled bool // always, for voice and data

	// Data is descrambled. For signalling it is the PDU with its CRC: 20 octets of
	// a FACCH or 23 of the others, the last half filled. For voice and data it is
	// the 39 octets around the DUID.
	Data Payload
}

const (
	bodyBits   = BurstBits - duidWordBits
	bodyOctets = bodyBits / 8

	duidWordBits = 8

	// A FACCH has a sync word of its own in its body. It is not scrambled.
	facchSync      = 0x3FD55DDF5F5
	facchSyncStart = 134
	facchSyncBits  = 42

	ambeBits = 72

	// duidReach is how much less likely than the best a DUID may be and still be
	// tried, in soft units. Two wrong hard bits leave a tie.
	duidReach = 14 * bitbuf.Nat

	// searchReach is the same for a search, which costs many plain tries. A DUID
	// beyond it is right less than one time in a hundred.
	searchReach = 5 * bitbuf.Nat

	// voiceNats is the least evidence that shows a voice burst to be rightly descrambled.
	voiceNats = 10

	// dataNats is the least margin over every other DUID for a data burst, which has no check.
	dataNats = 8
)

// body is a burst without its DUID.
type body [bodyBits]bitbuf.Soft

// duidPlaces are where a burst has the four dibits of its DUID.
var duidPlaces = [...]int{0, 74, 244, 318}

// copyBody copies what lies between the DUID's dibits from a burst to a body.
func copyBody[T any](dst, burst []T) {
	for i, at := range duidPlaces[1:] {
		dst = dst[copy(dst, burst[duidPlaces[i]+2:at]):]
	}
}

type burstKind struct {
	form      Form
	scrambled bool
}

// burstKinds gives the meaning of each DUID. The rest are reserved.
var burstKinds = [16]burstKind{
	0x0: {Form4V, true}, 0x6: {Form2V, true}, 0xA: {FormData, true},
	0x3: {FormSACCH, true}, 0xC: {FormSACCH, false},
	0x9: {FormFACCH, true}, 0xF: {FormFACCH, false},
	0x4: {FormLCCH, true}, 0xD: {FormLCCH, false},
}

var duidCode = fec.NewBlock(duidWordBits, 4, 1, []uint16{0xD, 0xB, 0xE, 0x7})

// ambeStarts are where a body has its vocoder frames. A 2V has the first two.
var ambeStarts = [...]int{0, ambeBits, 2*ambeBits + essPieceBits, 3*ambeBits + essPieceBits}

// code returns the code of a form that holds a PDU, or nil.
func (f Form) code() *puncturedCode {
	switch f {
	case FormFACCH:
		return facchCode
	case FormSACCH, FormLCCH:
		return sacchCode
	default:
		return nil
	}
}

// frames returns the number of vocoder frames in a burst of form f.
func (f Form) frames() int {
	switch f {
	case Form4V:
		return 4
	case Form2V:
		return 2
	default:
		return 0
	}
}

// codePlace returns where the body of a signalling burst has bit i of its code.
func codePlace(form Form, i int) int {
	if form == FormFACCH && i >= facchSyncStart {
		return i + facchSyncBits
	}
	return i
}

// golayPlace returns where a body has bit i of the first Golay word of a vocoder frame.
func golayPlace(frame, i int) int { return ambeStarts[frame] + 4*(i%18) + i/18 }

// softBurst is a burst as received.
type softBurst struct {
	body  body
	index int       // in the superframe
	costs [16]int16 // of each DUID over the likeliest, in soft units
	order [16]uint8 // the DUIDs, likeliest first
}

func newSoftBurst(soft []bitbuf.Soft, index int) softBurst {
	b := softBurst{index: (index%superframe + superframe) % superframe}
	copyBody(b.body[:], soft)
	var word [duidWordBits]bitbuf.Soft
	for i, at := range duidPlaces {
		copy(word[2*i:], soft[at:at+2])
	}
	for duid := range b.order {
		match := bitbuf.SyncWord{Bits: duidCode.Encode(uint64(duid)), Len: duidWordBits}.Correlate(word[:])
		b.order[duid], b.costs[duid] = uint8(duid), int16(-match/2)
	}
	slices.SortStableFunc(b.order[:], func(x, y uint8) int { return int(b.costs[x] - b.costs[y]) })
	least := b.costs[b.order[0]]
	for duid := range b.costs {
		b.costs[duid] -= least
	}
	return b
}

// likeliest returns the likeliest kind of burst that is not reserved.
func (b *softBurst) likeliest() burstKind {
	i := slices.IndexFunc(b.order[:], func(duid uint8) bool { return burstKinds[duid].form != FormAuto })
	return burstKinds[b.order[i]]
}

// reading is a burst decoded with one seed.
type reading struct {
	Burst
	corrected int
	nats      float64 // the evidence from its own checks
	likely    bool    // voice or data that can be believed if the seed is right
}

// proves reports whether r shows its kind, and the seed if it is scrambled, to be right.
func (r *reading) proves() bool { return r.nats >= voiceNats }

// read tries the likely kinds of burst. If none is proved it returns the likeliest.
func (b *softBurst) read(seed Seed) (best reading) {
	for _, duid := range b.order {
		kind, cost := burstKinds[duid], b.costs[duid]
		if cost > duidReach && best.Form != FormAuto {
			break
		}
		if kind.form == FormAuto || best.proves() && kind.form.frames() == 0 {
			continue
		}
		r := b.readAs(kind, seed, cost <= searchReach)
		if r.proves() && kind.form.code() != nil {
			return r
		}
		// A 4V starts as a 2V does, so the DUID and the frames are weighed together.
		r.nats -= float64(cost) / bitbuf.Nat
		if best.Form == FormAuto || r.nats > max(best.nats, 0) {
			best = r
		}
	}
	margin := float64(b.costs[b.order[1]]) / bitbuf.Nat
	switch {
	case best.Form == FormData:
		best.likely = burstKinds[b.order[0]].form == FormData && margin >= dataNats
	case best.Form.frames() > 0:
		best.likely = best.nats+margin > 0
	}
	return best
}

func (b *softBurst) readAs(kind burstKind, seed Seed, search bool) reading {
	r := reading{Burst: Burst{Form: kind.form, Scrambled: kind.scrambled}, nats: math.Inf(-1)}
	soft := b.body
	if kind.scrambled {
		seed.scramble(&soft, b.index)
	}
	if code := kind.form.code(); code != nil {
		if kind.form == FormFACCH {
			copy(soft[facchSyncStart:], soft[facchSyncStart+facchSyncBits:])
		}
		var store [maxPDUOctets]byte
		pdu := store[:blocksLength(kind.form, nil)]
		r.corrected, r.nats = code.decode(pdu, soft[:], kind.form.crc().Width(), search, func() bool { return validPDU(kind.form, pdu) })
		r.Data = NewPayload(pdu)
		return r
	}
	r.Data.length = bodyOctets
	for i := range bodyOctets {
		r.Data.data[i] = byte(bitbuf.Decide(soft[8*i:][:8]))
	}
	if n := kind.form.frames(); n > 0 {
		r.nats = weighFrames(&soft, n)
	}
	return r
}

// weighFrames returns the evidence that the first n frames of a body start with Golay words.
func weighFrames(b *body, n int) float64 {
	var fit fec.Fit
	for frame := range n {
		var soft [golayBits]bitbuf.Soft
		for i := range soft {
			soft[i] = b[golayPlace(frame, i)]
		}
		word := bitbuf.Decide(soft[:])
		if golay.Syndrome(word) != 0 {
			word, _, _ = fec.Search(golay, soft[:], chaseFlips)
		}
		fit.Add(soft[:], word)
	}
	nats, _ := fit.Evidence(n * golayDataBits)
	return nats
}

// DecodeBurst decodes BurstBits soft bits, which are the timeslot index, 0 to 11,
// of a superframe. A PDU is ok if it passes its CRC, and voice if its frames' own
// codes bear the seed out. Data has no check, and is ok if its DUID is sure.
// Without ok, b is a guess.
func DecodeBurst(soft []bitbuf.Soft, seed Seed, index int) (b Burst, corrected int, ok bool) {
	if len(soft) < BurstBits {
		return b, 0, false
	}
	received := newSoftBurst(soft, index)
	r := received.read(seed)
	return r.Burst, r.corrected, r.proves() || r.Form == FormData && r.likely
}

// EncodeBurst appends the BurstBits bits of b, as the timeslot index of a superframe, to dst.
func EncodeBurst(dst *bitbuf.Buffer, b Burst, seed Seed, index int) error {
	duid := slices.Index(burstKinds[:], burstKind{b.Form, b.Scrambled})
	code, data, want := b.Form.code(), b.Data.Bytes(), bodyOctets
	if code != nil {
		want = blocksLength(b.Form, nil)
	}
	switch {
	case duid < 0 || b.Form == FormAuto:
		return fmt.Errorf("p25: no burst has form %v with scrambled %v", b.Form, b.Scrambled)
	case len(data) != want:
		return fmt.Errorf("p25: a burst of form %v has %d octets, not %d", b.Form, want, len(data))
	case index < 0 || index >= superframe:
		return fmt.Errorf("p25: a superframe has no timeslot %d", index)
	}
	if code != nil {
		word := code.encode(data)
		data = make([]byte, bodyOctets)
		putHexbits(data, word[:code.n])
	}
	var soft body
	bitbuf.FromBytes(data).Soft(soft[:0])
	if b.Form == FormFACCH {
		copy(soft[facchSyncStart+facchSyncBits:], soft[facchSyncStart:])
	}
	if b.Scrambled {
		seed.scramble(&soft, index)
	}
	var plain bitbuf.Buffer
	plain.AppendSoft(soft[:])
	if b.Form == FormFACCH {
		plain.SetUint(facchSyncStart, facchSyncBits, facchSync)
	}
	word, from := duidCode.Encode(uint64(duid)), 0
	for i, at := range duidPlaces {
		dst.Append(plain.Slice(from, at-2*i))
		dst.AppendUint(word>>(duidWordBits-2-2*i)&3, 2)
		from = at - 2*i
	}
	return nil
}
