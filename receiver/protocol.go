package receiver

import (
	"cmp"
	"fmt"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Protocol names a codec.
type Protocol uint8

// The protocols.
const (
	Auto Protocol = iota // whichever is heard
	EDACS
	Motorola
	P25
	DMR
	NXDN
)

// table has a row for each protocol. All that this package knows of one is in its row.
var table = [...]*protocolRow{
	Auto:     {name: "auto"},
	EDACS:    edacsRow.compile(EDACS),
	Motorola: motorolaRow.compile(Motorola),
	P25:      p25Row.compile(P25),
	DMR:      dmrRow.compile(DMR),
	NXDN:     nxdnRow.compile(NXDN),
}

// row returns the protocol's row, which is empty for Auto and for an unknown protocol.
func (p Protocol) row() *protocolRow {
	if int(p) >= len(table) {
		return table[Auto]
	}
	return table[p]
}

// Protocols returns every protocol but Auto.
func Protocols() []Protocol {
	var all []Protocol
	for p := range Protocol(len(table) - 1) {
		all = append(all, p+1)
	}
	return all
}

// String returns the name in lower case.
func (p Protocol) String() string {
	if int(p) >= len(table) {
		return fmt.Sprint(uint8(p))
	}
	return table[p].name
}

// Title returns the name as it is written in a sentence, such as "EDACS".
func (p Protocol) Title() string {
	return cmp.Or(p.row().title, p.String())
}

// MarshalText returns the name that String gives.
func (p Protocol) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (p *Protocol) UnmarshalText(text []byte) error {
	var names [len(table)]string
	for i, row := range table {
		names[i] = row.name
	}
	return layout.UnmarshalName(p, "protocol", names[:], text)
}

// Messages returns the zero value of every type of message that the protocol has.
func (p Protocol) Messages() []Message {
	if messages := p.row().messages; messages != nil {
		return messages()
	}
	return nil
}

// Modes returns every way in which the protocol goes on the air, the usual one first.
func (p Protocol) Modes() []Mode {
	var modes []Mode
	for _, air := range p.row().airs {
		modes = append(modes, air.modes()...)
	}
	return modes
}

// Waveforms returns the waveforms of the protocol's first air interface, the usual
// one first. EDACS has a wide and a narrow form, and P25 Phase 1 has C4FM and CQPSK.
// [Protocol.Modes] has those of P25 Phase 2 as well.
func (p Protocol) Waveforms() []demod.Waveform {
	var waveforms []demod.Waveform
	if airs := p.row().airs; len(airs) > 0 {
		for _, m := range airs[0].modes() {
			waveforms = append(waveforms, m.Waveform)
		}
	}
	return waveforms
}

// A Mode is one way in which a protocol goes on the air.
type Mode struct {
	Protocol Protocol

	// Interface is the title of the air interface, such as "P25 Phase 2". Modes of one
	// air interface carry the same frames.
	Interface string

	// Name, such as "cqpsk", tells the mode from the protocol's others.
	Name     string
	Waveform demod.Waveform

	air *airInterface
}

// Sample returns a little typical traffic for an [Encoder] to send in this mode: a
// site names itself and sets up a call.
func (m Mode) Sample() []Event {
	if m.air == nil {
		return nil
	}
	var events []Event
	for _, d := range m.air.sample() {
		events = append(events, NewEvent(0, d))
	}
	return events
}
