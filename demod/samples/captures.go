package samples

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

const (
	// maxCaptures is the limit on the captures of a SigMF recording.
	maxCaptures = 100_000
	// captureJitter is how far the time stamps of an unbroken recording may wander.
	captureJitter = 20 * time.Millisecond
	// maxCaptureSpan keeps sums of times far from overflow.
	maxCaptureSpan = 50 * 365 * 24 * time.Hour
	// maxNotices is how many captures are complained of.
	maxNotices = 10
)

// sigmfCapture describes a recording from one sample on.
type sigmfCapture struct {
	Start       float64  `json:"core:sample_start"`
	Index       *float64 `json:"core:global_index"` // Start, had no sample been dropped
	Frequency   float64  `json:"core:frequency"`
	Datetime    string   `json:"core:datetime"`
	HeaderBytes uint32   `json:"core:header_bytes"`
}

// sigmfCaptures is a list in the order of the samples.
type sigmfCaptures []sigmfCapture

// UnmarshalJSON reads one capture at a time, so as to stop at the limit.
func (c *sigmfCaptures) UnmarshalJSON(list []byte) error {
	dec := json.NewDecoder(bytes.NewReader(list))
	if token, err := dec.Token(); err != nil || token != json.Delim('[') && token != nil {
		return errors.New("captures is not a list")
	}
	*c = nil
	for i := 0; dec.More(); i++ {
		var capture sigmfCapture
		switch err := dec.Decode(&capture); {
		case err != nil:
			return fmt.Errorf("capture %d: %w", i, err)
		case i == maxCaptures:
			return fmt.Errorf("there are more captures than the limit of %d", maxCaptures)
		case capture.Start < 0 || capture.Start > 1<<62:
			return fmt.Errorf("capture %d starts at sample %g", i, capture.Start)
		case i > 0 && capture.HeaderBytes != 0:
			return fmt.Errorf("capture %d puts core:header_bytes among the samples, which is not supported", i)
		}
		*c = append(*c, capture)
	}
	slices.SortStableFunc(*c, func(a, b sigmfCapture) int { return cmp.Compare(a.Start, b.Start) })
	return nil
}

// time reads the capture's time, which is UTC even where a recorder leaves out the Z.
func (c sigmfCapture) time() (t time.Time, zoneAssumed bool, err error) {
	text := strings.Replace(c.Datetime, " ", "T", 1)
	if t, err = time.Parse(time.RFC3339Nano, text); err == nil {
		return t, false, nil
	}
	t, err = time.Parse(time.RFC3339Nano, text+"Z")
	return t, true, err
}

// streamBreak gives Info's Frequency and Lost from a sample on.
type streamBreak struct {
	at        int64
	frequency float64
	lost      time.Duration
}

// follow turns captures into breaks, and takes the start from the first that has a time.
func (r *Reader) follow(captures []sigmfCapture) {
	state := streamBreak{frequency: r.info.Frequency}
	var shift float64 // from a stated centre to the caller's
	dated := false
	for i, c := range captures {
		next := state
		next.at = int64(c.Start)
		switch {
		case c.Frequency == 0:
		case i == 0:
			shift = state.frequency - c.Frequency
		default:
			next.frequency = c.Frequency + shift
		}

		var gap time.Duration
		position := r.duration(c.Start) + state.lost
		switch t, zoneAssumed, err := c.time(); {
		case err == nil && dated:
			gap = t.Sub(r.info.Start.Add(position))
		case err == nil:
			r.info.Start, r.info.StartFrom, r.info.ZoneAssumed = t.Add(-position), FromHeader, zoneAssumed
			dated = true
		case c.Datetime != "":
			r.notice("the time of capture %d, %.40q, cannot be read", i, c.Datetime)
		case i > 0 && c.Index != nil && captures[i-1].Index != nil:
			gap = r.duration(*c.Index - *captures[i-1].Index - (c.Start - captures[i-1].Start))
		}
		switch {
		case gap > maxCaptureSpan-state.lost:
			r.notice("capture %d is dated more than 50 years after the first, so its time is not used", i)
		case gap > captureJitter:
			next.lost += gap
		case gap < -time.Second: // less may be a time in whole seconds
			r.notice("capture %d is dated %v before the end of the one above; its times run on from there", i, gap.Abs().Round(time.Second))
		}

		if next.frequency != state.frequency || next.lost != state.lost {
			r.breaks = append(r.breaks, next)
		}
		state = next
	}
}

// duration returns the length of count samples, or just over maxCaptureSpan if it is more.
func (r *Reader) duration(count float64) time.Duration {
	const limit = float64(maxCaptureSpan + time.Second)
	return time.Duration(max(-limit, min(limit, count/r.info.Rate*float64(time.Second))))
}

func (r *Reader) notice(format string, args ...any) {
	if len(r.notices) < maxNotices {
		r.notices = append(r.notices, fmt.Sprintf(format, args...))
	}
}
