package p25test

import (
	"reflect"

	"github.com/trunkcodec/trunkcodec/p25"
)

// seeds returns one message of like's type for each of its layouts in a form.
func seeds(like p25.Message) []p25.Message {
	switch like.(type) {
	case p25.Acknowledge:
		return []p25.Message{p25.Acknowledge{}, p25.Acknowledge{Extended: true}}
	case p25.HarrisPatch:
		return []p25.Message{p25.HarrisPatch{}, p25.HarrisPatch{Individual: true}}
	case p25.RoamingUpdate:
		return []p25.Message{p25.RoamingUpdate{}, p25.RoamingUpdate{ExtraBlocks: 1}, p25.RoamingUpdate{ExtraBlocks: 2}}
	case p25.UnitVoice:
		return []p25.Message{p25.UnitVoice{}, p25.UnitVoice{Extension: true}}
	case p25.StatusUpdate:
		return []p25.Message{p25.StatusUpdate{}, p25.StatusUpdate{Extension: true}}
	case p25.MessageUpdate:
		return []p25.Message{p25.MessageUpdate{}, p25.MessageUpdate{Extension: true}}
	case p25.ExtendedFunction:
		return []p25.Message{p25.ExtendedFunction{}, p25.ExtendedFunction{Extension: true}}
	case p25.RFSSStatus:
		return []p25.Message{p25.RFSSStatus{}, p25.RFSSStatus{Explicit: true}}
	case p25.NetworkStatus:
		return []p25.Message{p25.NetworkStatus{}, p25.NetworkStatus{Explicit: true}}
	case p25.AdjacentSite:
		return []p25.Message{p25.AdjacentSite{}, p25.AdjacentSite{Explicit: true}}
	case p25.MotorolaBroadcast:
		return []p25.Message{p25.MotorolaBroadcast{Opcode: 0x05}, p25.MotorolaBroadcast{Opcode: 0x0F}}
	case p25.HarrisBroadcast:
		return []p25.Message{p25.HarrisBroadcast{Opcode: 0x01}, p25.HarrisBroadcast{Opcode: 0x0F}}
	case p25.HarrisAlias:
		return []p25.Message{p25.HarrisAlias{}, p25.HarrisAlias{Repeat: true}}
	case p25.HarrisPositionHalf:
		return []p25.Message{p25.HarrisPositionHalf{}, p25.HarrisPositionHalf{Even: true}}
	case p25.GroupPage:
		return []p25.Message{p25.GroupPage{Count: 1}, p25.GroupPage{Count: 4}}
	case p25.UnitPage:
		return []p25.Message{p25.UnitPage{Count: 1}, p25.UnitPage{Count: 4}}
	case p25.DataBurst:
		return []p25.Message{p25.DataBurst{Data: p25.NewPayload(make([]byte, dataBurstOctets))}}
	case p25.Unknown: // opcode 1 is reserved in every form of Phase 1, and 7 in Phase 2
		return []p25.Message{
			p25.Unknown{Data: p25.NewPayload([]byte{1, 9: 0})},
			p25.Unknown{Data: p25.NewPayload([]byte{1, 8: 0})},
			p25.Unknown{Data: p25.NewPayload([]byte{0x37, 0xFD, 6: 0x81, 1, 17: 0})},
			p25.Unknown{Data: p25.NewPayload([]byte{0x37, 0xFD, 6: 0x83, 1, 41: 0})},
			p25.Unknown{Data: p25.NewPayload([]byte{7})},
		}
	}
	return []p25.Message{reflect.Zero(reflect.TypeOf(like)).Interface().(p25.Message)}
}

// forms returns an event for each way in which a site sends like's type in Phase 1.
func forms(like p25.Message) []p25.Event { return formsWithin(like, p25.FormTSBK, p25.FormTDU) }

func formsWithin(like p25.Message, first, last p25.Form) (events []p25.Event) {
	for _, m := range seeds(like) {
		for form := first; form <= last; form++ {
			if blocks, err := p25.Marshal(form, m); err == nil {
				events = append(events, p25.Event{Message: p25.Parse(form, blocks), Link: p25.Link{Form: form}})
			}
		}
	}
	return events
}
