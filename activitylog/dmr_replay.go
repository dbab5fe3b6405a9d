package activitylog

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
)

// dmrField is the data field of a DMR entry: "slot,colour,origin,kind,flags,blocks".
type dmrField struct {
	slot   dmr.Slot
	colour dmr.ColourCode
	origin dmr.Origin
	kind   dmr.Kind
	flags  dmrFlags
	blocks []dmr.Block // more than one only for a Capacity Plus list
}

// dmrFlags is what the reading of a block needs besides its bits.
type dmrFlags uint8

const (
	dmrRestricted dmrFlags = 1 << iota // restricted access masks the check
	dmrXPT                             // it is link control with XPT's addresses
	dmrUnchecked                       // it came without its check
	dmrContinued                       // the entry before has the blocks of this one too
)

// maxDMRBlocks is the length of the longest Capacity Plus list.
const maxDMRBlocks = 8

func dmrFlagsOf(e *dmr.Event) (flags dmrFlags) {
	switch e.Check {
	case bitbuf.CheckRAS:
		flags = dmrRestricted
	case bitbuf.CheckNone:
		flags = dmrUnchecked
	}
	group, _ := e.Message.(dmr.GroupVoice)
	unit, _ := e.Message.(dmr.UnitVoice)
	if group.XPT || unit.XPT {
		flags |= dmrXPT
	}
	return flags
}

func (f dmrFlags) check() bitbuf.Check {
	switch {
	case f&dmrRestricted != 0:
		return bitbuf.CheckRAS
	case f&dmrUnchecked != 0:
		return bitbuf.CheckNone
	}
	return bitbuf.CheckOK
}

func (f dmrField) String() string {
	text, separator := fmt.Sprintf("%d,%d,%d,%d,%d", f.slot, f.colour, f.origin, f.kind, f.flags), ","
	for _, b := range f.blocks {
		text, separator = text+separator+b.String(), ""
	}
	return text
}

func parseDMRData(text string) (f dmrField, err error) {
	const numbers = 5
	parts := strings.SplitN(text, ",", numbers+1)
	n, ok := parseNumbers(parts[:min(numbers, len(parts))], 10, 2, 4, 2, 4, 4)
	if !ok || n[0] > 2 || dmr.Origin(n[2]) > dmr.Direct {
		return f, fmt.Errorf("data field %.40q is not a DMR slot, colour code, origin, kind, flags and block", text)
	}
	f = dmrField{slot: dmr.Slot(n[0]), colour: dmr.ColourCode(n[1]), origin: dmr.Origin(n[2]), kind: dmr.Kind(n[3]), flags: dmrFlags(n[4])}
	if len(parts) == numbers {
		return f, nil
	}
	// A spreadsheet drops the leading zeros of a block that looks like a number.
	b := dmr.Block{Kind: f.kind, Restricted: f.flags&dmrRestricted != 0}
	size := 4 * len(b.String())
	bits, err := bitbuf.ParseHex(strings.Repeat("0", max(0, size/4-len(parts[numbers]))) + parts[numbers])
	if err != nil || bits.Len() == 0 || bits.Len()%size != 0 || bits.Len() > maxDMRBlocks*size {
		return f, fmt.Errorf("%.60q is not the %d hex digits of a DMR %v block", parts[numbers], size/4, f.kind)
	}
	for at := 0; at < bits.Len(); at += size {
		copy(b.Data[:], bits.Slice(at, at+size).Bytes(nil))
		f.blocks = append(f.blocks, b)
	}
	return f, nil
}

func replayDMR(dst []Record, at time.Duration, e Entry) ([]Record, error) {
	var f dmrField
	if e.Kind != receiveError.Kind || e.Data != "" {
		var err error
		if f, err = parseDMRData(e.Data); err != nil {
			return dst, err
		}
	}
	link := dmr.Link{Slot: f.slot, ColourCode: f.colour, Origin: f.origin, Kind: f.kind}
	switch {
	case e.Kind == receiveError.Kind:
		return appendRecords(dst, at, dmr.Event{Check: bitbuf.CheckFailed, Message: dmr.Damaged{}, Link: link}), nil
	case f.flags&dmrContinued != 0:
		return dst, nil
	case len(f.blocks) == 0 || slices.ContainsFunc(f.blocks, func(b dmr.Block) bool { return !b.Check().Good() }):
		return dst, fmt.Errorf("data field %q has no block that passes its check", e.Data)
	}
	event, ok := f.decode(link)
	if !ok {
		return dst, fmt.Errorf("data field %q cannot be decoded", e.Data)
	}
	// A Decoder that has heard nothing else cannot know these.
	link.RAS, link.Reassembled = event.Link.RAS, event.Link.Reassembled
	event.Link, event.Check = link, f.flags.check()
	return appendRecords(dst, at, event), nil
}

// decode returns the event of the field's one block, or of its list.
func (f dmrField) decode(link dmr.Link) (dmr.Event, bool) {
	var (
		dec    dmr.Decoder
		events []dmr.Event
	)
	for _, b := range f.blocks {
		if b.Kind == dmr.KindEmbeddedLC || b.Kind == dmr.KindShortLC {
			events, _ = dec.DecodeHex(events, b.String()) // the text is our own
		} else {
			events = dec.DecodeBurst(events, dmr.EncodeBurst(b, link), link.Slot)
		}
	}
	if len(events) == 0 {
		return dmr.Event{}, false
	}
	last := events[len(events)-1]
	if _, ok := last.Message.(dmr.CapacityPlusCalls); ok {
		return last, true
	}
	event, parse := events[0], dmr.Parse
	if f.flags&dmrXPT != 0 {
		parse = dmr.ParseXPT
	}
	event.Message = parse(link.Origin, f.blocks[0])
	return event, len(f.blocks) == 1 && slices.Equal(event.Raw(), []string{f.blocks[0].String()})
}
