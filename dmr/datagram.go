package dmr

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// Parties is who sent a packet, to Group or else to Target, and how.
type Parties struct {
	Group     Group `json:"group,omitzero"`
	Target    Unit  `json:"target,omitzero"`
	Source    Unit  `json:"source"`
	Confirmed bool  `json:"confirmed,omitzero"`
}

func (p *Packet) parties() Parties { return Parties{p.Group, p.Target, p.Source, p.Confirmed} }

func (p Parties) packet() Packet {
	return Packet{Group: p.Group, Target: p.Target, Source: p.Source, Confirmed: p.Confirmed}
}

// Datagram is UDP with a compressed header: the standard one (ETSI TS 102 361-3),
// or with VendorMotorola the one in a [ProprietaryHeader]. It follows its [Packet].
//
//trunkcodec:message datagram
type Datagram struct {
	Parties
	ID         uint16 `json:"id"`                   // the IP identification
	SourcePort uint16 `json:"source_port,omitzero"` // 0 if the port of the index is not known
	TargetPort uint16 `json:"target_port,omitzero"`

	// An index stands for a port, which is sent in full where the index is 0.
	SourceIndex uint8 `json:"source_index"`
	TargetIndex uint8 `json:"target_index"`

	// A network is 0 for the radios, 1 for the computers behind them and 2 for groups.
	SourceNetwork uint8 `json:"source_network"`
	TargetNetwork uint8 `json:"target_network"`

	Vendor   Vendor `json:"vendor,omitzero"`
	Redacted bool   `json:"redacted,omitzero"` // as in a Packet
	Data     Bytes  `json:"data"`
}

// The UDP ports of the services.
const (
	lrrpPort      = 4001
	xcmpPort      = 4004
	arsPort       = 4005
	motorolaPort  = 4007 // text
	telemetryPort = 4008
	standardPort  = 5016 // text
	lipPort       = 5017
)

// The port of each index, in the two forms of header.
var (
	standardPorts = []uint16{1: standardPort, lipPort, 95: lrrpPort, 97: arsPort, motorolaPort, telemetryPort}
	motorolaPorts = []uint16{1: lrrpPort, 3: arsPort, motorolaPort, telemetryPort, 8: xcmpPort}
)

const (
	// compressedBytes is the length of either header, before any port in full.
	compressedBytes = 5

	// Motorola's header has this SAP, and starts with this opcode.
	motorolaUDPSAP    = 1
	motorolaUDPOpcode = 2
)

func (h ProprietaryHeader) isMotorolaUDP() bool {
	return h.Vendor == VendorMotorola && h.SAP == motorolaUDPSAP
}

func (d *Datagram) uses(port uint16) bool { return d.SourcePort == port || d.TargetPort == port }

func (d *Datagram) portOf(index uint8) uint16 {
	ports := standardPorts
	if d.Vendor == VendorMotorola {
		ports = motorolaPorts
	}
	if int(index) >= len(ports) {
		return 0
	}
	return ports[index]
}

// expand reads a compressed header of d.Vendor's form, and the data after it.
func (d *Datagram) expand(data []byte) bool {
	const opcodeBit = 0x80 // of the standard form, where only opcode 0 is defined
	if len(data) < compressedBytes {
		return false
	}
	var networks byte
	switch {
	case d.Vendor == VendorMotorola && data[0] == motorolaUDPOpcode:
		networks, d.SourceIndex, d.TargetIndex, d.ID = data[1], data[2]>>4, data[2]&0x0F, binary.BigEndian.Uint16(data[3:])
	case d.Vendor == VendorStandard && (data[3]|data[4])&opcodeBit == 0:
		d.ID, networks, d.SourceIndex, d.TargetIndex = binary.BigEndian.Uint16(data), data[2], data[3], data[4]
	default:
		return false
	}
	d.SourceNetwork, d.TargetNetwork = networks>>4, networks&0x0F
	data = data[compressedBytes:]
	var ports [2]uint16
	for i, index := range [...]uint8{d.SourceIndex, d.TargetIndex} {
		switch {
		case index != 0:
			ports[i] = d.portOf(index)
		case len(data) < 2:
			return false
		default:
			ports[i], data = binary.BigEndian.Uint16(data), data[2:]
		}
	}
	d.SourcePort, d.TargetPort, d.Data = ports[0], ports[1], append(Bytes(nil), data...)
	return true
}

// compress is the inverse of expand.
func (d *Datagram) compress() ([]byte, error) {
	high, low, networks := byte(d.ID>>8), byte(d.ID), d.SourceNetwork<<4|d.TargetNetwork
	data, indexes := []byte{high, low, networks, d.SourceIndex, d.TargetIndex}, uint8(1<<7)
	if d.Vendor == VendorMotorola {
		data, indexes = []byte{motorolaUDPOpcode, networks, d.SourceIndex<<4 | d.TargetIndex, high, low}, 1<<4
	}
	switch {
	case d.Vendor != VendorStandard && d.Vendor != VendorMotorola:
		return nil, fmt.Errorf("vendor %d has no compressed header", d.Vendor)
	case max(d.SourceNetwork, d.TargetNetwork) > 0x0F || max(d.SourceIndex, d.TargetIndex) >= indexes:
		return nil, fmt.Errorf("a network must be below 16, and an index below %d", indexes)
	}
	ports := [...]uint16{d.SourcePort, d.TargetPort}
	for i, index := range [...]uint8{d.SourceIndex, d.TargetIndex} {
		if index == 0 {
			data = binary.BigEndian.AppendUint16(data, ports[i])
		} else if ports[i] != 0 && ports[i] != d.portOf(index) {
			return nil, fmt.Errorf("index %d does not stand for port %d", index, ports[i])
		}
	}
	return slices.Concat(data, d.Data), nil
}

func (d Datagram) blocks(rate Kind) ([]Block, error) {
	data, err := d.compress()
	if err != nil {
		return nil, err
	}
	p := d.packet()
	p.SAP, p.Data = SAPCompressedUDP, data
	if d.Vendor == VendorMotorola {
		if len(data) < len(Body{}) {
			return nil, errors.New("this vendor's header needs three bytes of ports or data")
		}
		p.SAP, p.Data = SAPProprietary, data[len(Body{}):]
		p.Proprietary = ProprietaryHeader{SAP: motorolaUDPSAP, Vendor: VendorMotorola, Data: Body(data)}
	}
	return p.blocks(rate)
}

// service returns the message in the data, or nil. A reply may go to any port, so
// the source's counts where the target's is not known.
func (d *Datagram) service() Message {
	for _, port := range [...]uint16{d.TargetPort, d.SourcePort} {
		switch port {
		case lrrpPort:
			return parseLRRP(d.Parties, d.Data)
		case arsPort:
			return parseARS(d.Parties, d.Data)
		case standardPort, motorolaPort:
			if text, ok := portText(d.Parties, port, d.Data); ok {
				return text
			}
			if port == motorolaPort {
				return parseTextAcknowledgement(d.Parties, d.Data)
			}
		}
	}
	return nil
}
