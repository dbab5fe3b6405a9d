package main

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/receiver"
)

// maxSignals is how many kinds of signal the summary names for one channel.
const maxSignals = 4

// tally is what one channel has given, for the summary.
type tally struct {
	receiver.Tally

	goodBefore  int // as of the last measurement
	measured    int
	snr, offset float64 // sums over the measurements
}

// measure counts the state of a signal that is giving messages.
func (t *tally) measure(q receiver.Quality) {
	if t.Good > t.goodBefore && q.Locked {
		t.measured, t.snr, t.offset = t.measured+1, t.snr+q.SNR, t.offset+q.Offset
	}
	t.goodBefore = t.Good
}

// signals describes the commonest kinds of signal heard.
func (t *tally) signals(onAir bool) []string {
	lines := t.Signals(onAir)
	if more := len(lines) - maxSignals; more > 0 {
		return append(lines[:maxSignals], fmt.Sprintf("and %d more", more))
	}
	return lines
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
	text := fmt.Sprintf("%d good, %d of them corrected", t.Good, t.Corrected)
	if t.Restricted > 0 {
		text += fmt.Sprintf(", %d restricted (RAS)", t.Restricted)
	}
	text += fmt.Sprintf("; %d failed", t.Failed)
	if t.Unchecked > 0 {
		text += fmt.Sprintf("; %d with no check", t.Unchecked)
	}
	return text
}
