package edacs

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

// Unknown is a message that has no known layout, or that came before the
// addressing could be told. Only Extended Addressing uses Second.
//
//trunkcodec:message unknown
type Unknown struct {
	First  Word `json:"first"`
	Second Word `json:"second,omitzero"`
}

// Orphan is one word of a two-word message whose other word was lost.
//
//trunkcodec:message orphan
type Orphan struct {
	Word Word `json:"word"`
}

// Damaged stands for a word that failed its check.
//
//trunkcodec:message damaged
type Damaged struct{}

// Length returns how many words the message that starts with first takes up: 1
// or 2. An Extended message always fills both slots of its frame.
func Length(a Addressing, first Word) int {
	if a == Extended || needsSecond(a, first) {
		return 2
	}
	return 1
}

// needsSecond reports whether the message has fields in a second word.
func needsSecond(a Addressing, first Word) bool {
	_, end, _ := a.layouts().Match(pack(first, 0))
	return end > wordBits
}

// Parse returns the message that starts at words[0], from which ESK has been
// removed. It reads at most [Length] words, and gives an [Orphan] if fields
// lie in a word that is missing.
func Parse(a Addressing, words ...Word) Message {
	if len(words) == 0 {
		return Damaged{}
	}
	first, second := words[0]&wordMask, Word(0)
	switch {
	case len(words) > 1 && Length(a, first) == 2:
		second = words[1] & wordMask
	case len(words) == 1 && needsSecond(a, first):
		return Orphan{first}
	case a == Extended:
		second = first
	}
	if m, ok := a.layouts().Parse(pack(first, second)); ok {
		return m
	}
	return Unknown{first, second}
}

// Marshal returns the words of m, without ESK. It is the inverse of [Parse].
// The error names a field that does not fit, or that this addressing lacks.
func Marshal(a Addressing, m Message) ([]Word, error) {
	if m == nil {
		return nil, errors.New("edacs: no message")
	}
	if patch, ok := m.(Patch); ok && a == Extended && patch.Options == 0 {
		patch.Options = usualPatchOptions
		m = patch
	}
	words, err := marshal(a, m)
	if err != nil {
		return nil, fmt.Errorf("edacs: %s with %v addressing: %w", m.Type(), a, err)
	}
	return words, nil
}

func marshal(a Addressing, m Message) ([]Word, error) {
	var first, second Word
	length := 1
	switch m := m.(type) {
	case Orphan:
		first = m.Word
	case Unknown:
		first, second = m.First, m.Second
		length = Length(a, first)
	default:
		b, err := a.layouts().Marshal(m)
		if err != nil {
			return nil, err
		}
		first, second = Word(b.Uint(0, wordBits)), Word(b.Uint(wordBits, wordBits))
		length = Length(a, first)
	}
	switch {
	case first|second > wordMask:
		return nil, fmt.Errorf("a word does not fit in %d bits", wordBits)
	case length == 1 && second != 0:
		return nil, errors.New("it has one word, but bits are given for a second")
	}
	return []Word{first, second}[:length], nil
}

func pack(first, second Word) layout.Bits {
	return layout.Bits{uint64(first)<<(64-wordBits) | uint64(second)<<(64-2*wordBits)}
}
