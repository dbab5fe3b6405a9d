package dmr

import "github.com/trunkcodec/trunkcodec/internal/layout"

// SAP is the service access point: the kind of data that a packet holds.
type SAP uint8

// The service access points.
const (
	SAPUnified       SAP = 0
	SAPCompressedTCP SAP = 2
	SAPCompressedUDP SAP = 3
	SAPIP            SAP = 4
	SAPARP           SAP = 5
	SAPProprietary   SAP = 9 // a ProprietaryHeader follows, and counts as a block
	SAPShortData     SAP = 10
)

var sapNames = []string{"unified", 2: "compressed_tcp", "compressed_udp", "ip", "arp", 9: "proprietary", "short_data"}

// String returns the name of the access point, or its number.
func (s SAP) String() string { return layout.Name(sapNames, s) }

// Envelope is what all data headers but the proprietary one share.
type Envelope struct {
	Target         Address `json:"target" bits:"16:24"`
	ToGroup        bool    `json:"to_group" bits:"0:1"`
	Source         Unit    `json:"source" bits:"40:24"`
	SAP            SAP     `json:"sap" bits:"8:4"`
	ResponseWanted bool    `json:"response_wanted" bits:"1:1"`
}

// PacketHeader starts a packet of confirmed or unconfirmed data.
//
//trunkcodec:message packet_header
type PacketHeader struct {
	Envelope
	Confirmed   bool  `json:"confirmed" bits:"7:1"`
	Blocks      uint8 `json:"blocks" bits:"65:7"`
	PadBytes    uint8 `json:"pad_bytes" bits:"3:1+12:4"`
	FullMessage bool  `json:"full_message" bits:"64:1"`      // and not a retry of some blocks
	Resync      bool  `json:"resync,omitzero" bits:"72:1"`   // confirmed data only
	Sequence    uint8 `json:"sequence,omitzero" bits:"73:3"` // likewise
	Fragment    uint8 `json:"fragment" bits:"76:4"`
	Spare       Spare `json:"spare,omitzero"`
}

// ResponseHeader answers confirmed data.
//
//trunkcodec:message response_header
type ResponseHeader struct {
	Envelope
	Class uint8 `json:"class" bits:"72:2"` // 0 acknowledged, 1 refused, 2 selective retry

	// Kind is, in a refusal, 0 bad format, 1 packet CRC, 2 memory full, 3 fragment
	// out of order, 4 undeliverable, 5 packet out of order, or 6 invalid user.
	Kind   uint8 `json:"kind" bits:"74:3"`
	Status uint8 `json:"status" bits:"77:3"`
	Blocks uint8 `json:"blocks" bits:"65:7"`
	Spare  Spare `json:"spare,omitzero"`
}

// UnifiedHeader starts a Tier III unified data transport (UDT) message.
//
//trunkcodec:message unified_header
type UnifiedHeader struct {
	Envelope

	// Content is 0 binary, 1 addresses, 2 BCD, 3 7-bit text, 4 8-bit text, 5 an
	// NMEA position, 6 an IP address, 7 16-bit text, or 10 mixed.
	Content       uint8 `json:"content" bits:"12:4"`
	ExtraBlocks   uint8 `json:"extra_blocks" bits:"70:2"` // one less than the blocks that follow
	PadNibbles    uint8 `json:"pad_nibbles" bits:"64:5"`
	Supplementary bool  `json:"supplementary" bits:"72:1"`
	Protected     bool  `json:"protected" bits:"73:1"`
	Opcode        uint8 `json:"opcode" bits:"74:6"` // 0x1A outbound, 0x1B inbound
	Spare         Spare `json:"spare,omitzero"`
}

// ShortDataHeader starts short data in a stated encoding.
//
//trunkcodec:message short_data_header
type ShortDataHeader struct {
	Envelope

	// Encoding is 0 binary, 1 BCD, 2 7-bit text, 3 to 17 the parts of ISO 8859, 18
	// UTF-8, 19 to 21 UTF-16 (plain, BE, LE), or 22 to 24 UTF-32.
	Encoding       uint8 `json:"encoding" bits:"64:6"`
	Blocks         uint8 `json:"blocks" bits:"2:2+12:4"`
	PadBits        uint8 `json:"pad_bits" bits:"72:8"`
	SelectiveRetry bool  `json:"selective_retry" bits:"70:1"`
	FullMessage    bool  `json:"full_message" bits:"71:1"`
}

// RawDataHeader starts short data between two ports.
//
//trunkcodec:message raw_data_header
type RawDataHeader struct {
	Envelope
	SourcePort     uint8 `json:"source_port" bits:"64:3"`
	TargetPort     uint8 `json:"target_port" bits:"67:3"`
	Blocks         uint8 `json:"blocks" bits:"2:2+12:4"` // not 0, which makes a UnitStatus
	PadBits        uint8 `json:"pad_bits" bits:"72:8"`
	SelectiveRetry bool  `json:"selective_retry" bits:"70:1"`
	FullMessage    bool  `json:"full_message" bits:"71:1"`
}

// UnitStatus is a precoded message, whole in one data header.
//
//trunkcodec:message unit_status
type UnitStatus struct {
	Envelope
	Status     uint16 `json:"status" bits:"70:10"`
	SourcePort uint8  `json:"source_port" bits:"64:3"`
	TargetPort uint8  `json:"target_port" bits:"67:3"`
}

// ProprietaryHeader is a vendor's second or third header.
//
//trunkcodec:message proprietary_header
type ProprietaryHeader struct {
	SAP    SAP    `json:"sap" bits:"0:4"`
	Vendor Vendor `json:"vendor" bits:"8:8"`
	Data   Body   `json:"data" bits:"16:64"`
}

// DataBlock is one block of a packet: 12, 18 or 24 bytes, or two fewer if it is
// confirmed. Only its header says that it is, so a block whose header was lost
// is given whole, as unconfirmed.
//
//trunkcodec:message data_block
type DataBlock struct {
	Data      Payload `json:"data"`
	Confirmed bool    `json:"confirmed,omitzero"`
	Serial    uint8   `json:"serial,omitzero"`

	// Private marks a block of a packet on the ARS port, which may hold a password.
	// It is not on the air. String leaves out the data of such a block.
	Private bool `json:"private,omitzero"`
}

// String returns the type and fields.
func (d DataBlock) String() string {
	if d.Private {
		d.Data = Payload{}
	}
	return layout.String(d)
}

// PacketFormat is the kind of header that a Packet has.
type PacketFormat uint8

// The formats of a Packet.
const (
	FormatPacket    PacketFormat = iota // PacketHeader
	FormatShortData                     // ShortDataHeader
	FormatRawData                       // RawDataHeader
	FormatUnified                       // UnifiedHeader
)

var packetFormatNames = []string{"packet", "short_data", "raw_data", "unified"}

// String returns the name of the format.
func (f PacketFormat) String() string { return layout.Name(packetFormatNames, f) }

// MarshalText returns the name that String gives.
func (f PacketFormat) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (f *PacketFormat) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(f, "format", packetFormatNames, text)
}

// Packet is data reassembled from a header and its blocks, whose CRC has passed.
// It is for Group, or else for Target. A packet that holds only text in a known form
// is given as a TextMessage instead. Other contents that are understood follow it
// as events of their own, such as a [Datagram] and a [PositionReport].
//
//trunkcodec:message packet
type Packet struct {
	Group     Group        `json:"group,omitzero"`
	Target    Unit         `json:"target,omitzero"`
	Source    Unit         `json:"source"`
	Format    PacketFormat `json:"format"`
	SAP       SAP          `json:"sap"`
	Confirmed bool         `json:"confirmed,omitzero"`

	// Encoding is the header's Encoding or Content; in raw data, the source port
	// times 8 plus the target port.
	Encoding uint8 `json:"encoding,omitzero"`

	// Proprietary is the second header of a packet with SAPProprietary. If it has
	// that SAP itself, as an encryption header may, Inner is the third.
	Proprietary ProprietaryHeader `json:"proprietary,omitzero"`
	Inner       ProprietaryHeader `json:"inner,omitzero"`

	// Redacted says that an ARS password and all after it have been zeroed in Data.
	Redacted bool  `json:"redacted,omitzero"`
	Data     Bytes `json:"data"` // without padding and CRC
}
