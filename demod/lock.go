package demod

import "math"

// lock is what has been learned of one transmitter. Times are sample numbers.
type lock struct {
	index  int64   // a symbol of the output stream
	at     float64 // the time at which that symbol starts
	period float64 // samples a symbol
	clock  clock

	// offset is the carrier's distance from the centre, and swing the outer
	// deviation: for IQ in cycles a symbol, and for audio as sample values.
	offset, swing float64
	taps          [equaliserTaps]complex64
	power         float64 // the recent peak of a slot's energy
	carry         float64 // the share of one symbol's noise that audio returns in the next
	echoes        echoes
	wide          bool    // IQ with too much deviation, which is read through a discriminator
	coherence     float64 // of the carrier's phase, from one symbol to the next
	learned       int64   // the symbol at which the last segment learned from starts

	age   int     // segments learned from
	usual float64 // their running mean fit
	last  float64 // the fit of the latest that was measured

	sightings int      // sync words read
	sighted   [2]int64 // the symbol of the latest, in even and odd slots
	disturbed int64    // the first symbol of the last segment that was weak, or unlike the others
	present   int64    // the symbol after the last segment that held a signal
}

const (
	// memory is the number of segments over which the deviation is averaged.
	// It is steady, and a weak signal needs the averaging.
	memory = 24

	// offsetMemory is shorter, because a carrier drifts as a radio keys up, and
	// audio that passed through a capacitor wanders.
	offsetMemory = 8

	// maxJump is the part of the swing by which the offset can move in a segment: half
	// the way to a boundary between four levels.
	maxJump = 6

	// weakMisfit is the misfit from which the whole of offsetMemory is needed. A
	// cleaner signal is followed faster.
	weakMisfit = 0.13

	// Above coastFit, a settled lock measures one segment in measureEvery. Its equaliser
	// learns from one in spotlessEvery above spotlessFit, where it has nothing to gain,
	// and from one in steadyEvery of a steady weak signal, where it moves slowly anyway.
	measureEvery, spotlessEvery, steadyEvery = 4, 8, 3
	coastFit, spotlessFit                    = 0.95, 0.99

	// maxClockError bounds the sample clock's error. Sound cards stay within a tenth of it.
	maxClockError = 0.005

	// fitSpread is how far the fit of a steady weak signal strays from segment to
	// segment, at about three standard deviations.
	fitSpread = 0.06
)

// moveTo makes index the lock's symbol of reference.
func (l *lock) moveTo(index int64) { l.index, l.at = index, l.timeOf(index) }

func (l *lock) timeOf(index int64) float64 { return l.at + float64(index-l.index)*l.period }

// sight records a sync word that was read at a symbol, in an even or odd slot.
func (l *lock) sight(index int64, parity int) { l.sightings, l.sighted[parity] = l.sightings+1, index }

// lastSighted returns the symbol of the latest sync word in either slot.
func (l *lock) lastSighted() int64 { return max(l.sighted[0], l.sighted[1]) }

// proven reports whether the lock has read enough sync words to be believed.
func (l *lock) proven() bool { return l.sightings >= provenSightings }

// coasts reports whether the lock has so clean a signal that it need not measure this
// segment, as long as every symbol in it is clear.
func (l *lock) coasts() bool {
	return l.usual > coastFit && l.last > l.usual-fitSpread/2 && l.settled() && l.age%measureEvery != 0 && l.echoes.hold == 0
}

// settled reports whether the lock has had time to learn its signal.
func (l *lock) settled() bool { return l.age > offsetMemory }

// trains reports whether the equaliser should learn from a segment with this fit.
func (l *lock) trains(fit float64, isAudio bool) bool {
	switch {
	case !l.settled():
		return true
	case fit > spotlessFit || isAudio && fit > trialFit: // good audio has no echoes
		return l.age%spotlessEvery == 0
	default:
		return l.age%steadyEvery == 0 || fit < l.usual-fitSpread/2 || fit > trialFit
	}
}

// resembles reports whether two locks could be of the same transmitter.
func (l *lock) resembles(other *lock) bool {
	skew := math.Remainder((l.timeOf(other.index)-other.at)/l.period, 1)
	return math.Abs(skew) < maxSkew && math.Abs(l.offset-other.offset) < l.swing/6 && math.Abs(l.swing-other.swing) < l.swing/6
}

// correct applies a reading in full.
func (l *lock) correct(r reading) {
	l.at += clamp(r.late, -0.25, 0.25) * l.period
	l.offset += r.offset
	l.swing += clamp(r.swing, -l.swing/4, l.swing/4)
}

// learn averages a reading of the segment at l.index into the lock.
func (l *lock) learn(r reading, nominal float64) {
	if r.coasted {
		l.age++
		return
	}
	late, slower := l.clock.update(r, float64(l.index-l.learned))
	l.period = clamp(l.period*(1+slower), nominal*(1-maxClockError), nominal*(1+maxClockError))
	l.age, l.learned, l.last = l.age+1, l.index, r.fit
	// A carrier does not jump. A reading that says so is of something else in the channel.
	r.offset = clamp(r.offset, -l.swing/maxJump, l.swing/maxJump)
	n := float64(min(l.age+1, memory))
	l.usual += (r.fit - l.usual) / min(n, offsetMemory)
	l.correct(reading{
		late:   late,
		offset: r.offset / min(n, clamp(offsetMemory*(1-r.fit)/weakMisfit, 1.5, offsetMemory)),
		swing:  r.swing / n,
	})
}

// holds reports whether a segment with this fit has the lock's signal in it, or
// is a gap that would teach it nonsense.
func (l *lock) holds(fit, noiseFit float64) bool {
	return fit > min(noiseFit+fitSpread, max(l.usual-fitSpread, noiseFit))
}
