package dmr

import (
	"fmt"
	"slices"
)

// A Capacity Plus list has four sections: group calls on LSN 1 to 8 and on 9 to
// 16, then other calls likewise. Each is a bitmap and an ID for each bit set. The
// last two come after a flag byte, and are absent unless it says otherwise.
const (
	listSections   = 4
	sectionLSNs    = 8
	sectionPresent = 0x80

	// maxListBytes is a list with every LSN in every section, in whole segments.
	maxListBytes = 8 * len(Segment{})
)

// parseCalls reads the joined segments of a list.
func parseCalls(rest LSN, data []byte) (list CapacityPlusCalls, ok bool) {
	list.Rest = rest
	next := func() (x byte) { // empty sections at the end may be left off
		if len(data) > 0 {
			x, data = data[0], data[1:]
		}
		return x
	}
	for section := range listSections {
		idBytes := 1 + section/2
		if idBytes == 2 && next()&sectionPresent == 0 {
			continue
		}
		bitmap := next()
		for i := range sectionLSNs {
			if bitmap<<i&0x80 == 0 {
				continue
			}
			if len(data) < idBytes {
				return list, false
			}
			call := CapacityPlusCall{LSN: LSN(section%2*sectionLSNs + i + 1)}
			if idBytes == 1 {
				call.Group = Group(next())
			} else {
				call.Target = Unit(next())<<8 | Unit(next())
			}
			list.Calls = append(list.Calls, call)
		}
	}
	return list, true
}

// blocks returns the status blocks of the list, as sent on slot.
func (c CapacityPlusCalls) blocks(slot Slot) ([]Block, error) {
	var sections [listSections][sectionLSNs][]byte
	for _, call := range c.Calls {
		if call.LSN < 1 || call.LSN > 2*sectionLSNs || call.Group > 0xFF || call.Target > 0xFFFF || call.Group != 0 && call.Target != 0 {
			return nil, fmt.Errorf("call %+v needs an LSN of 1 to 16, and a group of 8 bits or a target of 16", call)
		}
		section, id := (call.LSN-1)/sectionLSNs, []byte{byte(call.Group)}
		if call.Target != 0 {
			section, id = section+2, []byte{byte(call.Target >> 8), byte(call.Target)}
		}
		place := &sections[section][(call.LSN-1)%sectionLSNs]
		if *place != nil {
			return nil, fmt.Errorf("LSN %d is listed twice", call.LSN)
		}
		*place = id
	}
	var data []byte
	for section, ids := range sections {
		var bitmap byte
		for i, id := range ids {
			if id != nil {
				bitmap |= 0x80 >> i
			}
		}
		if section >= 2 && bitmap != 0 {
			data = append(data, sectionPresent)
		}
		data = append(append(data, bitmap), slices.Concat(ids[:]...)...)
	}
	var parts []Message
	for len(data) > 0 {
		status := CapacityPlusStatus{Rest: c.Rest, Slot: slot, First: parts == nil}
		data = data[copy(status.Data[:], data):]
		status.Last = len(data) == 0
		parts = append(parts, status)
	}
	return marshalAll(NoKind, parts)
}
