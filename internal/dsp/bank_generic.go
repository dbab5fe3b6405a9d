package dsp

// row returns the taps for a fixed-point position.
func (t *table) row(at uint64) []float32 {
	phase := int(at & (1<<fractionBits - 1) >> t.shift)
	return t.taps[phase*t.width:][:t.width]
}

func filterGeneric(dst, src []complex64, t *table, at, by uint64) {
	for i := range dst {
		taps, x := t.row(at), src[at>>fractionBits:]
		// Two sums keep the adder busy.
		var even, odd complex64
		for ; len(taps) >= 4 && len(x) >= 2; taps, x = taps[4:], x[2:] {
			even += complex(real(x[0])*taps[0], imag(x[0])*taps[0])
			odd += complex(real(x[1])*taps[2], imag(x[1])*taps[2])
		}
		dst[i] = even + odd
		at += by
	}
}

func filterRealGeneric(dst, src []float32, t *table, at, by uint64) {
	for i := range dst {
		taps, x := t.row(at), src[at>>fractionBits:]
		var sum float32
		for ; len(taps) >= 4 && len(x) >= 4; taps, x = taps[4:], x[4:] {
			sum += (x[0]*taps[0] + x[1]*taps[1]) + (x[2]*taps[2] + x[3]*taps[3])
		}
		dst[i] = sum
		at += by
	}
}
