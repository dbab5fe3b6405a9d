package dsp

// Mul sets dst[i] to a[i]*b[i]. It works in place.
func Mul(dst, a, b []float32) {
	a, b = first(a, len(dst)), first(b, len(dst))
	n := whole(len(dst))
	if n > 0 {
		mulSIMD(dst[:n], a, b)
	}
	mulGeneric(dst[n:], a[n:], b[n:])
}

// MulConj sets dst[i] to a[i]*conj(b[i]). It works in place.
func MulConj(dst, a, b []complex64) {
	a, b = first(a, len(dst)), first(b, len(dst))
	n := whole(len(dst))
	if n > 0 {
		mulConjSIMD(dst[:n], a, b)
	}
	mulConjGeneric(dst[n:], a[n:], b[n:])
}

// AddScaled adds w*src[i] to dst[i].
func AddScaled(dst, src []complex64, w complex64) {
	src = first(src, len(dst))
	n := whole(len(dst))
	if n > 0 {
		addScaledSIMD(dst[:n], src, w)
	}
	addScaledGeneric(dst[n:], src[n:], w)
}

// Dot returns the sum of a[i]*b[i] over all of a.
func Dot(a, b []float32) float32 {
	b = first(b, len(a))
	n := whole(len(a))
	sum := dotGeneric(a[n:], b[n:])
	if n > 0 {
		sum += dotSIMD(a[:n], b)
	}
	return sum
}

// DotConj returns the sum of a[i]*conj(b[i]) over all of a.
func DotConj(a, b []complex64) complex64 {
	b = first(b, len(a))
	n := whole(len(a))
	sum := dotConjGeneric(a[n:], b[n:])
	if n > 0 {
		sum += dotConjSIMD(a[:n], b)
	}
	return sum
}

// Correlate sets dst[i] to the sum over k of taps[k]*x[i+k*stride]. The stride
// must not be negative.
func Correlate(dst, x, taps []float32, stride int) {
	if len(dst) == 0 || len(taps) == 0 {
		clear(dst)
		return
	}
	if stride < 0 || len(taps) > 1 && stride > len(x) || int64(len(taps)-1)*int64(stride) > int64(len(x)-len(dst)) {
		panic("dsp: Correlate reads outside x")
	}
	n := whole(len(dst))
	if n == 0 {
		correlateGeneric(dst, x, taps, stride)
		return
	}
	correlateSIMD(dst[:n], x, taps, stride)
	if last := len(dst) - lanes; n < len(dst) {
		correlateSIMD(dst[last:], x[last:], taps, stride)
	}
}

// IndexAbove returns the index of the first element of x that is further than
// limit from zero, or len(x) if there is none.
func IndexAbove(x []float32, limit float32) int {
	n := whole(len(x))
	if n > 0 {
		n = skipBelowSIMD(x[:n], limit)
	}
	return n + indexAboveGeneric(x[n:], limit)
}

// InverseSpread sets dst[i] to 1/√(squares[i] - share·sums[i]²). Given the sums of
// n values and of their squares, and a share of 1/n, that scales the values less
// their mean to unit energy. It is finite where they are all alike, and works in place.
func InverseSpread(dst, sums, squares []float32, share float32) {
	sums, squares = first(sums, len(dst)), first(squares, len(dst))
	n := whole(len(dst))
	if n > 0 {
		inverseSpreadSIMD(dst[:n], sums, squares, share)
	}
	inverseSpreadGeneric(dst[n:], sums[n:], squares[n:], share)
}
