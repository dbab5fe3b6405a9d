package demod

import (
	"math"
	"math/cmplx"
)

// vector and matrix are large enough for every least-squares problem here.
type (
	vector [equaliserTaps]complex128
	matrix [equaliserTaps]vector
)

// solve replaces b with the x for which r·x = b, by Cholesky's method, and
// returns conj(b)·x. r is Hermitian, given by its lower triangle, and is spoiled.
func solve(r *matrix, b []complex128) (product float64, ok bool) {
	var inverse vector // of the factor's diagonal
	for i := range b {
		row := &r[i]
		for j := range i + 1 {
			sum := row[j]
			for k, x := range r[j][:j] {
				sum -= row[k] * cmplx.Conj(x)
			}
			switch {
			case j < i:
				row[j] = sum * inverse[j]
				b[i] -= row[j] * b[j]
			case real(sum) > 0:
				inverse[i] = complex(1/math.Sqrt(real(sum)), 0)
			default:
				return 0, false
			}
		}
		b[i] *= inverse[i]
		product += norm(b[i])
	}
	for i := len(b) - 1; i >= 0; i-- {
		b[i] *= inverse[i]
		for k, x := range r[i][:i] {
			b[k] -= cmplx.Conj(x) * b[i]
		}
	}
	return product, true
}
