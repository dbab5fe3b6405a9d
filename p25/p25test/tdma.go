package p25test

import (
	"math"
	"math/rand"
	"slices"
	"sync"

	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/p25"
)

const dataBurstOctets = 39

// TDMAEvent generates a Phase 2 p25.Event that holds a message of any type, in any
// of its layouts. A p25.TDMADecoder gives it back, among the empty PDUs with which
// the encoder surrounds it. It shrinks.
func TDMAEvent() gopter.Gen {
	all := slices.DeleteFunc(p25.Messages(), func(m p25.Message) bool { return len(tdmaForms(m)) == 0 })
	return kit.Gen(func(rng *rand.Rand) p25.Event { return drawTDMA(rng, pick(rng, all...)) }, valid)
}

// TDMATraffic is Traffic for a Phase 2 channel whose first slot is a control channel.
// The second is idle, and scrambled. A zero p25.TDMADecoder gives the same events back.
func TDMATraffic(n int) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) []p25.Event { return tdmaTraffic(rng, n) }, survives)
}

// TDMACall is TDMATraffic for a traffic channel with a call on each slot: two PTTs,
// at least n voice bursts, hang time and two END_PTTs.
func TDMACall(n int) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) []p25.Event { return tdmaCall(rng, n) }, survives)
}

// tdmaLayouts holds, for each type, an event for each layout that it has in Phase 2.
var tdmaLayouts = sync.OnceValue(func() map[string]func() []p25.Event {
	layouts := map[string]func() []p25.Event{}
	for _, like := range p25.Messages() {
		layouts[like.Type()] = sync.OnceValue(func() (events []p25.Event) {
			for _, m := range seeds(like) {
				events = append(events, layoutsOf(m)...)
			}
			return events
		})
	}
	return layouts
})

func tdmaForms(like p25.Message) []p25.Event { return tdmaLayouts()[like.Type()]() }

func layoutsOf(m p25.Message) (events []p25.Event) {
	for form := p25.Form4V; form <= p25.FormData; form++ {
		if _, err := p25.Marshal(form, m); err == nil {
			events = append(events, p25.Event{Message: m, Link: p25.Link{Form: form}})
		}
	}
	for opcode := range math.MaxUint8 + 1 {
		pdu, err := p25.MarshalPDU([]p25.Event{{Message: m, Link: p25.Link{Form: p25.FormFACCH, Opcode: uint8(opcode)}}})
		if err != nil && opcode == 0 {
			break
		}
		if e := p25.ParsePDU(nil, p25.FormFACCH, pdu)[0]; e.Message.Type() == m.Type() && err == nil && int(e.Link.Opcode) == opcode {
			events = append(events, p25.Event{Message: e.Message, Link: e.Link})
		}
	}
	return events
}

func drawTDMA(rng *rand.Rand, like p25.Message) p25.Event {
	e := pick(rng, tdmaForms(like)...)
	link := &e.Link
	switch m := e.Message.(type) {
	case p25.Voice4:
		e.Message = p25.Voice4{AMBE: [...]p25.AMBE{ambe(rng), ambe(rng), ambe(rng), ambe(rng)}}
	case p25.Voice2:
		e.Message = p25.Voice2{AMBE: [...]p25.AMBE{ambe(rng), ambe(rng)}}
	case p25.DataBurst:
		e.Message = p25.DataBurst{Data: p25.NewPayload(randomBytes(rng, dataBurstOctets))}
	case p25.EncryptionSync:
		e.Message = vary(rng, e).Message
	default:
		link.Form = pick(rng, p25.FormFACCH, p25.FormSACCH, p25.FormLCCH)
		link.Offset = uint8(rng.Intn(8))
		if _, null := m.(p25.Null); !null {
			e.Message = varyMAC(rng, e)
		}
	}
	seed := randomSeed(rng)
	link.Slot, link.Scrambled = pick[uint8](rng, 1, 2), link.Form != p25.FormLCCH && rng.Intn(4) > 0
	link.WACN, link.System, link.NAC = seed.WACN, seed.System, seed.NAC

	// A decoder fills in the rest of the Link.
	heard := asSent(mustHear([]p25.Event{e}))
	e = heard[slices.IndexFunc(heard, func(h p25.Event) bool { return h.Message.Type() == like.Type() })]
	e.Link.More, e.Link.Reassembled = false, false
	return e
}

// varyMAC randomises the message of e, which keeps its type and layout.
func varyMAC(rng *rand.Rand, e p25.Event) p25.Message {
	pdu, _ := p25.MarshalPDU([]p25.Event{e})
	kit.Vary(rng, bitbuf.FromBytes(pdu[1:]), func() bool {
		other := p25.Event{Message: p25.Parse(e.Link.Form, pdu), Link: e.Link}
		if other.Message.Type() != e.Message.Type() {
			return false
		}
		_, err := p25.MarshalPDU([]p25.Event{other})
		if err == nil {
			e = other
		}
		return err == nil
	})
	return e.Message
}

func randomSeed(rng *rand.Rand) p25.Seed {
	return p25.Seed{WACN: p25.WACN(1 + rng.Intn(0xFFFFE)), System: p25.System(1 + rng.Intn(0xFFE)), NAC: p25.NAC(rng.Intn(nacs))}
}

var golay = fec.NewCyclic(24, 12, 3, 0xC75)

// ambe returns a random frame that starts with a Golay word, by which a decoder
// knows that it is rightly descrambled.
func ambe(rng *rand.Rand) p25.AMBE {
	frame := p25.AMBE(randomBytes(rng, len(p25.AMBE{})))
	word := golay.Encode(rng.Uint64())
	for i := range 24 {
		bitbuf.FromBytes(frame[:]).SetUint(4*(i%18)+i/18, 1, word>>(23-i))
	}
	return frame
}

func mustHear(sent []p25.Event) []p25.Event {
	heard, err := Heard(sent)
	if err != nil {
		panic("p25test: a generator made what cannot be sent: " + err.Error())
	}
	return heard
}

// asSent returns only what an encoder reads of events.
func asSent(events []p25.Event) []p25.Event {
	for i, e := range events {
		events[i] = p25.Event{Message: e.Message, Link: e.Link}
	}
	return events
}

func scrambled(seed p25.Seed, slot uint8) p25.Link {
	return p25.Link{Slot: slot, Scrambled: true, WACN: seed.WACN, System: seed.System, NAC: seed.NAC}
}

func tdmaTraffic(rng *rand.Rand, n int) []p25.Event {
	phase1 := traffic(rng, n)
	seed := p25.Seed{NAC: phase1[0].Link.NAC}
	for i, e := range phase1 {
		if m, ok := e.Message.(p25.NetworkStatus); ok {
			seed.WACN, seed.System, m.NAC = m.WACN, m.System, seed.NAC
			phase1[i].Message = m
		}
	}
	idle := p25.Event{Message: p25.Null{}, Link: scrambled(seed, 2)}
	idle.Link.Form = p25.FormFACCH
	events := []p25.Event{idle}
	for _, e := range phase1 {
		events = append(events, p25.Event{Message: e.Message, Link: p25.Link{Form: p25.FormLCCH, NAC: seed.NAC, More: e.Link.More}})
	}
	return asSent(mustHear(events))
}

func tdmaCall(rng *rand.Rand, n int) []p25.Event {
	seed := randomSeed(rng)
	var talkers [2]p25.GroupVoice
	var queues [2][]p25.Event
	for i := range queues {
		talkers[i].Group, talkers[i].Source, talkers[i].Options = parties(rng)
		queues[i] = transmission(rng, talkers[i], scrambled(seed, uint8(i+1)), n)
	}
	var events []p25.Event
	for burst := 0; len(queues[0]) > 0; burst++ {
		if burst%6 == 5 { // the SACCHs, whose slots are swapped
			for _, i := range [...]int{1, 0} {
				e := p25.Event{Message: talkers[i], Link: scrambled(seed, uint8(i+1))}
				e.Link.Form, e.Link.PDU, e.Link.Offset = p25.FormSACCH, events[len(events)-1].Link.PDU, 7
				if e.Link.PDU != p25.PDUEndPTT {
					events = append(events, e)
				}
			}
			continue
		}
		for i := range queues {
			events, queues[i] = append(events, queues[i][0]), queues[i][1:]
		}
	}
	return asSent(mustHear(events))
}

// transmission returns the bursts of one slot's call, but for its SACCHs.
func transmission(rng *rand.Rand, talker p25.GroupVoice, link p25.Link, n int) (events []p25.Event) {
	send := func(m p25.Message, form p25.Form, pdu p25.PDUType, offset uint8) {
		link.Form, link.PDU, link.Offset = form, pdu, offset
		events = append(events, p25.Event{Message: m, Link: link})
	}
	header := p25.VoiceHeader{Group: talker.Group, Source: talker.Source, Algorithm: p25.AlgorithmClear}
	if talker.Encrypted {
		header.Algorithm, header.Key, header.MI = p25.AlgorithmAES256, uint16(1+rng.Intn(0xFFFF)), p25.MI(randomBytes(rng, len(p25.MI{})))
	}
	send(header, p25.FormFACCH, p25.PDUPTT, 1)
	send(header, p25.FormFACCH, p25.PDUPTT, 0)
	for sent := 0; sent < max(n, 1); sent += 5 {
		for range 4 {
			send(p25.Voice4{AMBE: [...]p25.AMBE{ambe(rng), ambe(rng), ambe(rng), ambe(rng)}}, p25.Form4V, p25.PDUAuto, 0)
		}
		send(p25.Voice2{AMBE: [...]p25.AMBE{ambe(rng), ambe(rng)}}, p25.Form2V, p25.PDUAuto, 0)
	}
	send(talker, p25.FormFACCH, p25.PDUHangtime, 7)
	link.Scrambled = false
	for range 2 {
		send(p25.CallTermination{Source: 0xFFFFFF, Group: talker.Group, NAC: link.NAC}, p25.FormFACCH, p25.PDUEndPTT, 7)
	}
	return events
}
