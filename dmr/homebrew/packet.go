// Package homebrew reads and writes the DMRD packets of the Homebrew protocol, in
// which MMDVM repeaters and hotspots exchange DMR bursts with a network. The protocol
// has no standard; the layout is the one that MMDVMHost and HBlink agree on.
//
// A [Packet] is one UDP datagram. [Packet.Decode] gives its events, and an [Encoder]
// turns events into packets. The package opens no sockets, and does not log in.
package homebrew

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/trunkcodec/trunkcodec/dmr"
)

// Packet is one burst, with what the network says of it.
type Packet struct {
	Sequence uint8 // wraps at 256
	Source   dmr.Unit
	Target   dmr.Address
	Private  bool     // Target is a radio, and not a group
	Repeater uint32   // the ID of the repeater or hotspot
	Slot     dmr.Slot // 1 or 2
	Stream   uint32   // opaque; one transmission may have several

	Kind     dmr.Kind     // dmr.KindVoice, or one that a slot type can name
	Position dmr.Position // of voice
	Burst    dmr.Burst

	// Trailer says which of the fields after it are sent.
	Trailer   Trailer
	BitErrors uint8    // as the sender counted them
	Signal    uint8    // in -dBm; 0 if not given
	Signature [20]byte // an HMAC-SHA1, which is neither made nor checked here
}

// Trailer is what follows the burst in a packet.
type Trailer uint8

// The trailers.
const (
	NoTrailer        Trailer = iota
	QualityTrailer           // BitErrors and Signal
	SignatureTrailer         // Signature, as in OpenBridge
)

const (
	magic = "DMRD"

	// The places of the fields, in bytes.
	atSequence = 4
	atSource   = 5
	atTarget   = 8
	atRepeater = 11
	atFlags    = 15
	atStream   = 16
	atBurst    = 20
	atTrailer  = atBurst + len(dmr.Burst{})

	// The parts of the flags.
	flagSlot2   = 0x80
	flagPrivate = 0x40
	frameMask   = 0x30
	frameVoice  = 0x00 // B to F, with the detail 1 to 5
	frameSync   = 0x10 // voice burst A
	frameData   = 0x20 // the detail is the data type of the slot type
	detailMask  = 0x0F

	maxAddress = 1<<24 - 1
)

// ErrNotDMRD is the error of UnmarshalBinary for a datagram of another kind.
var ErrNotDMRD = errors.New("homebrew: the packet does not start with DMRD")

// UnmarshalBinary reads one datagram. After an error p is unchanged.
func (p *Packet) UnmarshalBinary(data []byte) error {
	if !bytes.HasPrefix(data, []byte(magic)) {
		return ErrNotDMRD
	}
	var q Packet
	switch len(data) - atTrailer {
	case 0:
	case 2:
		q.Trailer, q.BitErrors, q.Signal = QualityTrailer, data[atTrailer], data[atTrailer+1]
	case len(q.Signature):
		q.Trailer, q.Signature = SignatureTrailer, [len(q.Signature)]byte(data[atTrailer:])
	default:
		return fmt.Errorf("homebrew: a DMRD packet has 53, 55 or 73 bytes, not %d", len(data))
	}
	flags := data[atFlags]
	switch frame, detail := flags&frameMask, flags&detailMask; {
	case frame == frameSync:
		q.Kind, q.Position = dmr.KindVoice, dmr.PositionA
	case frame == frameVoice && dmr.PositionA+dmr.Position(detail) <= dmr.PositionF:
		q.Kind, q.Position = dmr.KindVoice, dmr.PositionA+dmr.Position(detail)
	case frame == frameData && dmr.KindPIHeader+dmr.Kind(detail) <= dmr.KindSingleBlock:
		q.Kind = dmr.KindPIHeader + dmr.Kind(detail)
	default:
		return fmt.Errorf("homebrew: there is no frame type %d with detail %d", frame>>4, detail)
	}
	order := binary.BigEndian
	q.Sequence, q.Repeater, q.Stream = data[atSequence], order.Uint32(data[atRepeater:]), order.Uint32(data[atStream:])
	q.Source, q.Target = dmr.Unit(address(data[atSource:])), address(data[atTarget:])
	q.Slot, q.Private = 1+dmr.Slot(flags/flagSlot2), flags&flagPrivate != 0
	q.Burst = dmr.Burst(data[atBurst:])
	*p = q
	return nil
}

// address reads the first three bytes of data.
func address(data []byte) dmr.Address {
	return dmr.Address(data[0])<<16 | dmr.Address(data[1])<<8 | dmr.Address(data[2])
}

// MarshalBinary returns the datagram. The error names a field that cannot be sent.
func (p Packet) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// AppendBinary appends what MarshalBinary returns to dst.
func (p Packet) AppendBinary(dst []byte) ([]byte, error) {
	flags, err := p.flags()
	if err != nil {
		return dst, fmt.Errorf("homebrew: %w", err)
	}
	dst = append(append(dst, magic...), p.Sequence)
	for _, a := range [...]dmr.Address{dmr.Address(p.Source), p.Target} {
		dst = append(dst, byte(a>>16), byte(a>>8), byte(a))
	}
	dst = append(binary.BigEndian.AppendUint32(dst, p.Repeater), flags)
	dst = append(binary.BigEndian.AppendUint32(dst, p.Stream), p.Burst[:]...)
	switch p.Trailer {
	case QualityTrailer:
		dst = append(dst, p.BitErrors, p.Signal)
	case SignatureTrailer:
		dst = append(dst, p.Signature[:]...)
	}
	return dst, nil
}

// flags checks p, and returns its byte of flags.
func (p *Packet) flags() (flags byte, err error) {
	switch {
	case p.Slot != 1 && p.Slot != 2:
		return 0, fmt.Errorf("slot %d is not 1 or 2", p.Slot)
	case p.Source > maxAddress || p.Target > maxAddress:
		return 0, fmt.Errorf("source %d or target %d does not fit in 24 bits", p.Source, p.Target)
	case p.Trailer > SignatureTrailer,
		p.Trailer != QualityTrailer && p.BitErrors|p.Signal != 0,
		p.Trailer != SignatureTrailer && p.Signature != [len(p.Signature)]byte{}:
		return 0, fmt.Errorf("trailer %d does not suit the bit errors, signal and signature given", p.Trailer)
	case p.Kind == dmr.KindVoice && p.Position == dmr.PositionA:
		flags = frameSync
	case p.Kind == dmr.KindVoice && p.Position > dmr.PositionA && p.Position <= dmr.PositionF:
		flags = frameVoice | byte(p.Position-dmr.PositionA)
	case p.Kind >= dmr.KindPIHeader && p.Kind <= dmr.KindSingleBlock && p.Position == dmr.NoPosition:
		flags = frameData | byte(p.Kind-dmr.KindPIHeader)
	default:
		return 0, fmt.Errorf("there is no burst of kind %v at position %q", p.Kind, p.Position)
	}
	if p.Slot == 2 {
		flags |= flagSlot2
	}
	if p.Private {
		flags |= flagPrivate
	}
	return flags, nil
}
