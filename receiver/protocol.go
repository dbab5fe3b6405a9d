package receiver

import (
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/layout"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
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
)

var protocolNames = []string{"auto", "edacs", "motorola", "p25", "dmr"}

// Protocols returns every protocol but Auto.
func Protocols() []Protocol { return []Protocol{EDACS, Motorola, P25, DMR} }

// String returns the name in lower case.
func (p Protocol) String() string { return layout.Name(protocolNames, p) }

// MarshalText returns the name that String gives.
func (p Protocol) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (p *Protocol) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(p, "protocol", protocolNames, text)
}

// Waveforms returns the ways in which the protocol goes on the air, the usual one
// first. EDACS has a wide and a narrow form, and P25 has C4FM and CQPSK.
func (p Protocol) Waveforms() []demod.Waveform {
	switch p {
	case EDACS:
		wide := demod.Waveform{Baud: edacs.BitRate, Levels: 2, Deviation: -3000, Sync: edacs.SyncWords()}
		// No figure is published for the narrow form; this keeps the modulation index.
		narrow := demod.Waveform{Baud: edacs.NarrowBitRate, Levels: 2, Deviation: -1500, Sync: edacs.SyncWords()}
		return []demod.Waveform{wide, narrow}
	case Motorola:
		// Sites are said to use from 1.2 to 3.5 kHz.
		return []demod.Waveform{{Baud: motorola.BitRate, Levels: 2, Deviation: 2400, Sync: motorola.SyncWords(), SyncPeriod: motorola.FrameBits}}
	case P25:
		c4fm := demod.Waveform{Baud: p25.BitRate / 2, Levels: 4, Deviation: 1800, Pulse: demod.C4FM, Sync: p25.SyncWords()}
		cqpsk := c4fm
		cqpsk.Pulse = demod.CQPSK
		return []demod.Waveform{c4fm, cqpsk}
	case DMR:
		return []demod.Waveform{{
			Baud: dmr.BitRate / 2, Levels: 4, Deviation: 1944, Pulse: demod.RootRaisedCosine, Sync: dmr.SyncWords(), Slot: dmr.FrameBits / 2,
		}}
	}
	return nil
}

// Messages returns the zero value of every type of message that the protocol has.
func (p Protocol) Messages() []Message {
	switch p {
	case EDACS:
		return asMessages(edacs.Messages())
	case Motorola:
		return asMessages(motorola.Messages())
	case P25:
		return asMessages(p25.Messages())
	case DMR:
		return asMessages(dmr.Messages())
	}
	return nil
}

func asMessages[M Message](list []M) []Message {
	out := make([]Message, len(list))
	for i, m := range list {
		out[i] = m
	}
	return out
}
