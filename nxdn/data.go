package nxdn

import (
	"errors"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// PacketInfo describes the blocks that follow a header.
type PacketInfo struct {
	Confirmed     bool  `json:"confirmed,omitzero" bits:"64:1"`
	Retry         bool  `json:"retry,omitzero" bits:"66:1"` // only the blocks that were missed are sent again
	LastBlock     uint8 `json:"last_block" bits:"68:4"`     // the number of blocks, less 1
	Pad           uint8 `json:"pad" bits:"72:5"`            // octets of zeros after the CRC
	FirstFragment bool  `json:"first_fragment,omitzero" bits:"77:1"`
	Circular      bool  `json:"circular,omitzero" bits:"78:1"`
}

// DataHeader opens a packet on a traffic channel (DCALL).
//
//trunkcodec:message data_header
type DataHeader struct {
	Call
	Options
	Encryption
	PacketInfo
	Fragment uint16 `json:"fragment,omitzero" bits:"79:9"` // counts the packets of a longer message down to 0
	IV       IV     `json:"iv,omitzero" bits:"88:64"`
	Spare    Spare  `json:"spare,omitzero"`
}

// ShortDataHeader opens a short packet, on any channel (SDCALL_REQ).
//
//trunkcodec:message short_data_header
type ShortDataHeader struct {
	Call
	Options
	Encryption
	PacketInfo
	Whose  Party  `json:"whose,omitzero" bits:"80:2"`
	System System `json:"system,omitzero" bits:"85:19"`
	Spare  Spare  `json:"spare,omitzero"`
}

// DataBlock is a part of a packet (DCALL, SDCALL_REQ).
//
//trunkcodec:message data_block
type DataBlock struct {
	Short  bool    `json:"short,omitzero"` // it follows a ShortDataHeader
	Left   uint8   `json:"left"`           // blocks still to come
	Number uint8   `json:"number"`         // the same, except in a retry, where it keeps its first value
	Data   Payload `json:"data"`           // the rest of the block; in an outbound CAC the last two octets are spare
	Spare  uint8   `json:"spare,omitzero"` // the two flags before the type
}

func (m DataBlock) bits(link Link) (layout.Bits, error) {
	if max(m.Left, m.Number) >= maxBlocks {
		return layout.Bits{}, errors.New("left and number must fit in 4 bits")
	}
	if m.Short {
		return withHead(link, m.Spare, typeShortDataBlock, m.Left<<4|m.Number, m.Data)
	}
	return withHead(link, m.Spare, typeDataBlock, m.Left<<4|m.Number, m.Data)
}

// DataAck answers a confirmed packet (DCALL_ACK). Class and Kind are 0 and 1 if it was
// received, 1 and 1 to have BadBlocks sent again, and 3 with 1, 2 or 3 to have it all
// sent again, if memory is full, or to abort.
//
//trunkcodec:message data_ack
type DataAck struct {
	Call
	Options
	Class     uint8  `json:"class" bits:"58:2"`
	Kind      uint8  `json:"kind" bits:"60:3"`
	Fragment  uint16 `json:"fragment" bits:"63:9"`
	BadBlocks uint16 `json:"bad_blocks,omitzero" bits:"72:16"` // the lowest bit is block 0
	Spare     Spare  `json:"spare,omitzero"`
}

// ShortDataResponse answers short data (SDCALL_RESP).
//
//trunkcodec:message short_data_response
type ShortDataResponse struct {
	Call
	Options
	Cause  Cause  `json:"cause" bits:"57:7"`
	Whose  Party  `json:"whose,omitzero" bits:"64:2"`
	System System `json:"system,omitzero" bits:"69:19"`
	Spare  Spare  `json:"spare,omitzero"`
}

// HeaderDelay fills the frames before data, while receivers wake (HEAD_DLY).
//
//trunkcodec:message header_delay
type HeaderDelay struct {
	Call
	FramesLeft uint16 `json:"frames_left" bits:"56:16"`
	Spare      Spare  `json:"spare,omitzero"`
}
