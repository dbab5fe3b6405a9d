package receiver

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// A reading is how well a codec reads a line of text, from the worst up.
type reading uint8

const (
	refused    reading = iota // the line has no form that the codec takes
	damaged                   // a check failed, or the line gave nothing yet
	unknown                   // it has no check, and no known layout
	unchecked                 // it has no check, and is a known message
	partlyGood                // one block passed its check and another failed, perhaps by chance
	good
)

func readingOf(events []Event, err error) reading {
	passed := slices.ContainsFunc(events, isGood)
	failed := slices.ContainsFunc(events, func(e Event) bool { return e.Check == bitbuf.CheckFailed })
	switch {
	case err != nil:
		return refused
	case passed && failed:
		return partlyGood
	case passed:
		return good
	case failed || len(events) == 0:
		return damaged
	case events[0].Message.Type() == "unknown":
		return unknown
	}
	return unchecked
}

// DecodeHex appends the events that one line of text completes to dst. The line
// may have any form that the DecodeHex of a codec takes. Some lengths suit several
// protocols. A check that passes decides; failing that, the protocol in use; and
// failing that, the best reading, of which see [Decoder.Alternatives].
func (d *Decoder) DecodeHex(dst []Event, line string) ([]Event, error) {
	dst = d.resume(dst)
	var own []Event
	var ownErr error
	mine, current := refused, d.arbiter.current
	if current != nil {
		own, ownErr = d.readerOf(current).decodeHex(nil, line)
		mine = readingOf(own, ownErr)
	}
	if mine >= partlyGood {
		d.proven = true
		return d.arbiter.pass(dst, own), nil
	}

	rivals, best, errs := d.tryOthers(line)
	switch {
	case mine == refused && best == refused && current != nil:
		return dst, ownErr
	case mine == refused && best == refused:
		return dst, fmt.Errorf("no protocol reads this line:\n%w", errors.Join(errs...))
	case !d.outweighs(best, mine, rivals):
		return d.arbiter.pass(dst, own), nil
	case best == damaged && len(rivals) > 1: // each holds the line until it proves itself
		for _, r := range rivals {
			fresh, _ := r.decodeHex(nil, line) // the trial took it
			dst = d.arbiter.pass(dst, fresh)
		}
		return dst, nil
	}

	taker := rivals[0]
	d.proven = best >= partlyGood
	if i := slices.IndexFunc(rivals, func(r *airReader) bool { return r.air.protocol == DMR }); i >= 0 && !d.proven {
		taker = rivals[i] // its link control is the unchecked word most often pasted
	}
	for _, r := range rivals {
		if !d.proven && r.air.protocol != taker.air.protocol && !slices.Contains(d.alternatives, r.air.protocol) {
			d.alternatives = append(d.alternatives, r.air.protocol)
		}
	}
	fresh, err := taker.decodeHex(nil, line)
	return d.arbiter.pass(d.arbiter.believe(dst, taker.air, 0), fresh), err
}

// tryOthers reads a line on its own in each air interface but the one in use, and
// returns those that read it best.
func (d *Decoder) tryOthers(line string) (rivals []*airReader, best reading, errs []error) {
	for i := range d.readers {
		r := &d.readers[i]
		if r.air == d.arbiter.current {
			continue
		}
		if r.trial == nil {
			r.trial = r.air.newCodec(d.config, func(int64) time.Duration { return 0 })
		}
		r.trial.reset(0)
		events, err := r.trial.decodeHex(nil, line)
		switch got := readingOf(r.trial.flush(events), err); {
		case got == refused:
			errs = append(errs, err)
		case got > best:
			rivals, best = append(rivals[:0], r), got
		case got == best:
			rivals = append(rivals, r)
		}
	}
	return rivals, best, errs
}

// outweighs reports whether the rivals' reading of a line beats that of the air
// interface in use. A damaged line of a proven protocol is not another's unchecked
// one, and DMR voice is not lost because a part of it passes a check by chance.
func (d *Decoder) outweighs(theirs, mine reading, rivals []*airReader) bool {
	switch {
	case theirs <= mine:
		return false
	case theirs == partlyGood:
		return mine <= damaged
	}
	return theirs == good || mine == refused || !d.proven || rivals[0].air.protocol == d.arbiter.current.protocol
}

// Alternatives returns the protocols that could as well have read some lines of
// hex that have no check. To rule them out, name the protocol in the Config.
func (d *Decoder) Alternatives() []Protocol { return slices.Clone(d.alternatives) }
