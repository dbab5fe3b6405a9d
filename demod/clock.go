package demod

// The standard deviations that the clock's filter assumes. Timing is in symbols,
// and rate in symbols a symbol.
const (
	startTiming = 0.05
	startRate   = 250e-6 // a cheap crystal at each end

	// Each segment's worth of time lets the timing and the rate wander this much.
	// The timing moves with the balance of simulcast transmitters.
	timingWander = 0.004
	rateWander   = 1e-6

	// A reading of a clean signal errs by readingError, because of its data, and one
	// of a signal as weak as the noise by noisyError.
	readingError = 0.015
	noisyError   = 0.12

	// Where there is an echo, a reading moves with the balance of the rays, by
	// roughError. The clock then follows their centre over some six segments.
	roughError, roughWander = 0.25, 0.045

	// A reading further out than this many standard deviations counts for less.
	outlier = 4
)

// clock is a Kalman filter for the timing of symbols and their rate. It holds
// only their covariance; the lock holds the estimates.
type clock struct{ timing, cross, rate float64 }

func newClock() clock { return clock{timing: startTiming * startTiming, rate: startRate * startRate} }

// update takes a reading of how late the symbols are, since symbols after the
// last, which is negative when looking back. It returns the corrections to the
// timing and to the length of a symbol.
func (c *clock) update(r reading, since float64) (timing, rate float64) {
	late, fit := r.late, r.fit
	segments := max(since, -since) / segmentSymbols
	c.timing += 2*since*c.cross + since*since*c.rate + segments*timingWander*timingWander
	c.cross += since * c.rate
	c.rate += segments * rateWander * rateWander

	spread := readingError*readingError + noisyError*noisyError*(1-fit)
	if r.rough {
		spread = roughError * roughError
		c.timing += roughWander * roughWander
	}
	total := c.timing + spread
	surprise := late*late/(outlier*outlier) - total
	total += max(surprise, 0)
	timingGain, rateGain := c.timing/total, c.cross/total
	*c = clock{c.timing * (1 - timingGain), c.cross * (1 - timingGain), c.rate - rateGain*c.cross}
	if surprise > 0 { // if the next reading agrees, it is the clock that is wrong
		c.timing, c.rate = c.timing+surprise, max(c.rate, startRate*startRate)
	}
	late = clamp(late, -maxSkew, maxSkew)
	return timingGain * late, rateGain * late
}
