package motorola

import "github.com/trunkcodec/trunkcodec/internal/layout"

// A word takes 32 bits of a layout, so that each part starts at a hex digit.
const (
	wordBits     = 32
	commandShift = 20
	groupShift   = 16
)

// Word D of a layout holds what a type code or a field needs and no run of bits
// gives. Its bits 3:0 are zero, to stand for the cleared status of a group.
const (
	inboundShift = 22      // 10 bits: the first word's command, if that is an inbound channel
	dInbound     = 1 << 21 // it is
	siteShift    = 14      // 7 bits: the site, which is sent as one less
	dEmergency   = 1 << 13 // by the last word's status
	dEncrypted   = 1 << 12 // likewise
	dChannel     = 1 << 11 // the last word's command is an outbound channel
	dFirstID     = 1 << 10 // the first word's ID is not zero
	dLastID      = 1 << 9  // nor is the last word's
	dEcho        = 1 << 8  // the third word's command is the channel that the second names
	dControl     = 1 << 7  // an ID of 1Fxx in the last word marks the control channel, and is no party to a call

	siteMask      = 1<<7 - 1
	infoSiteShift = 10 // of the site in the ID of a site information word
)

// pack lays out one to three words. What moves to word D is cleared where it was.
// control says whether the last word is taken to name the control channel.
func pack(b Band, words []OSW, control bool) layout.Bits {
	var w [maxWords]OSW
	var last OSW
	for i := range words {
		w[i], last = words[i], words[i]
	}
	status := Status(last.ID & statusMask)
	if w[0].Command == cmdHybrid {
		status = StatusNormal // a Type I address has none
	}
	d := flag(status.Emergency(), dEmergency) | flag(status.Encrypted(), dEncrypted) |
		flag(b.outbound(last.Command), dChannel) | flag(w[0].ID != 0, dFirstID) | flag(last.ID != 0, dLastID) |
		flag(w[2].Command == Command(w[1].ID&maxCommand), dEcho) | flag(control, dControl)

	switch {
	case len(words) == 1 && last.Command.isSite():
		d |= uint64(last.Command-cmdFirstSite+1) << siteShift
		w[0].Command = cmdFirstSite
	case len(words) == maxWords && w[1].Command == cmdSiteInfo:
		d |= uint64(w[1].ID>>infoSiteShift+1) << siteShift
		w[1].ID &= 1<<infoSiteShift - 1
	}
	if len(words) > 1 && b.inbound(w[0].Command) {
		d |= uint64(w[0].Command)<<inboundShift | dInbound
		w[0].Command = 0
	}
	return layout.Bits{w[0].bits()<<wordBits | w[1].bits(), w[2].bits()<<wordBits | d}
}

// unpack is the inverse of pack, where bits are ones that it can give.
func unpack(bits layout.Bits, n int) []OSW {
	words := make([]OSW, n)
	for i := range words {
		v := bits.Uint(i*wordBits, wordBits)
		words[i] = OSW{Command(v >> commandShift & maxCommand), v>>groupShift&1 == 1, uint16(v)}
	}
	d := bits.Uint(maxWords*wordBits, wordBits)
	switch site := uint16(d >> siteShift & siteMask); {
	case n == 1 && words[0].Command == cmdFirstSite:
		words[0].Command += Command(site) - 1
	case n == maxWords && words[1].Command == cmdSiteInfo:
		words[1].ID |= (site - 1) << infoSiteShift
	}
	if d&dInbound != 0 {
		words[0].Command = Command(d >> inboundShift)
	}
	return words
}

func (w OSW) bits() uint64 {
	return uint64(w.Command&maxCommand)<<commandShift | flag(w.Group, 1<<groupShift) | uint64(w.ID)
}

func flag(set bool, bit uint64) uint64 {
	if set {
		return bit
	}
	return 0
}
