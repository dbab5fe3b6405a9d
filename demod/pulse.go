package demod

import "math"

// Impulse responses take their time in symbols, and have any scale.

const (
	// rollOff is the excess bandwidth of the raised-cosine pulses.
	rollOff = 0.2

	// gaussianSigma is the width of a Gaussian filter with BT = 0.5: √(ln 2)/(2π·BT).
	gaussianSigma = 0.265
)

func sinc(x float64) float64 {
	if x == 0 {
		return 1
	}
	return math.Sin(math.Pi*x) / (math.Pi * x)
}

func gaussianPulse(t float64) float64 {
	return math.Erf((t+0.5)/(gaussianSigma*math.Sqrt2)) - math.Erf((t-0.5)/(gaussianSigma*math.Sqrt2))
}

// raisedCosine and rootRaisedCosine are written as sums of sincs, which have
// none of the removable poles of the textbook forms.
func raisedCosine(t float64) float64 {
	return sinc(t) * (sinc(rollOff*t+0.5) + sinc(rollOff*t-0.5))
}

func rootRaisedCosine(t float64) float64 {
	return (1-rollOff)*sinc((1-rollOff)*t) +
		rollOff*(sinc(rollOff*t+0.25)*math.Cos(math.Pi*(t+0.25))+sinc(rollOff*t-0.25)*math.Cos(math.Pi*(t-0.25)))
}

// c4fmPulse is the frequency pulse whose average over a symbol is the raised cosine.
func c4fmPulse(t float64) float64 {
	const steps, edge = 96, (1 + rollOff) / 2 // enough for |t| up to 40
	sum := 0.0
	for i := range steps {
		f := (float64(i) + 0.5) * edge / steps
		gain := 1 / sinc(f)
		if over := f - (1-rollOff)/2; over > 0 {
			gain *= (1 + math.Cos(math.Pi*over/rollOff)) / 2
		}
		sum += gain * math.Cos(2*math.Pi*f*t)
	}
	return sum
}
