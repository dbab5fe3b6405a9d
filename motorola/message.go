package motorola

import (
	"errors"
	"fmt"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Message is one of the message structs of this package, by value. Use a type
// switch; later releases may add types.
type Message interface {
	// Type returns the name of the message's type, such as "group_grant".
	Type() string
	// String returns the type and the fields on one line.
	String() string
	message()
}

// Unknown is one word, or a first word and its second, with no known layout.
//
//trunkcodec:message unknown
type Unknown struct {
	First  OSW `json:"first"`
	Second OSW `json:"second,omitzero"`
}

// Orphan is one word of a longer message whose other words were lost.
//
//trunkcodec:message orphan
type Orphan struct {
	Word OSW `json:"word"`
}

// First reports whether the word is the first of its message.
func (m Orphan) First() bool { return m.Word.Command.starts(BandOBT) }

// Damaged stands for a frame that failed its check.
//
//trunkcodec:message damaged
type Damaged struct{}

// Parse returns the longest message that starts at words[0], which have no idle
// or site ID between them. It gives an [Orphan] for a word that lacks its partner.
// UnknownBand reads as Band800.
//
// A channel with an ID of 1Fxx is either the [ControlChannel] or a call. Parse
// takes the flag I for the first and G for the second. A [Decoder] does better,
// because it knows which channel is the control channel.
func Parse(b Band, words ...OSW) Message {
	if len(words) == 0 {
		return Damaged{}
	}
	words = words[:Length(b, words...)]
	return parse(b, words, !words[len(words)-1].Group)
}

// Length returns how many of words [Parse] reads.
func Length(b Band, words ...OSW) int {
	for n := min(len(words), maxWords); n > 1; n-- {
		if fits(b, words[:n]...) {
			return n
		}
	}
	return min(len(words), 1)
}

// fits reports whether two or three words are one message.
func fits(b Band, words ...OSW) bool {
	if len(words) == 2 && words[0].Command.starts(b) && words[1].Command.continues() {
		return true // as Unknown, if nothing else
	}
	_, _, ok := layouts[len(words)].Match(pack(b, words, false)) // either reading of 1Fxx takes the same words
	return ok
}

// parse returns the message of exactly these words. control is as for pack.
func parse(b Band, words []OSW, control bool) Message {
	if m, ok := layouts[len(words)].Parse(pack(b, words, control)); ok {
		return m
	}
	switch first := words[0]; {
	case len(words) > 1:
		return Unknown{first, words[1]}
	case first.Command.starts(b), first.Command.continues():
		return Orphan{first}
	default:
		return Unknown{First: first}
	}
}

// Marshal returns the words of m. It is the inverse of [Parse]. With
// UnknownBand it takes whichever band has such a message. The error names a
// field that does not fit, or says what the words would be read as.
func Marshal(b Band, m Message) ([]OSW, error) {
	if m == nil {
		return nil, errors.New("motorola: no message")
	}
	words, err := marshal(b, withStatus(m))
	if err != nil {
		return nil, fmt.Errorf("motorola: %s: %w", m.Type(), err)
	}
	return words, nil
}

func marshal(b Band, m Message) ([]OSW, error) {
	switch m := m.(type) {
	case Orphan:
		return verbatim(m.Word)
	case Unknown:
		if m.Second == (OSW{}) {
			return verbatim(m.First)
		}
		return verbatim(m.First, m.Second)
	}
	// Of a type's forms the longest has every field, so its complaint is the one kept.
	err := layout.ErrNoLayout
	for n := 1; n <= maxWords; n++ {
		bits, formErr := layouts[n].Marshal(m)
		if formErr == nil {
			words := unpack(bits, n)
			if reads(b, words, m) || b == UnknownBand && reads(BandOBT, words, m) {
				return words, nil
			}
			return nil, fmt.Errorf("its words %v would be read as %v", words, Parse(b, words...))
		}
		if !errors.Is(formErr, layout.ErrNoLayout) {
			err = formErr
		}
	}
	return nil, err
}

// reads reports whether a Decoder may read words as m.
func reads(b Band, words []OSW, m Message) bool {
	_, control := m.(ControlChannel)
	return Length(b, words...) == len(words) && parse(b, words, control) == m
}

func verbatim(words ...OSW) ([]OSW, error) {
	for _, w := range words {
		if w.Command > maxCommand {
			return nil, fmt.Errorf("command %d does not fit in %d bits", w.Command, commandBits)
		}
	}
	return words, nil
}

// withStatus makes the status of a group call agree with its flags.
func withStatus(m Message) Message {
	switch m := m.(type) {
	case GroupGrant:
		if !m.Hybrid {
			m.Status = m.Status.with(m.Emergency, m.Encrypted)
			m.Emergency, m.Encrypted = m.Emergency || m.Status.Emergency(), m.Status.Encrypted()
		}
		return m
	case GroupUpdate:
		m.Status = m.Status.with(m.Emergency, m.Encrypted)
		m.Emergency, m.Encrypted = m.Emergency || m.Status.Emergency(), m.Status.Encrypted()
		return m
	}
	return m
}
