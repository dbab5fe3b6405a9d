// Package edacstest has gopter generators and go-cmp options for testing code
// that uses package edacs. Every event that it makes can be encoded, and a whole
// message decodes to itself when the Decoder is told the event's Link.
package edacstest

import (
	"math/rand"
	"reflect"
	"sync"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/kit"
)

const wordBits = 28

// Event generates an edacs.Event that holds a whole message of any type, with
// any addressing and key. It shrinks.
func Event() gopter.Gen {
	var whole []edacs.Message
	for _, m := range edacs.Messages() {
		if m != (edacs.Damaged{}) && m != (edacs.Orphan{}) {
			whole = append(whole, m)
		}
	}
	return kit.Gen(func(rng *rand.Rand) edacs.Event { return draw(rng, whole[rng.Intn(len(whole))]) }, valid)
}

// EventOf is Event for messages of the same type as m, which may be any that
// edacs.Messages lists.
func EventOf(m edacs.Message) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) edacs.Event { return draw(rng, m) }, valid)
}

// Sent is a go-cmp option that compares events by what was sent, their Message
// and Link, and not by how it was received.
func Sent() cmp.Option {
	type sent struct {
		Message edacs.Message
		Link    edacs.Link
	}
	return cmp.Transformer("Sent", func(e edacs.Event) sent { return sent{e.Message, e.Link} })
}

// Heard returns the events that a Decoder gives when sent is transmitted, with
// their check, words and position. The Decoder is told each event's Link. A word
// that is left alone in its frame is sent in both slots, and so is heard twice.
func Heard(sent []edacs.Event) ([]edacs.Event, error) {
	var heard []edacs.Event
	dec := edacs.Decoder{FixESK: true}
	for len(sent) > 0 {
		link, n := sent[0].Link, 1
		for n < len(sent) && sent[n].Link.Addressing == link.Addressing && sent[n].Link.ESK == link.ESK {
			n++
		}
		bits, err := kit.Send(new(edacs.Encoder), sent[:n])
		if err != nil {
			return nil, err
		}
		dec.Addressing, dec.ESK = link.Addressing, link.ESK
		heard, sent = append(heard, kit.Receive(&dec, bits.Soft(nil))...), sent[n:]
	}
	return heard, nil
}

// seeds holds, for each type, the first and the last type code that gives it
// under each addressing. Those are all its forms: analog and digital, for example.
var seeds = sync.OnceValue(func() map[string][]edacs.Event {
	const codeBits = 14 // no type code reaches further into a word
	seeds := map[string][]edacs.Event{"damaged": {{Message: edacs.Damaged{}}}}
	for _, a := range []edacs.Addressing{edacs.Standard, edacs.Extended} {
		for code := range edacs.Word(1 << codeBits) {
			w := code << (wordBits - codeBits)
			for _, m := range []edacs.Message{edacs.Parse(a, w), edacs.Parse(a, w, w)} {
				forms := seeds[m.Type()]
				if n := len(forms); n >= 2 && forms[n-2].Link.Addressing == a {
					forms = forms[:n-1]
				}
				seeds[m.Type()] = append(forms, edacs.Event{Message: m, Link: edacs.Link{Addressing: a}})
			}
		}
	}
	return seeds
})

func draw(rng *rand.Rand, like edacs.Message) edacs.Event {
	forms := seeds()[like.Type()]
	e := forms[rng.Intn(len(forms))]
	e.Link.ESK = [...]edacs.Key{0, edacs.UsualKey, edacs.Key(rng.Intn(256))}[rng.Intn(3)]
	words, err := edacs.Marshal(e.Link.Addressing, e.Message)
	if err != nil { // Damaged has no words to vary
		return e
	}
	var bits bitbuf.Buffer
	for _, w := range words {
		bits.AppendUint(uint64(w), wordBits)
	}
	kit.Vary(rng, bits, func() bool {
		for i := range words {
			words[i] = edacs.Word(bits.Uint(i*wordBits, wordBits))
		}
		next := edacs.Event{Message: edacs.Parse(e.Link.Addressing, words...), Link: e.Link}
		same := reflect.TypeOf(next.Message) == reflect.TypeOf(like) && valid(next)
		if same {
			e = next
		}
		return same
	})
	return e
}

// valid reports whether e can be encoded, and would be read as itself.
func valid(e edacs.Event) bool {
	if e.Message == (edacs.Damaged{}) {
		return true
	}
	if _, err := new(edacs.Encoder).Encode(nil, e); err != nil || e.Link.Addressing == edacs.UnknownAddressing {
		return false
	}
	words, _ := edacs.Marshal(e.Link.Addressing, e.Message)
	return edacs.Parse(e.Link.Addressing, words...) == e.Message
}
