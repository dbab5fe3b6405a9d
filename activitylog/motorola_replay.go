package activitylog

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/motorola"
)

// motorolaData returns "cmd,prv,id". prv is 1 for an individual, as it is on the air.
func motorolaData(w motorola.OSW) string {
	return decimal(w.Command) + "," + decimal(uint8(count(!w.Group))) + "," + decimal(w.ID)
}

func parseMotorolaData(text string) (motorola.OSW, error) {
	n, ok := parseNumbers(strings.Split(text, ","), 10, 10, 1, 16)
	if !ok {
		return motorola.OSW{}, fmt.Errorf("data field %.24q is not a Motorola command up to 1023, 0 or 1, and an ID up to 65535", text)
	}
	return motorola.OSW{Command: motorola.Command(n[0]), Group: n[1] == 0, ID: uint16(n[2])}, nil
}

// motorolaReplay reads Motorola entries back. Words that were far apart may be
// neighbours in a log, so the kinds say which belong together.
type motorolaReplay struct {
	obt   bool
	words []motorola.OSW // of the message so far
	at    time.Duration
	last  Kind
}

func (r *motorolaReplay) add(dst []Record, at time.Duration, e Entry) ([]Record, error) {
	if e.Kind == receiveError.Kind && e.Data == "" {
		return appendRecords(r.flush(dst), at, motorola.Event{Check: bitbuf.CheckFailed, Message: motorola.Damaged{}}), nil
	}
	w, err := parseMotorolaData(e.Data)
	if err != nil {
		return r.flush(dst), err
	}
	if !r.continues(at, e.Kind) || !r.joins(w) {
		dst = r.flush(dst)
		r.at = at
	}
	if e.Kind == receiveError.Kind {
		return appendRecords(dst, r.at, r.decode(damagedFrame(w))...), nil
	}

	// A word that is a call at 800 MHz and not under OBT shows the band by its kind.
	if call := (motorola.OSW{Command: w.Command, Group: true}); motorola.Parse(motorola.Band800, call) != motorola.Parse(motorola.BandOBT, call) {
		r.obt = e.Kind == firstWord.Kind
	}
	r.words, r.last = append(r.words, w), e.Kind
	return dst, nil
}

// continues reports whether an entry of kind k may belong to the message so far.
func (r *motorolaReplay) continues(at time.Duration, k Kind) bool {
	switch k {
	case motorolaGrant.Kind, motorolaPatchGrant.Kind, motorolaUnitGrant.Kind, motorolaTelephone.Kind,
		motorolaPatchList.Kind, motorolaPatchCancel.Kind, motorolaSystem.Kind:
		return len(r.words) == 1 && r.last == firstWord.Kind
	case motorolaControl.Kind:
		return len(r.words) == 2 && r.last == motorolaSystem.Kind && at == r.at
	default:
		return false
	}
}

// joins reports whether the message so far can go on with w.
func (r *motorolaReplay) joins(w motorola.OSW) bool {
	words := append(slices.Clip(r.words), w)
	return max(motorola.Length(motorola.Band800, words...), motorola.Length(motorola.BandOBT, words...)) == len(words)
}

func (r *motorolaReplay) flush(dst []Record) []Record {
	if len(r.words) == 0 {
		return dst
	}
	// A word with an ID of 1Fxx is read by whether it is on the control channel.
	// So the Decoder is first told of one under which the word has the entry's kind.
	control := r.words[len(r.words)-1].Command
	if r.last != motorolaControl.Kind && r.last != motorolaSystem.Kind {
		control ^= 1
	}
	const extendedFunction, controlChannelCode = 0x30B, 0x2800
	lines := []string{
		motorola.OSW{Command: extendedFunction, Group: true, ID: controlChannelCode + uint16(control)}.String(),
	}
	for _, w := range r.words {
		lines = append(lines, w.String())
	}
	r.words = r.words[:0]
	return appendRecords(dst, r.at, r.decode(lines...)[1:]...)
}

func (r *motorolaReplay) decode(lines ...string) []motorola.Event {
	dec := motorola.Decoder{Band: motorola.Band800}
	if r.obt {
		dec.Band = motorola.BandOBT
	}
	var events []motorola.Event
	for _, line := range lines {
		events, _ = dec.DecodeHex(events, line) // the text is our own
	}
	return dec.Flush(events)
}

// damagedFrame returns the hex of a frame that holds w and fails its check. The
// code is linear, so what spoils one word's frame spoils any.
func damagedFrame(w motorola.OSW) string {
	frames, _ := new(motorola.Encoder).Encode(nil, motorola.Event{Message: motorola.Damaged{}})
	spoilt := frames[0]
	frame, _ := motorola.ReadFrame(spoilt)
	inside, _, _ := motorola.DecodeFrame(frame)
	sound, wanted := motorola.EncodeOSW(inside).Bits(), motorola.EncodeOSW(w).Bits()
	for i := range wanted.Len() {
		wanted.SetUint(i, 1, wanted.Uint(i, 1)^sound.Uint(i, 1)^spoilt.Uint(i, 1))
	}
	return wanted.Hex()
}
