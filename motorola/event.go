package motorola

import (
	"fmt"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// maxWords is the length of the longest message.
const maxWords = 3

// Event is one message with the facts of its reception. Every word received
// stands in exactly one event. An idle or site ID that was sent inside another
// message comes after it.
type Event struct {
	Pos       int64        // stream position, in bits, of the frame in which the message starts
	Check     bitbuf.Check // CheckOK, or CheckFailed with a Damaged message
	Corrected int          // bits that were corrected, sync words included
	Inverted  bool         // the signal had the opposite polarity
	Message   Message      // never nil from a Decoder
	Link      Link

	words  [maxWords]OSW
	length int
}

// Link is how a message is carried. With the message it fixes the words sent.
type Link struct {
	// Band is unknown until the traffic has shown it. The messages delivered
	// before then read the same in either.
	Band Band `json:"band"`
}

// Blocks returns the corrected words of the message. For a Damaged message the
// word is a guess.
func (e *Event) Blocks() []OSW { return e.words[:e.length] }

// Raw returns Blocks as text, such as "308 G 01A7".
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
	var words [maxWords]OSW
	if len(raw) > maxWords {
		return fmt.Errorf("motorola: a message has at most %d words, not %d", maxWords, len(raw))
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
