package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Times in seconds.
const (
	// recheckAfter is how long a steady lock goes without a look for its sync word.
	// A lock can be steady and wrong, for instance with every level read one too high.
	recheckAfter = 0.5

	// fadeTime is how long a lock outlives its signal.
	fadeTime = 1.0

	// syncTime is how long it outlives its sync word: longer than any packet.
	syncTime = 4.0
)

const (
	// provenSightings is the number of sync words after which a lock is believed.
	provenSightings = 3

	// clearFit is a fit at which errors are too rare for another pass to matter.
	clearFit = 0.97

	// maxPasses bounds the reads of a segment in a channel that is changing.
	maxPasses = 3
)

// step decides one segment, and looks for a better lock if there is any doubt.
// It returns how many symbols before the segment should stay open to change.
func (d *Demodulator) step() (open int64) {
	segment := int64(d.segment)
	d.expire()
	d.merge()
	l := d.slots[d.parity]
	steady := l != nil && d.decide(l)
	d.next, d.parity = d.next+segment, 1-d.parity
	if steady {
		return 0
	}
	d.seek(l)
	// One sync word in a signal that fits poorly may be chance.
	l = d.latest()
	if l == nil || l.sightings == 1 && l.usual < clearFit {
		// The end of the last signal is not kept waiting for the next.
		return max(2*segment, min(d.symbols(lookBack), d.next-d.believed-2*segment))
	}
	return 2 * segment
}

// decide outputs the next segment as l reads it, and reports whether l is beyond doubt.
func (d *Demodulator) decide(l *lock) (steady bool) {
	segment, index, usual := int64(d.segment), d.slotOf(l), l.usual
	fit := d.follow(l, index)
	d.out.write(index, d.soft, fit)
	d.out.mark(index, l.at, d.nominal)
	if l.proven() && fit > usual-fitSpread {
		d.believed = index + segment
	}
	if math.Abs(fit-usual) >= fitSpread || !d.strong(fit) {
		l.disturbed = index
	}
	if fit > usual-fitSpread {
		d.glance(l)
	}
	// What follows a disturbance may be another transmission, until a sync word says not.
	return l.proven() && l.lastSighted() >= l.disturbed+segment && d.next-l.lastSighted() < d.symbols(recheckAfter)
}

// strong reports whether a fit is well clear of what noise gives.
func (d *Demodulator) strong(fit float64) bool { return fit > d.detector.noiseFit()+2*fitSpread }

func (d *Demodulator) symbols(seconds float64) int64 { return int64(seconds * d.wave.Baud) }

// slotOf returns where l's own slot starts, next to d.next.
func (d *Demodulator) slotOf(l *lock) int64 { return d.next + int64(d.offGrid(l, d.next)) }

// offGrid returns how many symbols after index the nearest of l's slots starts.
func (d *Demodulator) offGrid(l *lock, index int64) float64 {
	return math.Remainder(float64(l.index-index), float64(d.segment))
}

// expire drops locks whose signal has gone. Where two radios took turns and one
// has stopped, the other gets both slots.
func (d *Demodulator) expire() {
	for i, l := range d.slots {
		if l == nil {
			continue
		}
		other, since := d.slots[1-i], d.next-l.lastSighted()
		if d.next-l.present > d.symbols(fadeTime) || since > d.symbols(syncTime) ||
			since > d.symbols(fadeTime) && (other != l || !l.proven()) {
			if other == l {
				other = nil
			}
			d.slots = [2]*lock{other, other}
		}
	}
}

// merge gives this slot to the other slot's lock if that reads it as well as its
// own, as when a repeater takes over from a radio. Two locks on one unbroken
// signal would leave holes where their slots do not meet.
func (d *Demodulator) merge() {
	own, other := d.slots[d.parity], d.slots[1-d.parity]
	if own == other {
		return
	}
	fit := d.fitOf(other, d.slotOf(other), d.segment)
	if d.strong(fit) && fit > d.fitOf(own, d.slotOf(own), d.segment)-fitSpread/4 {
		d.slots[d.parity] = other
	}
}

// fitOf returns how well l reads n symbols from index into d.soft, and leaves l as it is.
func (d *Demodulator) fitOf(l *lock, index int64, n int) float64 {
	d.spare = *l
	d.spare.moveTo(index)
	return d.read(&d.spare, n).fit
}

// follow decides the segment at index into d.soft, and returns its fit. The lock
// learns from it if it holds a signal.
func (d *Demodulator) follow(l *lock, index int64) float64 {
	l.moveTo(index)
	r := d.read(l, d.segment)
	if l.holds(r.fit, d.detector.noiseFit()) {
		trains := !r.coasted && l.trains(r.fit, d.isAudio || l.wide)
		for pass := 1; trains && d.detector.train(l) && r.fit < clearFit && pass < maxPasses; pass++ {
			r = d.read(l, d.segment)
		}
		d.detector.finish(l)
		l.learn(r, d.nominal)
		l.present = max(l.present, index+int64(d.segment))
	}
	return r.fit
}

// read decides n symbols from l's own into d.soft. A detector takes the top level
// to be above the carrier, so its bits are turned over where the waveform's is below.
func (d *Demodulator) read(l *lock, n int) reading {
	d.soft = resized(d.soft, n*d.out.bits)
	r := d.detector.read(l, d.soft)
	switch {
	case d.wave.Deviation > 0:
	case d.wave.Levels == 2:
		bitbuf.Invert(d.soft)
	default:
		bitbuf.InvertDibits(d.soft)
	}
	return r
}
