package dmr

import (
	"fmt"
	"reflect"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// MBCHeader is the first block of a multi-block control message. If the rest
// gives absolute frequencies, the whole message follows it, reassembled.
//
//trunkcodec:message mbc_header
type MBCHeader struct {
	Opcode uint8  `json:"opcode" bits:"2:6"`
	Vendor Vendor `json:"vendor" bits:"8:8"`
	Data   Body   `json:"data" bits:"16:64"`
	Spare  Spare  `json:"spare,omitzero"`
}

// MBCContinuation is a later block of a multi-block control message: all 12
// bytes, as the CRC at the end of the last one covers the others too.
//
//trunkcodec:message mbc_continuation
type MBCContinuation struct {
	Data Payload `json:"data"`
}

// Absolute gives the frequencies of a channel. A message in which it is not zero
// takes two blocks, and comes from a Decoder as reassembled.
type Absolute struct {
	Channel    Channel    `json:"channel"`
	Downlink   int64      `json:"downlink"` // Hz, in steps of 125: the repeater's output
	Uplink     int64      `json:"uplink"`
	ColourCode ColourCode `json:"colour_code"`
}

// definition is the continuation that carries an Absolute.
type definition struct {
	Opcode        uint8      `bits:"2:6"`
	ColourCode    ColourCode `bits:"12:4"`
	Channel       Channel    `bits:"22:12"`
	UplinkMHz     uint16     `bits:"34:10"`
	UplinkSteps   uint16     `bits:"44:13"`
	DownlinkMHz   uint16     `bits:"57:10"`
	DownlinkSteps uint16     `bits:"67:13"`
	Spare         [12]byte
}

var definitions = layout.Table[any]{Rows: []layout.Entry[any]{
	layout.Row[any](definition{}, "0:1=1 16:4=0"),
}}

const (
	lastBlock = 0x80 // the flag in the first byte of a CSBK or continuation
	opcodeOf  = 0x3F // the opcode in that byte

	megahertz     = 1_000_000
	frequencyStep = 125

	// maxContinuations bounds a multi-block message; the standard allows three.
	maxContinuations = 8
)

// withAbsolute returns m with its Absolute replaced, and the one that it had.
// ok is false if its type has none.
func withAbsolute(m Message, a Absolute) (changed Message, old Absolute, ok bool) {
	if reflect.TypeOf(m).Kind() != reflect.Struct {
		return m, old, false
	}
	v := reflect.New(reflect.TypeOf(m)).Elem()
	v.Set(reflect.ValueOf(m))
	field := v.FieldByName("Absolute")
	if !field.IsValid() {
		return m, old, false
	}
	at := field.Addr().Interface().(*Absolute)
	old, *at = *at, a
	return v.Interface().(Message), old, true
}

func splitAbsolute(m Message) (Message, Absolute) {
	header, a, _ := withAbsolute(m, Absolute{})
	return header, a
}

// multiBlock returns the header and the continuation of a message with frequencies.
func multiBlock(m Message, a Absolute) ([]Block, error) {
	for _, hz := range [...]int64{a.Downlink, a.Uplink} {
		if hz < 0 || hz >= 1024*megahertz || hz%frequencyStep != 0 {
			return nil, fmt.Errorf("frequency %d is not a multiple of %d Hz below 1024 MHz", hz, frequencyStep)
		}
	}
	header, err := marshalFields(KindCSBK, m)
	if err != nil {
		return nil, err
	}
	header.Kind = KindMBCHeader
	header.Data[0] &^= lastBlock
	header.setResidue(0)

	fields, err := definitions.Marshal(definition{
		Opcode: header.Data[0] & opcodeOf, ColourCode: a.ColourCode, Channel: a.Channel,
		UplinkMHz: uint16(a.Uplink / megahertz), UplinkSteps: uint16(a.Uplink % megahertz / frequencyStep),
		DownlinkMHz: uint16(a.Downlink / megahertz), DownlinkSteps: uint16(a.Downlink % megahertz / frequencyStep),
	})
	last := Block{Kind: KindMBCContinuation}
	fields.PutBytes(last.Data[:10])
	appendCRC16(last.Data[:10])
	return []Block{header, last}, err
}

// joinMultiBlock is the inverse of multiBlock.
func joinMultiBlock(header Block, last *Block) (Message, bool) {
	parsed, _ := definitions.Parse(layout.FromBytes(last.Bytes()))
	d, ok := parsed.(definition)
	if !ok || d.Opcode != header.Data[0]&opcodeOf {
		return nil, false
	}
	header.Kind = KindCSBK
	header.Data[0] |= lastBlock
	m, _, ok := withAbsolute(Parse(Repeater, header), Absolute{
		Channel: d.Channel, ColourCode: d.ColourCode,
		Downlink: int64(d.DownlinkMHz)*megahertz + int64(d.DownlinkSteps)*frequencyStep,
		Uplink:   int64(d.UplinkMHz)*megahertz + int64(d.UplinkSteps)*frequencyStep,
	})
	return m, ok
}
