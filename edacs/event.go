package edacs

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Event is one message with the facts of its reception. Every word received
// stands in exactly one event.
type Event struct {
	Pos       int64        // stream position, in bits, of the frame in which the message starts
	Check     bitbuf.Check // CheckOK, or CheckFailed with a Damaged message
	Corrected int          // bits that were corrected, over all copies
	Inverted  bool         // the signal had the opposite polarity
	Message   Message      // never nil from a Decoder
	Link      Link

	// Frame is the frame at Pos as it was received, turned upright.
	Frame Frame

	words  [2]Word
	length int
}

// Link is how a message is carried. With the message it fixes the words sent.
type Link struct {
	Addressing Addressing `json:"addressing"`
	ESK        Key        `json:"esk"`

	// Split marks a two-word Standard grant that starts in the second slot of a
	// frame and ends in the next frame.
	Split bool `json:"split,omitzero"`

	// Lone marks an Extended call of which only the first word was received. The
	// fields of the second word, such as Source, are zero because they are not known.
	Lone bool `json:"lone,omitzero"`
}

// Blocks returns the corrected words of the message as sent, with any ESK still
// applied. For a Damaged message the word is a guess.
func (e *Event) Blocks() []Word { return e.words[:e.length] }

// Raw returns Blocks as text: seven hex digits each.
func (e *Event) Raw() []string {
	raw := make([]string, e.length)
	for i, w := range e.Blocks() {
		raw[i] = w.String()
	}
	return raw
}

// SetRaw is the inverse of Raw, for an event that was stored as text. After an
// error the event is unchanged.
func (e *Event) SetRaw(raw []string) error {
	var words [2]Word
	if len(raw) > len(words) {
		return fmt.Errorf("edacs: a message has at most %d words, not %d", len(words), len(raw))
	}
	for i, text := range raw {
		if err := words[i].UnmarshalText([]byte(text)); err != nil {
			return err
		}
	}
	e.words, e.length = words, len(raw)
	return nil
}

// String returns the check and the message on one line.
func (e Event) String() string { return fmt.Sprintf("%v %v", e.Check, e.Message) }
