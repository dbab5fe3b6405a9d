package receiver

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/p25"
)

// Config overrides what would otherwise be detected. The zero value suits any signal.
type Config struct {
	// Protocol, unless it is Auto, is the only one listened for.
	Protocol Protocol

	// Offset is the distance in Hz from the centre of the IQ to the channel, to
	// within 4 kHz. Only a Receiver uses it.
	Offset float64

	// Addressing, ESK and FixESK are those of [edacs.Decoder].
	Addressing edacs.Addressing
	ESK        edacs.Key
	FixESK     bool

	// Band is that of [motorola.Decoder].
	Band motorola.Band

	// BareSlots is that of [dmr.Decoder].
	BareSlots dmr.BareSlots

	// Inbound is that of [p25.Decoder], and Seed that of [p25.TDMADecoder].
	Inbound bool
	Seed    p25.Seed

	// Numbering and Whitening are the Numbering and Seed of [nxdn.Decoder].
	Numbering nxdn.Numbering
	Whitening nxdn.Seed
}

// airs returns the air interfaces that are listened for.
func (c Config) airs() ([]*airInterface, error) {
	if int(c.Protocol) >= len(table) {
		return nil, fmt.Errorf("receiver: unknown protocol %d", c.Protocol)
	}
	var airs []*airInterface
	for _, p := range Protocols() {
		if c.Protocol == Auto || c.Protocol == p {
			airs = append(airs, table[p].airs...)
		}
	}
	return airs, nil
}
