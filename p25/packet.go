package p25

// PacketFormat says what follows a [PacketHeader].
type PacketFormat uint8

// The formats of packet data.
const (
	PacketUnconfirmed PacketFormat = 0x15 // blocks of 12 octets
	PacketConfirmed   PacketFormat = 0x16 // numbered blocks of 16 octets, each with a check

	formatResponse PacketFormat = 0x03
	formatMBT      PacketFormat = 0x17
)

const (
	maxBlocks       = 127 // a header counts them in 7 bits
	confirmedOctets = 16  // of data in a confirmed block
	maxPacket       = maxBlocks*confirmedOctets - crc32Octets
)

// PacketHeader opens a frame of packet data. A [DataBlock] follows for each block.
//
//trunkcodec:message packet_header
type PacketHeader struct {
	Format   PacketFormat `json:"format" bits:"3:5"`
	Confirm  bool         `json:"confirm" bits:"1:1"` // a response is wanted
	Outbound bool         `json:"outbound" bits:"2:1"`
	Unit     Unit         `json:"unit" bits:"24:24"` // the target if Outbound, or else the source
	SAP      uint8        `json:"sap" bits:"10:6"`   // the service that the data is for
	MFID     MFID         `json:"mfid" bits:"16:8"`
	Full     bool         `json:"full" bits:"48:1"` // not a retry of some blocks only
	Blocks   uint8        `json:"blocks" bits:"49:7"`
	Pad      uint8        `json:"pad" bits:"59:5"` // octets between the data and its CRC
	Resync   bool         `json:"resync" bits:"64:1"`
	Sequence uint8        `json:"sequence" bits:"65:3"`
	Fragment uint8        `json:"fragment" bits:"68:4"`
	Offset   uint8        `json:"offset" bits:"74:6"` // octets of the data that are its own header
	Spare    Spare        `json:"spare,omitzero"`
}

// PacketResponse answers a confirmed packet. Any blocks that follow it mark
// the blocks to be sent again.
//
//trunkcodec:message packet_response
type PacketResponse struct {
	Outbound bool  `json:"outbound" bits:"2:1"`
	Target   Unit  `json:"target" bits:"24:24"`
	Source   Unit  `json:"source" bits:"56:24"`
	Class    uint8 `json:"class" bits:"8:2"`
	Kind     uint8 `json:"kind" bits:"10:3"`
	Status   uint8 `json:"status" bits:"13:3"`
	MFID     MFID  `json:"mfid" bits:"16:8"`
	Full     bool  `json:"full" bits:"48:1"`
	Blocks   uint8 `json:"blocks" bits:"49:7"`
	Spare    Spare `json:"spare,omitzero"`
}

// DataBlock is one block of packet data: 12 octets with no check of their own,
// or when Confirmed 16 octets with a serial number and a check.
//
//trunkcodec:message data_block
type DataBlock struct {
	Confirmed bool    `json:"confirmed"`
	Serial    uint8   `json:"serial"`
	Data      Payload `json:"data"`
}

// Packet is the data of a whole packet that passed its CRC, without padding. A
// Decoder gives it after the header and blocks, with [Link.Reassembled]. It
// holds up to 1,520 octets, or 2,028 when Confirmed. The other fields are the header's.
//
//trunkcodec:message packet
type Packet struct {
	Confirmed bool  `json:"confirmed"`
	Outbound  bool  `json:"outbound"`
	Unit      Unit  `json:"unit"`
	SAP       uint8 `json:"sap"`
	MFID      MFID  `json:"mfid"`
	Sequence  uint8 `json:"sequence"`
	Fragment  uint8 `json:"fragment"`
	Offset    uint8 `json:"offset"`
	Data      Bytes `json:"data"`
}
