package activitylog

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/nxdn"
)

// nxdnField is the data field of an NXDN entry: "ran,carriage,flags,blocks". The
// carriage is 10000 × the RF channel + 100 × the frame + the kind of block.
type nxdnField struct {
	link   nxdn.Link
	flags  nxdnFlags
	blocks []nxdn.Block // written as 0 if there are none
}

// nxdnFlags is what the reading of the blocks needs besides their bits.
type nxdnFlags uint8

const (
	nxdnInbound     nxdnFlags = 1 << iota
	nxdnSecond                // the second half of a frame, or message of a dual CAC
	nxdnDirect                // channels are direct frequencies
	nxdnReassembled           // the blocks are the four SACCH of a superframe
	nxdnUnchecked             // the message came without its check
	nxdnContinued             // the entry before has the blocks of this one too
)

// maxNXDNBlocks is the length of a superframe.
const maxNXDNBlocks = 4

// fill takes the blocks of e. For a message that has none of its own it makes those
// that would carry it, and reports whether any can.
func (f *nxdnField) fill(e *nxdn.Event) bool {
	if m, ok := e.Message.(interface{ Numbering() nxdn.Numbering }); ok && m.Numbering() == nxdn.DirectFrequency {
		f.flags |= nxdnDirect
	}
	if e.Check == bitbuf.CheckNone {
		f.flags |= nxdnUnchecked
	}
	if f.blocks = e.Blocks(); len(f.blocks) == 0 {
		f.blocks, _ = nxdn.Marshal(e.Link, e.Message)
	}
	if len(f.blocks) == 0 {
		return false
	}
	f.link.Kind = f.blocks[0].Kind
	return true
}

func (f nxdnField) String() string {
	l, blocks := f.link, ""
	flags := f.flags | nxdnInbound*nxdnFlags(count(l.Inbound)) | nxdnSecond*nxdnFlags(count(l.Second)) | nxdnReassembled*nxdnFlags(count(l.Reassembled))
	for _, b := range f.blocks {
		blocks += b.String()
	}
	if blocks == "" {
		blocks = "0"
	}
	return fmt.Sprintf("%d,%d,%d,%s", l.RAN, 10000*int(l.RFChannel)+100*int(l.Frame)+int(l.Kind), flags, blocks)
}

func parseNXDNData(text string) (f nxdnField, err error) {
	const numbers = 3
	parts := strings.SplitN(text, ",", numbers+1)
	n, ok := parseNumbers(parts[:len(parts)-1], 10, 6, 16, 6)
	if ok {
		f.flags = nxdnFlags(n[2])
		f.link = nxdn.Link{
			RAN: nxdn.RAN(n[0]), RFChannel: nxdn.RFChannel(n[1] / 10000), Frame: nxdn.Frame(n[1] / 100 % 100), Kind: nxdn.Kind(n[1] % 100),
			Inbound: f.flags&nxdnInbound != 0, Second: f.flags&nxdnSecond != 0, Reassembled: f.flags&nxdnReassembled != 0,
		}
	}
	if !ok || f.link.RFChannel > nxdn.TypeD || f.link.Frame > nxdn.FrameUDCH2 || f.link.Kind > nxdn.KindVoice {
		return f, fmt.Errorf("data field %.40q is not an NXDN RAN, carriage, flags and block", text)
	}
	digits, size := parts[numbers], len(nxdn.Block{Kind: f.link.Kind}.String())
	if digits == "0" {
		return f, nil
	}
	if size == 0 || len(digits) > maxNXDNBlocks*size {
		return f, fmt.Errorf("%.60q is not the %d hex digits of an NXDN %v block", digits, size, f.link.Kind)
	}
	// A spreadsheet drops the leading zeros of a block that looks like a number.
	digits = strings.Repeat("0", (size-len(digits)%size)%size) + digits
	for ; digits != ""; digits = digits[size:] {
		b, err := nxdn.ParseBlock(f.link.Kind, digits[:size])
		if err != nil {
			return f, err
		}
		f.blocks = append(f.blocks, b)
	}
	return f, nil
}

func replayNXDN(dst []Record, at time.Duration, e Entry) ([]Record, error) {
	var f nxdnField
	if e.Kind != receiveError.Kind || e.Data != "" {
		var err error
		if f, err = parseNXDNData(e.Data); err != nil {
			return dst, err
		}
	}
	switch {
	case e.Kind == receiveError.Kind:
		return appendRecords(dst, at, nxdn.Event{Check: bitbuf.CheckFailed, Message: nxdn.Damaged{}, Link: f.link}), nil
	case f.flags&nxdnContinued != 0:
		return dst, nil
	case len(f.blocks) == 0 || slices.ContainsFunc(f.blocks, func(b nxdn.Block) bool { return !b.Check().Good() }):
		return dst, fmt.Errorf("data field %.80q has no block that passes its check", e.Data)
	}
	event, ok := f.event()
	if !ok {
		return dst, fmt.Errorf("data field %.80q cannot be decoded", e.Data)
	}
	return appendRecords(dst, at, event), nil
}

func (f nxdnField) event() (nxdn.Event, bool) {
	link := f.link
	link.Numbering = nxdn.ChannelNumbers
	if f.flags&nxdnDirect != 0 {
		link.Numbering = nxdn.DirectFrequency
	}
	e := nxdn.Event{Check: bitbuf.CheckOK, Message: nxdn.Parse(link, f.blocks...), Link: f.link}
	if _, damaged := e.Message.(nxdn.Damaged); damaged {
		return e, false
	}
	if len(f.blocks) == 1 {
		e.Link.Structure, e.Link.Padding = f.blocks[0].Structure(), f.blocks[0].Padding()
	}
	if f.flags&nxdnUnchecked != 0 {
		e.Check = bitbuf.CheckNone
	}
	if e.Check == bitbuf.CheckNone || len(f.blocks) == maxNXDNBlocks || link.Kind == nxdn.KindCAC && link.Second {
		return e, true // fill made these blocks
	}
	var raw []string
	for _, b := range f.blocks {
		raw = append(raw, b.String())
	}
	return e, e.SetRaw(raw) == nil
}
