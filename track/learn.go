package track

import (
	"cmp"
	"slices"
	"time"
)

const (
	// A carrier answers a grant if it comes on within this window. It may come first,
	// as the grant waits its turn on the control channel.
	carrierBefore = 300 * time.Millisecond
	carrierAfter  = 800 * time.Millisecond

	// On a busy band some carrier answers most grants by chance. One names a channel
	// when it has answered three quarters of its grants, and this many more than any other.
	minLead = 3

	// Counts are halved at this total, so that a site that is changed is learned anew.
	maxVotes = 32

	maxCandidates = 32  // of one channel
	maxBallots    = 256 // of one site
	maxTrials     = 1024
)

// A ballot holds the evidence of where one of a site's channels is.
type ballot struct {
	place      place
	trials     int // grants that a carrier could have answered
	calls      int // calls whose voice was found
	candidates []candidate
}

type candidate struct {
	position       position
	answers, calls int
}

// A trial waits for a carrier to answer a grant.
type trial struct {
	announcer *channel
	place     place
	closes    time.Duration
}

// carrier returns p without its slot.
func (p place) carrier() place { return place{number: p.number, frequency: p.frequency} }

// ballot returns the ballot for p, or nil.
func (t *trunk) ballot(p place) *ballot {
	if i := slices.IndexFunc(t.ballots, func(b *ballot) bool { return b.place == p.carrier() }); i >= 0 {
		return t.ballots[i]
	}
	return nil
}

// openBallot returns the ballot for p, a new one if need be, ready for one more vote.
func (t *trunk) openBallot(p place) *ballot {
	b := t.ballot(p)
	if b == nil {
		b = &ballot{place: p.carrier()}
	}
	// The ballots stay in order of use, so that the stalest is the one to go.
	t.ballots = append(without(t.ballots, b), b)
	t.ballots = slices.Delete(t.ballots, 0, max(len(t.ballots)-maxBallots, 0))

	if b.trials+b.calls >= maxVotes {
		b.trials, b.calls = b.trials/2, b.calls/2
		for i := range b.candidates {
			b.candidates[i].answers /= 2
			b.candidates[i].calls /= 2
		}
	}
	return b
}

// candidate returns the candidate at p. A new one may replace the weakest.
func (b *ballot) candidate(p position) *candidate {
	if i := slices.IndexFunc(b.candidates, func(c candidate) bool { return c.position.near(p) }); i >= 0 {
		return &b.candidates[i]
	}
	if len(b.candidates) == maxCandidates {
		b.candidates = without(b.candidates, slices.MinFunc(b.candidates, func(x, y candidate) int {
			return cmp.Or(cmp.Compare(x.calls, y.calls), cmp.Compare(x.answers, y.answers))
		}))
	}
	b.candidates = append(b.candidates, candidate{position: p})
	return &b.candidates[len(b.candidates)-1]
}

// winner returns where the channel is, if the evidence is enough. Where any voice was
// found it takes most of the calls, and otherwise a carrier. b may be nil.
func (b *ballot) winner() (at position, named bool) {
	if b == nil {
		return 0, false
	}
	var first, second int
	for _, c := range b.candidates {
		switch {
		case 2*c.calls > b.calls:
			return c.position, true
		case c.answers > first:
			at, first, second = c.position, c.answers, first
		default:
			second = max(second, c.answers)
		}
	}
	return at, b.calls == 0 && 4*first >= 3*b.trials && first-second >= minLead
}

// found counts a channel that was decoded at a position, and showed itself to be p.
func (t *trunk) found(p place, at position) {
	b := t.openBallot(p)
	c := b.candidate(at)
	c.position = at // a decoded channel is measured better than a carrier
	c.calls++
	b.calls++
}

// learnFromVoice takes a pairing as evidence of where the granted channel is, and
// reports whether it could be.
func (s *System) learnFromVoice(p pairing) bool {
	frequency := p.announcer.tune(p.place).Frequency
	shift := float64(frequency) - float64(p.carrier.position)
	if _, anchored := p.announcer.trunk.control().shift(); frequency != 0 && (anchored || s.tuner.reference != nil || !s.plausible(shift)) {
		return false
	}
	p.announcer.trunk.found(p.place, p.carrier.position)
	if frequency != 0 && s.onItsChannel(p) {
		s.tuner = tuner{shift: shift, calibrated: true}
	}
	return true
}

// openTrial watches for the carrier of a new call, unless the site's plan says where it is.
func (s *System) openTrial(announcer *channel, p place) {
	planned := announcer.tune(p).Frequency != 0 && s.tuner.calibrated
	if !planned && len(s.trials) < maxTrials {
		s.trials = append(s.trials, trial{announcer, p, after(s.now, carrierAfter)})
	}
}

// closeTrials counts the carriers that have answered the grants now due.
func (s *System) closeTrials() {
	for len(s.trials) > 0 && s.trials[0].closes <= s.now {
		t := s.trials[0]
		s.trials = slices.Delete(s.trials, 0, 1)
		if len(s.carriers.known) == 0 { // nobody reports them
			continue
		}
		b := t.announcer.trunk.openBallot(t.place)
		b.trials++
		for _, c := range s.carriers.known {
			if c.since >= t.closes-carrierAfter-carrierBefore && !s.explained(c.position, t) {
				b.candidate(c.position).answers++
			}
		}
		s.retune()
	}
}

// explained reports whether the carrier at p is known to be on for something other
// than the trial's call: a control channel, or a call on another channel.
func (s *System) explained(p position, t trial) bool {
	if ch := s.channelAt(p); ch != nil && ch.isControl() {
		return true
	}
	return s.find(func(j *joined) bool {
		if !j.Granted {
			return j.voice.position.near(p)
		}
		at, located := s.locate(j.announcer, j.place)
		return located && at.near(p) && (j.announcer.trunk != t.announcer.trunk || j.place.carrier() != t.place.carrier())
	}) != nil
}

// learned returns the frequencies that listening has found for ch's site.
func (s *System) learned(ch *channel) ChannelMap {
	var found ChannelMap
	for _, b := range ch.trunk.ballots {
		at, named := b.winner()
		if frequency := s.frequency(at); named && frequency != 0 && ch.tune(b.place).Frequency == 0 {
			if found == nil {
				found = ChannelMap{}
			}
			found[b.place.number] = frequency
		}
	}
	return found
}
