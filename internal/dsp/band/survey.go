package band

import (
	"cmp"
	"math"
	"slices"
)

// Distances from a carrier, in Hz.
const (
	// coreHz bounds the part of a signal that is weighed. It takes in both humps
	// of a wide-shift FSK signal, but little of a neighbour 7.5 kHz away.
	coreHz = 5000

	// Every data signal has power from shoulderFromHz to shoulderToHz. A steady
	// carrier or a spur has none.
	shoulderFromHz, shoulderToHz = 1000, 2600

	// The gap between a signal and its neighbour is sought in this range.
	gapFromHz, gapToHz = 3500, 11000

	// passHz is the half width that a channel gets when it has no neighbour:
	// enough for 9600 baud on a 25 kHz channel.
	passHz = 8000

	// crowdedHz is the most that it gets on a side where a neighbour's skirt fills
	// the gap: just enough for a 12.5 kHz channel.
	crowdedHz = 4200

	// adjacentHz is where a weak channel can lie on a strong one's skirt, with no gap between.
	adjacentHz = 12500

	// reachHz is how far away a signal's sidebands can drown a channel.
	reachHz = 16000

	// skirtHz is how far the side lobes of a signal can pass for carriers.
	skirtHz = 30000
)

// Differences of level, in dB.
const (
	// minContrast is how far a carrier stands above the gaps on both sides. A
	// signal too weak to decode reaches it, and noise hardly ever does.
	minContrast = 2

	// Such a channel shows as a ledge: its shoulders differ by less than ledgeTilt,
	// where a bare skirt is steeper, and beyond it the level falls by ledgeDrop.
	ledgeTilt, ledgeDrop = 5, 6

	// skirtDepth is how far below a signal its side lobes are taken to lie.
	skirtDepth = 45

	// A neighbour is filtered out if it rises neighbourRise above the gap and
	// comes within neighbourMargin of the channel's own peak. A signal's own
	// sidebands do not.
	neighbourRise, neighbourMargin = 6, 3

	// clearGap is how far below a channel's peak a gap must lie to count as empty.
	clearGap = 10

	// intruderRise is how far above a channel a neighbour must be for its sidebands to matter.
	intruderRise = 12

	// gapRipple is the unevenness of a gap that holds only noise.
	gapRipple = 2

	// dynamicRange is the depth below the strongest cell at which the rounding
	// of a noiseless signal begins to show.
	dynamicRange = 100
)

// A Carrier is a signal that looks like a modulated channel.
type Carrier struct {
	Offset float64 // Hz from the centre
	Level  float32 // dB, on an arbitrary scale
}

// A Survey is the spectrum of a stretch of the stream, of some 50 ms or more.
//
// It works in decibels, where a weak signal keeps its shape beside a strong
// one, and looks for centres of symmetry, which a hump or a skirt is not.
type Survey struct {
	cellHz float64
	pad    int       // cells repeated from the other end, as the spectrum is a circle
	level  []float32 // from the lowest frequency to the highest
	score  []float32
	weight []float32 // of each distance in the core

	shoulderFrom, shoulderTo, gapFrom, gapTo int // in cells
}

// NewSurvey returns an empty Survey of the band that s splits.
func (s *Splitter) NewSurvey() *Survey {
	v := &Survey{cellHz: s.binHz * cellBins}
	v.shoulderFrom, v.shoulderTo = v.cells(shoulderFromHz), v.cells(shoulderToHz)
	v.gapFrom, v.gapTo = v.cells(gapFromHz), v.cells(gapToHz)
	v.pad = v.gapTo + 2
	v.level = make([]float32, s.Cells()+2*v.pad)
	v.score = make([]float32, len(v.level))
	var sum float32
	for d := 0.0; d < coreHz; d += v.cellHz {
		w := float32(1 - d/coreHz)
		if d == 0 {
			w /= 2 // It stands for one cell, and the others for two.
		}
		v.weight, sum = append(v.weight, w), sum+w
	}
	for d := range v.weight {
		v.weight[d] /= sum
	}
	return v
}

func (v *Survey) cells(hz float64) int { return int(math.Round(hz / v.cellHz)) }

// origin returns where 0 Hz lies among the cells: in the first bin of its cell.
func (v *Survey) origin() float64 { return float64(len(v.level)/2) - 0.5 + 0.5/cellBins }

// decibels is within 0.3 dB, plus a constant: a float's bits are nearly its logarithm.
func decibels(power float32) float32 {
	const perOctave, mantissaBits = 3.0103, 23
	return float32(int32(math.Float32bits(power))) * (perOctave / (1 << mantissaBits))
}

// Measure sets v from the power spectra of consecutive blocks, laid end to end.
func (v *Survey) Measure(powers []float32) {
	n := len(v.level) - 2*v.pad
	sum := v.score[:n]
	clear(sum)
	for power := range slices.Chunk(powers, n) {
		for i, p := range power {
			sum[i] += p
		}
	}
	// A DC spike spreads over a cell on each side.
	sum[0], sum[n-1] = sum[1], sum[n-2]

	floor := decibels(slices.Max(sum)) - dynamicRange
	for i := range v.level {
		v.level[i] = max(floor, decibels(sum[(i-v.pad+n/2)&(n-1)]))
	}
}

// lesser is min for levels, which are never negative or NaN. Their bits are in
// the same order, and compare faster.
func lesser(a, b float32) float32 {
	return math.Float32frombits(min(math.Float32bits(a), math.Float32bits(b)))
}

// smoothed returns the level around cell i.
func (v *Survey) smoothed(i int) float32 {
	return (v.level[i-1] + v.level[i] + v.level[i+1]) * (1.0 / 3)
}

// Carriers returns the carriers, in the memory of dst.
func (v *Survey) Carriers(dst []Carrier) []Carrier {
	from, to := v.pad, len(v.level)-v.pad
	scores := v.score[from-1 : to+1]
	clear(scores)
	for d, w := range v.weight {
		below, above := v.level[from-1-d:][:len(scores)], v.level[from-1+d:][:len(scores)]
		for i := range scores {
			scores[i] += w * lesser(below[i], above[i])
		}
	}
	dst = dst[:0]
	for i := from; i < to; i++ {
		left, score, right := v.score[i-1], v.score[i], v.score[i+1]
		if score <= left || score < right || !v.standsOut(i) {
			continue
		}
		// The score falls away in straight lines, which meet at the centre.
		centre := float64(i) + float64((right-left)/(score-min(left, right))/2)
		dst = append(dst, Carrier{Offset: (centre - v.origin()) * v.cellHz, Level: score})
	}
	slices.SortStableFunc(dst, func(a, b Carrier) int { return cmp.Compare(b.Level, a.Level) })

	kept := dst[:0]
	for _, c := range dst {
		if !slices.ContainsFunc(kept, c.partOf) {
			kept = append(kept, c)
		}
	}
	for _, c := range kept {
		for _, side := range [...]int{-1, 1} {
			if ledge, ok := v.ledge(c, side); ok && !slices.ContainsFunc(kept, ledge.partOf) {
				kept = append(kept, ledge)
			}
		}
	}
	return kept
}

// ledge looks for a channel on one skirt of a carrier.
func (v *Survey) ledge(c Carrier, side int) (Carrier, bool) {
	offset := c.Offset + float64(side)*adjacentHz
	i := v.cellOf(offset)
	var tilt float32
	for d := v.shoulderFrom; d <= v.shoulderTo; d++ {
		tilt += v.level[i-side*d] - v.level[i+side*d]
	}
	tilt /= float32(v.shoulderTo - v.shoulderFrom + 1)
	inBand := math.Abs(offset) < float64(len(v.level)/2-v.pad)*v.cellHz
	return Carrier{Offset: offset, Level: v.score[i]}, inBand && math.Abs(float64(tilt)) < ledgeTilt && v.dips(i, side, v.score[i]-ledgeDrop)
}

// cellOf returns the cell of the band that is nearest to offset.
func (v *Survey) cellOf(offset float64) int {
	return min(max(int(math.Round(offset/v.cellHz+v.origin())), v.pad), len(v.level)-v.pad-1)
}

// partOf reports whether c is only a feature of a stronger carrier's spectrum.
func (c Carrier) partOf(stronger Carrier) bool {
	distance := math.Abs(c.Offset - stronger.Offset)
	return distance < coreHz || distance < skirtHz && c.Level < stronger.Level-skirtDepth
}

// standsOut reports whether the signal at cell i is wide, and has a gap on each side.
func (v *Survey) standsOut(i int) bool {
	var shoulder, count float32
	for d := v.shoulderFrom; d <= v.shoulderTo; d++ {
		shoulder, count = shoulder+lesser(v.level[i-d], v.level[i+d]), count+1
	}
	limit := min(v.score[i], shoulder/count) - minContrast
	return v.dips(i, -1, limit) && v.dips(i, 1, limit)
}

func (v *Survey) dips(i, side int, limit float32) bool {
	for d := v.gapFrom; d <= v.gapTo; d++ {
		if v.smoothed(i+side*d) < limit {
			return true
		}
	}
	return false
}

// Passband returns the edges of a filter for the carrier at offset. Each is
// drawn in to the gap if there is a strong neighbour on that side.
func (v *Survey) Passband(offset float64) (low, high float64) {
	i := v.cellOf(offset)
	peak := slices.Max(v.level[i-v.shoulderTo : i+v.shoulderTo+1])
	centre := (float64(i) - v.origin()) * v.cellHz
	return centre - v.room(i, -1, peak), centre + v.room(i, 1, peak)
}

// Intruder returns the strongest of the carriers, as Carriers gave them, whose
// sidebands may lie on top of the channel at offset.
func (v *Survey) Intruder(offset float64, carriers []Carrier) (hz float64, ok bool) {
	least := v.score[v.cellOf(offset)] + intruderRise
	i := slices.IndexFunc(carriers, func(c Carrier) bool {
		distance := math.Abs(c.Offset - offset)
		return c.Level > least && distance > passHz && distance < reachHz
	})
	if i < 0 {
		return 0, false
	}
	return carriers[i].Offset, true
}

// room returns how many Hz on one side of cell i are clear of neighbours.
func (v *Survey) room(i, side int, peak float32) float64 {
	lowest, gap := float32(math.Inf(1)), 0
	for d := v.gapFrom; d <= v.gapTo; d++ {
		level := v.smoothed(i + side*d)
		lowest = min(lowest, level)
		switch {
		case level <= lowest+gapRipple:
			gap = d
		case level > lowest+neighbourRise && level > peak-neighbourMargin:
			if v.smoothed(i+side*gap) > peak-clearGap {
				return min(float64(gap)*v.cellHz, crowdedHz)
			}
			return min(float64(gap)*v.cellHz, passHz)
		}
	}
	return passHz
}
