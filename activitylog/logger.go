package activitylog

import (
	"time"

	"github.com/trunkcodec/trunkcodec/afs"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
)

// Event is a pointer to the Event of a codec: *edacs.Event, *motorola.Event,
// *p25.Event or *dmr.Event.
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
// its kind, and one that the format has no kind for gives nothing.
func (l *Logger) Add(dst []Entry, at time.Duration, e Event) []Entry {
	t := l.Start.Add(at)
	switch e := e.(type) {
	case *edacs.Event:
		return l.appendEDACS(dst, t, e)
	case *motorola.Event:
		return l.appendMotorola(dst, t, e)
	case *p25.Event:
		return appendP25(dst, t, e)
	case *dmr.Event:
		return appendDMR(dst, t, e)
	default:
		return dst
	}
}
