// Package motorolatest has gopter generators and go-cmp options for testing code
// that uses package motorola. Every event that it makes can be encoded, and a
// whole message decodes to itself when the Decoder is told the event's Band.
package motorolatest

import (
	"math/rand"
	"slices"
	"sync"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/motorola"
)

const (
	commandBits = 10
	idBits      = 16
	wordBits    = commandBits + 1 + idBits
)

// Event generates a motorola.Event that holds a whole message of any type, in
// any of its forms and either band. It shrinks.
func Event() gopter.Gen {
	whole := slices.DeleteFunc(motorola.Messages(), func(m motorola.Message) bool {
		return m == motorola.Damaged{} || m == motorola.Orphan{}
	})
	return kit.Gen(func(rng *rand.Rand) motorola.Event { return draw(rng, whole[rng.Intn(len(whole))]) }, valid)
}

// EventOf is Event for messages of the same type as m, which may be any that
// motorola.Messages lists.
func EventOf(m motorola.Message) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) motorola.Event { return draw(rng, m) }, valid)
}

// Sent is a go-cmp option that compares events by what was sent, their Message
// and Link, and not by how it was received.
func Sent() cmp.Option {
	type sent struct {
		Message motorola.Message
		Link    motorola.Link
	}
	return cmp.Transformer("Sent", func(e motorola.Event) sent { return sent{e.Message, e.Link} })
}

// Heard returns the events that a Decoder gives when sent is transmitted, with
// their check, words and position. The Decoder is told each event's Band.
func Heard(sent []motorola.Event) ([]motorola.Event, error) {
	var heard []motorola.Event
	var dec motorola.Decoder
	for len(sent) > 0 {
		n := 1
		for n < len(sent) && sent[n].Link == sent[0].Link {
			n++
		}
		bits, err := kit.Send(new(motorola.Encoder), sent[:n])
		if err != nil {
			return nil, err
		}
		dec.Band = sent[0].Link.Band
		heard, sent = append(heard, kit.Receive(&dec, bits.Soft(nil))...), sent[n:]
	}
	return heard, nil
}

// seeds holds, for each type, an event in each of its forms. They are found by
// parsing words that between them have every command and every code in an ID.
var seeds = sync.OnceValue(func() map[string][]motorola.Event {
	const inbound, outbound = 0x001, 0x200 // under OBT; at 800 MHz both are outbound
	commands := []motorola.Command{inbound, outbound, 0x2F8, 0x350, 0x360, 0x3A0, 0x3BF, 0x3C0}
	for c := motorola.Command(0x300); c <= 0x340; c++ {
		commands = append(commands, c)
	}
	ids := []uint16{0x0110, 0x1F00, 0x2021, 0x261C, 0x2800 + outbound, 0x2C00, 0x4000, 0x6000, 0x8000, 0xE000}
	all := combine(commands, ids)
	firsts := combine([]motorola.Command{inbound, 0x304, 0x308, 0x309, 0x321}, []uint16{0, 1})
	middles := combine([]motorola.Command{0x30B, 0x320}, []uint16{0x2800 + outbound})
	lasts := combine([]motorola.Command{outbound, 0x30B}, ids)

	type form struct {
		name     string
		band     motorola.Band
		commands [3]motorola.Command
		flags    [3]bool
	}
	seen := map[form]bool{}
	seeds := map[string][]motorola.Event{"damaged": {{Message: motorola.Damaged{}}}}
	try := func(words ...motorola.OSW) {
		for _, band := range []motorola.Band{motorola.Band800, motorola.BandOBT} {
			if motorola.Length(band, words...) != len(words) {
				continue
			}
			m := motorola.Parse(band, words...)
			f := form{name: m.Type(), band: band}
			for i, w := range words {
				f.commands[i], f.flags[i] = w.Command, w.Group
			}
			if !seen[f] {
				seen[f] = true
				seeds[f.name] = append(seeds[f.name], motorola.Event{Message: m, Link: motorola.Link{Band: band}})
			}
		}
	}
	for _, w := range all {
		try(w)
	}
	for _, first := range firsts {
		for _, second := range all {
			try(first, second)
		}
		for _, middle := range middles {
			for _, last := range lasts {
				try(first, middle, last)
			}
		}
	}
	return seeds
})

func combine(commands []motorola.Command, ids []uint16) (words []motorola.OSW) {
	for _, c := range commands {
		for _, id := range ids {
			words = append(words, motorola.OSW{Command: c, ID: id}, motorola.OSW{Command: c, Group: true, ID: id})
		}
	}
	return words
}

func draw(rng *rand.Rand, like motorola.Message) motorola.Event {
	forms := seeds()[like.Type()]
	e := forms[rng.Intn(len(forms))]
	words, err := motorola.Marshal(e.Link.Band, e.Message)
	if err != nil { // Damaged has no words to vary
		return e
	}
	var bits bitbuf.Buffer
	for _, w := range words {
		bits.AppendUint(uint64(w.Command)<<(1+idBits)|uint64(w.ID), wordBits)
		if w.Group {
			bits.SetUint(bits.Len()-1-idBits, 1, 1)
		}
	}
	kit.Vary(rng, bits, func() bool {
		for i := range words {
			v := bits.Uint(i*wordBits, wordBits)
			words[i] = motorola.OSW{Command: motorola.Command(v >> (1 + idBits)), Group: v>>idBits&1 == 1, ID: uint16(v)}
		}
		m := motorola.Parse(e.Link.Band, words...)
		same := m.Type() == like.Type() && motorola.Length(e.Link.Band, words...) == len(words)
		if same {
			e.Message = m
		}
		return same
	})
	return e
}

// valid reports whether e can be encoded, and would be read as itself.
func valid(e motorola.Event) bool {
	if e.Message == (motorola.Damaged{}) {
		return true
	}
	words, err := motorola.Marshal(e.Link.Band, e.Message)
	return err == nil && e.Link.Band != motorola.UnknownBand && motorola.Parse(e.Link.Band, words...) == e.Message
}
