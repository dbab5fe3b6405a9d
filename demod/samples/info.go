package samples

import (
	"fmt"
	"time"
)

// Info describes a signal. Frequency and Lost belong to the samples of the
// latest read; the rest stays the same.
type Info struct {
	Rate      float64   // samples a second
	IQ        bool      // complex baseband; otherwise discriminator audio
	Frequency float64   // centre in Hz, or 0 if unknown
	Start     time.Time // time of the first sample, or zero if unknown
	Samples   int64     // length, or 0 if unknown; a stream's header may be wrong about it

	// Lost is the total time missing from the stream so far: sample n was
	// taken at Start + n/Rate + Lost. It never shrinks.
	Lost time.Duration

	// Where Rate, Frequency and Start came from. A rate that is [FromDefault] is a guess.
	RateFrom, FrequencyFrom, StartFrom Origin
	// ZoneAssumed is set if the input gave Start without a time zone. The one
	// taken is Start.Location().
	ZoneAssumed bool
}

// Origin says where a fact about a signal came from. It is zero for a fact that is unknown.
type Origin uint8

// The origins.
const (
	FromDefault Origin = iota + 1 // nothing gave it, so the usual value was taken
	FromOptions                   // the caller
	FromHeader                    // the file's header, or its SigMF metadata
	FromName                      // the file's name
	FromClock                     // the computer's clock, for a live stream
)

var originNames = [...]string{"unknown", "default", "options", "header", "file name", "clock"}

// String returns a word or two, such as "header" or "file name".
func (o Origin) String() string {
	if int(o) >= len(originNames) {
		return fmt.Sprintf("Origin(%d)", uint8(o))
	}
	return originNames[o]
}

// fill takes the rate, centre and start that i lacks from other, whose origin is from.
func (i *Info) fill(other Info, from Origin) {
	if i.Rate == 0 && other.Rate != 0 {
		i.Rate, i.RateFrom = other.Rate, from
	}
	if i.Frequency == 0 && other.Frequency != 0 {
		i.Frequency, i.FrequencyFrom = other.Frequency, from
	}
	if i.Start.IsZero() && !other.Start.IsZero() {
		i.Start, i.StartFrom, i.ZoneAssumed = other.Start, from, other.ZoneAssumed
	}
}
