package activitylog

import (
	"time"

	"github.com/trunkcodec/trunkcodec/afs"
	"github.com/trunkcodec/trunkcodec/internal/event"
	"github.com/trunkcodec/trunkcodec/motorola"
)

// Event is a receiver.Event, or a pointer to the Event of a codec, such as *p25.Event.
type Event interface {
	// Raw returns the blocks that the event came from, as text.
	Raw() []string
}

// Logger turns the events of one channel into entries. The zero value is ready to use.
//
// No EDACS call says that it is patched, so a Logger remembers each patch for
// 30 s of the stream after it was last announced: 2,048 of them at most.
type Logger struct {
	Start time.Time         // of the stream
	AFS   afs.Split         // how an EDACS talkgroup is written
	Fleet motorola.FleetMap // which Motorola calls are Type I, and so have no status

	edacs edacsMemory
}

// Add appends the entries for e, which came from a codec's Decoder at the
// given time into the stream. A message of two words gives First OSW and then
// its kind. One that the format has no kind for gives nothing, as does a nil e.
func (l *Logger) Add(dst []Entry, at time.Duration, e Event) []Entry {
	t, e := l.Start.Add(at), event.Unwrap(e)
	for _, s := range sections[EDACS:] {
		dst = s.log(l, dst, t, e)
	}
	return dst
}
