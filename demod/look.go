package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/internal/dsp"
)

const (
	// Below emptyStrength the channel holds only noise, and is not searched: the
	// weakest signal that can be decoded has five times that, and noise has it one
	// time in twelve. Above distinctStrength the centre of the spectrum is worth tuning to.
	emptyStrength, distinctStrength = 2.5, 5

	// maxUnrest is that of an FM signal about 10 dB over all else in the channel.
	maxUnrest = 0.2

	// nearTuning is the mistuning, in cycles a symbol, at which the narrow filter loses little.
	nearTuning = 0.1

	// A strong signal with more than wideShare of its power beyond the narrow filter
	// has too much deviation.
	wideShare = 0.15

	// One with less than idleShare beyond half the deviation, or beyond idleWidth
	// cycles a symbol, is not this waveform: sync words alone put twice that there.
	// That rules out the pauses and quiet speech of an analogue channel.
	idleShare, idleWidth = 0.03, 0.2

	// maxLooks is the most ways in which one tile is searched.
	maxLooks = 2
)

// look is a way to search a tile.
type look struct {
	offset float64 // the tuning, in cycles a symbol
	wide   bool    // the signal is steady, and has too much deviation
	steady bool    // the signal is strong FM, and has no echo to speak of
	hiss   bool    // the audio may well be noise alone
}

// looks appends to dst the ways in which a tile with survey s is worth searching.
func (v *view) looks(dst []look, s *survey, isAudio bool, tuned float64) []look {
	if isAudio {
		hiss := v.isHiss(s)
		if hiss && isWhite(s, v.surveyor.bandBins) {
			return dst
		}
		return append(dst, look{hiss: hiss})
	}
	if s.second > 0 && s.unrest() < maxUnrest {
		width := v.dial.bandWidth
		centre := s.centroid(v.overdriven() / width)
		switch offset := (centre - s.middle()) * width; {
		case math.Abs(offset) > maxOffset/v.baud+nearTuning: // a neighbour
		case s.beyond(centre, max(v.swing/2, idleWidth)/width) < idleShare:
			return dst
		default:
			return append(dst, look{offset: offset, wide: s.beyond(centre, v.cutoff/width) > wideShare, steady: true})
		}
	}
	// The centre of the spectrum finds a carrier that is far off. A neighbour can
	// pull that aside, so the last known place is tried too.
	switch centre, strength := v.dial.read(s, v.surveyor.bandBins); {
	case strength < emptyStrength:
		return dst
	case strength < distinctStrength:
		return append(dst, look{offset: tuned})
	case math.Abs(centre-tuned) < nearTuning:
		return append(dst, look{offset: centre})
	default:
		return append(dst, look{offset: centre}, look{offset: tuned})
	}
}

// isHiss reports whether audio is like the noise of a discriminator that hears no
// signal. Most symbols fill the spectrum up to half the baud rate and no further, and a
// burst too short to show that quietens the noise. Weak linear modulation does neither.
func (v *view) isHiss(s *survey) bool {
	const maxTilt, maxWaver = 2.5, 0.06 // about the most that noise has from a filter 8 kHz wide
	density := func(from, to float64) float64 {
		return s.sum(s.middle()+from/v.dial.bandWidth, s.middle()+to/v.dial.bandWidth) / (to - from)
	}
	return density(0.1, 0.4) <= maxTilt*density(0.7, 1) && s.unrest() < maxWaver
}

// isWhite reports whether audio is silent, or has the same power in every band.
func isWhite(s *survey, bandBins int) bool {
	// Audio's spectrum is its own mirror image, and the first band holds any DC.
	power := s.power[len(s.power)/2+1:]
	var sum, squares float64
	for _, p := range power {
		sum, squares = sum+float64(p), squares+float64(p)*float64(p)
	}
	const limit = 1.5 // white noise gives 1 ± 0.25
	return (ratio(squares*float64(len(power))/max(sum, 1e-30), sum)-1)*float64(s.blocks*bandBins) < limit
}

// dial finds the middle of the spectrum within a reach of the centre. It bends that
// range into a circle, on which white noise has no middle.
type dial struct {
	bandWidth, reach float64 // in cycles a symbol
	weight, cos, sin []float32
}

func newDial(bands int, bandWidth, reach float64) dial {
	d := dial{bandWidth: bandWidth, reach: reach}
	d.weight, d.cos, d.sin = make([]float32, bands), make([]float32, bands), make([]float32, bands)
	for i := range bands {
		middle := (float64(i-bands/2) + 0.5) * bandWidth
		weight := clamp((reach-math.Abs(middle))/bandWidth+0.5, 0, 1)
		sin, cos := math.Sincos(math.Pi * middle / reach)
		d.weight[i], d.cos[i], d.sin[i] = float32(weight), float32(weight*cos), float32(weight*sin)
	}
	return d
}

// read returns the middle, and how far it stands out: 1 on average for white noise.
func (d *dial) read(s *survey, bandBins int) (offset, strength float64) {
	turn := complex(float64(dsp.Dot(s.power, d.cos)), float64(dsp.Dot(s.power, d.sin)))
	power := float64(dsp.Dot(s.power, d.weight))
	bins := 2 * d.reach / d.bandWidth * float64(bandBins*s.blocks)
	return 2 * d.reach * angle(turn), ratio(norm(turn)*bins/max(power, 1e-30), power)
}
