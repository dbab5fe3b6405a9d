package p25

import (
	"fmt"
	"slices"
)

const (
	ambeOctets = len(AMBE{})

	// essStart is where the body of a voice burst has its piece of the encryption sync.
	essStart = 2 * ambeBits

	cycleBursts = 5 // four 4V and a 2V
)

// These are the frames that the vocoders send for silence.
var (
	silentAMBE = AMBE{0xB9, 0xE8, 0x81, 0x52, 0x61, 0x73, 0x00, 0x2A, 0x6B}
	silentIMBE = IMBE{0x6C, 0x42, 0xE8, 0x5D, 0xE2, 0xE8, 0x26, 0x93, 0x63, 0xD9, 0x81, 0xF9, 0xBE, 0x23, 0xB1, 0x8A, 0xE0, 0x04}
)

// essOctets returns the length of a voice burst's piece of the encryption sync.
func (f Form) essOctets() int { return bodyOctets - f.frames()*ambeOctets }

// blockOfBody returns the block of an Event: of a voice burst, only the frames.
func blockOfBody(form Form, data []byte) []byte {
	if form.frames() == 0 {
		return data
	}
	return slices.Concat(data[:essStart/8], data[essStart/8+form.essOctets():])
}

// parseBody returns the message of a voice or data burst.
func parseBody(form Form, data []byte) Message {
	if form == FormData {
		return DataBurst{NewPayload(data)}
	}
	var frames [4]AMBE
	for i := range form.frames() {
		frames[i] = AMBE(data[ambeStarts[i]/8:])
	}
	ess := NewPayload(data[essStart/8:][:form.essOctets()])
	if form == Form2V {
		return Voice2{[2]AMBE(frames[:]), ess}
	}
	return Voice4{frames, ess}
}

// parseFrames returns the message of a voice burst's block, which lacks the ESS.
func parseFrames(block []byte) Message {
	var frames [4]AMBE
	for i := range len(block) / ambeOctets {
		frames[i] = AMBE(block[i*ambeOctets:])
	}
	if len(block) == Form2V.frames()*ambeOctets {
		return Voice2{AMBE: [2]AMBE(frames[:])}
	}
	return Voice4{AMBE: frames}
}

// splitBurst returns the form and block of a voice or data burst, and any piece of
// the encryption sync. For another message the form is FormAuto.
func splitBurst(m Message) (form Form, block, ess []byte, err error) {
	var frames []AMBE
	switch m := m.(type) {
	case Voice4:
		form, frames, ess = Form4V, m.AMBE[:], m.ESS.Bytes()
	case Voice2:
		form, frames, ess = Form2V, m.AMBE[:], m.ESS.Bytes()
	case DataBurst:
		block = m.Data.Bytes()
		if len(block) != bodyOctets {
			err = fmt.Errorf("data has %d octets, not %d", len(block), bodyOctets)
		}
		return FormData, block, nil, err
	}
	for _, frame := range frames {
		block = append(block, frame[:]...)
	}
	if len(ess) > 0 && len(ess) != form.essOctets() {
		err = fmt.Errorf("ess has %d octets, not %d", len(ess), form.essOctets())
	}
	return form, block, ess, err
}
