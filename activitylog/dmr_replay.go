package activitylog

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
)

// dmrField is the data field of a DMR entry: "slot,colour,origin,kind,ras,block".
type dmrField struct {
	slot   dmr.Slot
	colour dmr.ColourCode
	origin dmr.Origin
	block  dmr.Block
	whole  bool // otherwise only the block's kind is given
}

func (f dmrField) String() string {
	text := fmt.Sprintf("%d,%d,%d,%d,%d", f.slot, f.colour, f.origin, f.block.Kind, count(f.block.Restricted))
	if f.whole {
		text += "," + f.block.String()
	}
	return text
}

func parseDMRData(text string) (f dmrField, err error) {
	const numbers = 5
	parts := strings.SplitN(text, ",", numbers+1)
	n, ok := parseNumbers(parts[:min(numbers, len(parts))], 10, 2, 4, 2, 4, 1)
	if !ok || n[0] > 2 || dmr.Origin(n[2]) > dmr.Direct {
		return f, fmt.Errorf("data field %.40q is not a DMR slot, colour code, origin, kind, RAS flag and block", text)
	}
	f = dmrField{dmr.Slot(n[0]), dmr.ColourCode(n[1]), dmr.Origin(n[2]), dmr.Block{Kind: dmr.Kind(n[3]), Restricted: n[4] == 1}, len(parts) > numbers}
	if !f.whole {
		return f, nil
	}
	// A spreadsheet drops the leading zeros of a block that looks like a number.
	digits := len(f.block.String())
	bits, err := bitbuf.ParseHex(strings.Repeat("0", max(0, digits-len(parts[numbers]))) + parts[numbers])
	if err != nil || bits.Len() != 4*digits {
		return f, fmt.Errorf("%.60q is not the %d hex digits of a DMR %v block", parts[numbers], digits, f.block.Kind)
	}
	copy(f.block.Data[:], bits.Bytes(nil))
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
	link := dmr.Link{Slot: f.slot, ColourCode: f.colour, Origin: f.origin, Kind: f.block.Kind}
	if e.Kind == receiveError.Kind {
		return appendRecords(dst, at, dmr.Event{Check: bitbuf.CheckFailed, Message: dmr.Damaged{}, Link: link}), nil
	}
	if !f.whole || !f.block.Check().Good() {
		return dst, fmt.Errorf("data field %q has no block that passes its check", e.Data)
	}

	var dec dmr.Decoder
	var events []dmr.Event
	if link.Kind == dmr.KindEmbeddedLC || link.Kind == dmr.KindShortLC {
		events, _ = dec.DecodeHex(nil, f.block.String()) // the text is our own
	} else {
		events = dec.DecodeBurst(nil, dmr.EncodeBurst(f.block, link), link.Slot)
	}
	events = dec.Flush(events)
	if len(events) == 0 || !slices.Equal(events[0].Raw(), []string{f.block.String()}) {
		return dst, fmt.Errorf("data field %q cannot be decoded", e.Data)
	}
	// A Decoder that has heard nothing else cannot know these.
	event := events[0]
	link.RAS = event.Link.RAS
	event.Link, event.Check, event.Message = link, f.block.Check(), dmr.Parse(link.Origin, f.block)
	return appendRecords(dst, at, event), nil
}
