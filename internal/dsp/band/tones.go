package band

import (
	"math"
	"slices"
)

const (
	// toneRise is how many dB a narrow signal stands above the band on both sides.
	// Noise, averaged over a sweep, strays by a third of that.
	toneRise = 9

	// toneSideHz is how far away that is measured: beyond the subaudible data that
	// moves an idle voice carrier by up to a kilohertz.
	toneSideHz = 3000
)

// Tones returns, in the memory of dst, the signals that are too narrow to be among
// the given carriers: a spur, or an FM voice channel on which nobody is speaking.
func (v *Survey) Tones(dst, carriers []Carrier) []Carrier {
	dst = dst[:0]
	side := v.cells(toneSideHz)
	for i := v.pad; i < len(v.level)-v.pad; i++ {
		level := v.level[i]
		if level < max(v.level[i-side], v.level[i+side])+toneRise || level < slices.Max(v.level[i-side:i+side+1]) {
			continue
		}
		tone := Carrier{Offset: (float64(i) - v.origin()) * v.cellHz, Level: level}
		// The humps and side lobes of a data signal are peaks too.
		feature := func(c Carrier) bool {
			return tone.partOf(c) || math.Abs(tone.Offset-c.Offset) < gapToHz && tone.Level < c.Level
		}
		if !slices.ContainsFunc(carriers, feature) && !slices.ContainsFunc(dst, tone.partOf) {
			dst = append(dst, tone)
		}
	}
	return dst
}
