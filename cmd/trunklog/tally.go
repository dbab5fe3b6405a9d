package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// maxSignals is how many kinds of signal the summary names for one channel.
const maxSignals = 4

// signalKind is what good messages say of the signal that carried them.
type signalKind struct {
	protocol   receiver.Protocol
	inverted   bool
	addressing edacs.Addressing
	esk        edacs.Key
	band       motorola.Band
	nac        p25.NAC
	colour     dmr.ColourCode
}

// tally counts what one channel has given.
type tally struct {
	messages map[signalKind]int // bounded by the values that its fields can have

	// These count blocks. The corrected and the restricted are among the good.
	good, corrected, restricted, unchecked, failed int
	unread                                         int // EDACS words of unknown addressing

	fresh       bool // a good message has come since the last measurement
	measured    int
	snr, offset float64 // sums over the measurements
}

func (t *tally) add(e receiver.Event) {
	kind, blocks := signalKind{protocol: e.Protocol}, 0
	switch d := e.Detail.(type) {
	case *edacs.Event:
		kind.inverted, kind.addressing, kind.esk, blocks = d.Inverted, d.Link.Addressing, d.Link.ESK, len(d.Blocks())
		if kind.addressing == edacs.UnknownAddressing && e.Check.Good() {
			t.unread += blocks
		}
	case *motorola.Event:
		kind.inverted, kind.band, blocks = d.Inverted, d.Link.Band, len(d.Blocks())
	case *p25.Event:
		kind.inverted, kind.nac, blocks = d.Inverted, d.Link.NAC, len(d.Blocks())
	case *dmr.Event:
		kind.inverted, kind.colour, blocks = d.Inverted, d.Link.ColourCode, len(d.Blocks())
	}
	switch e.Check {
	case bitbuf.CheckFailed:
		t.failed += max(1, blocks)
		return
	case bitbuf.CheckNone:
		t.unchecked += blocks
		return
	case bitbuf.CheckRAS:
		t.restricted += blocks
	}
	if t.good += blocks; e.Corrected > 0 {
		t.corrected += blocks
	}
	if t.messages == nil {
		t.messages = map[signalKind]int{}
	}
	t.messages[kind]++
	t.fresh = true
}

// measure counts the state of a signal that is giving messages.
func (t *tally) measure(q receiver.Quality) {
	if t.fresh && q.Locked {
		t.measured, t.snr, t.offset = t.measured+1, t.snr+q.SNR, t.offset+q.Offset
	}
	t.fresh = false
}

// signals describes the kinds of signal heard, the commonest first. onAir says that
// they came as symbols, so that even an upright polarity or a zero code is news.
func (t *tally) signals(onAir bool) []string {
	counts := maps.Clone(t.messages)
	for kind := range t.messages {
		// The first Motorola words come before the band is known.
		if known := kind; kind.band != motorola.UnknownBand {
			known.band = motorola.UnknownBand
			delete(counts, known)
		}
	}
	kinds := slices.SortedFunc(maps.Keys(counts), func(a, b signalKind) int {
		return cmp.Or(counts[b]-counts[a], strings.Compare(a.describe(true), b.describe(true)))
	})
	var lines []string
	for _, kind := range kinds[:min(len(kinds), maxSignals)] {
		lines = append(lines, kind.describe(onAir))
	}
	if more := len(kinds) - maxSignals; more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", more))
	}
	return lines
}

var protocolTitles = [...]string{receiver.EDACS: "EDACS", receiver.Motorola: "Motorola", receiver.P25: "P25", receiver.DMR: "DMR"}

func (k signalKind) describe(onAir bool) string {
	text := protocolTitles[k.protocol]
	switch {
	case k.protocol == receiver.EDACS && k.addressing == edacs.UnknownAddressing:
		text += ", addressing and ESK not known"
	case k.protocol == receiver.EDACS && k.esk == 0:
		text += fmt.Sprintf(", %v addressing, no ESK", k.addressing)
	case k.protocol == receiver.EDACS:
		text += fmt.Sprintf(", %v addressing, ESK %v", k.addressing, k.esk)
	case k.band == motorola.Band800:
		text += ", 800 or 900 MHz"
	case k.band == motorola.BandOBT:
		text += ", OBT"
	case k.protocol == receiver.P25 && (onAir || k.nac != 0):
		text += fmt.Sprintf(", NAC %v", k.nac)
	case k.protocol == receiver.DMR && (onAir || k.colour != 0):
		text += fmt.Sprintf(", colour code %d", k.colour)
	}
	switch {
	case k.inverted:
		text += ", inverted polarity"
	case onAir:
		text += ", normal polarity"
	}
	return text
}

// quality describes the signal, or is empty if it was never measured. Audio shows
// the carrier only as DC, which most recorders block.
func (t *tally) quality(iq bool) string {
	if t.measured == 0 {
		return ""
	}
	text := fmt.Sprintf("SNR %.1f dB", t.snr/float64(t.measured))
	if iq {
		text += fmt.Sprintf(", carrier %+d Hz", int(t.offset/float64(t.measured)))
	}
	return text
}

func (t *tally) blocks() string {
	text := fmt.Sprintf("%d good, %d of them corrected", t.good, t.corrected)
	if t.restricted > 0 {
		text += fmt.Sprintf(", %d restricted (RAS)", t.restricted)
	}
	text += fmt.Sprintf("; %d failed", t.failed)
	if t.unchecked > 0 {
		text += fmt.Sprintf("; %d with no check", t.unchecked)
	}
	return text
}
