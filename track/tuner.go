package track

import "math"

// Errors of frequency, as fractions.
const (
	worstTuner  = 150e-6 // a cheap dongle's; a greater difference means a wrong band plan
	usualTuner  = 4e-6
	transmitter = 1e-6
)

// tuner is what has been learned of the receiver's own tuning.
type tuner struct {
	shift      float64 // from a position to the true frequency
	calibrated bool
	reference  *channel // the control channel that gave shift; nil if a call did
}

// Calibration returns the true frequency of the centre in Hz, and the tuner's error:
// how far above their true frequencies signals appear, or 0 if Centre is not given.
// It has them once a channel of known frequency has been heard, such as a control
// channel that announces its own. Until then it returns Centre, 0 and false.
func (s *System) Calibration() (centre, tunerError float64, ok bool) {
	if s.Centre != 0 && s.tuner.shift != 0 {
		tunerError = -s.tuner.shift
	}
	return s.Centre + s.tuner.shift, tunerError, s.tuner.calibrated
}

// Frequency returns the frequency in Hz of the channel at an offset, put on the usual
// steps of its band, or 0 if the centre is not known.
func (s *System) Frequency(offset float64) int64 { return s.frequency(s.position(offset)) }

func (s *System) frequency(p position) int64 {
	hz := float64(p) + s.tuner.shift
	switch {
	case !(hz > 0 && hz < math.MaxInt64/2):
		return 0
	case s.tuner.calibrated:
		return snap(hz, max(hz*transmitter, 400))
	case s.Centre != 0:
		return snap(hz, hz*usualTuner)
	}
	return 0
}

// snap returns the channel that a measured frequency most likely is.
func snap(hz, tolerance float64) int64 {
	const (
		finestStep = 625   // divides all the others
		onlyCoarse = 700e6 // above this, every plan is in steps of 6.25 kHz
	)
	nearest := func(step float64) float64 { return step * math.Round(hz/step) }
	if hz < onlyCoarse && hz == nearest(finestStep) { // it was given, not measured
		return int64(hz)
	}
	for _, step := range [...]float64{6250, 2500, 3125} {
		if math.Abs(hz-nearest(step)) <= tolerance {
			return int64(nearest(step))
		}
	}
	return int64(nearest(100))
}

// shift returns the step from ch's position to the frequency that it says it has.
func (ch *channel) shift() (shift float64, known bool) {
	if ch == nil || !ch.isControl() {
		return 0, false
	}
	frequency := ch.tracker.tune(ch.role.place).Frequency
	return float64(frequency) - float64(ch.position), frequency != 0
}

// calibrate learns the tuning from ch, if it knows its frequency. It keeps to one
// control channel while that is on the air, as no two agree exactly.
func (s *System) calibrate(ch *channel) {
	if r := s.tuner.reference; r != nil && r != ch && s.now < after(r.last, s.Template.timeout()) {
		return
	}
	if shift, known := ch.shift(); known && s.plausible(shift) {
		s.tuner = tuner{shift: shift, calibrated: true, reference: ch}
	}
}

// plausible reports whether the tuner could be so far from the Centre given.
func (s *System) plausible(shift float64) bool {
	return s.Centre == 0 || math.Abs(shift) <= s.Centre*worstTuner
}

// locate returns where to find a channel that announcer has named.
func (s *System) locate(announcer *channel, p place) (at position, located bool) {
	frequency := float64(announcer.tune(p).Frequency)
	if shift, known := announcer.trunk.control().shift(); known && frequency != 0 {
		return position(frequency - shift), true
	}
	if at, named := announcer.trunk.ballot(p).winner(); named {
		return at, true
	}
	return position(frequency - s.tuner.shift), frequency != 0 && (s.tuner.calibrated || s.Centre != 0)
}
