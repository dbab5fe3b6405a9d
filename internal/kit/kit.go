// Package kit holds what the codecs' test kits share: varying a message
// without knowing its fields, and shrinking one.
package kit

import (
	"math/rand"
	"reflect"

	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Vary randomises bits in place, keeping only the changes after which same
// still holds. Given the bits of one message and a test for its type, it
// reaches every field and spare bit, and makes all zeros and all ones likely.
func Vary(rng *rand.Rand, bits bitbuf.Buffer, same func() bool) {
	ones := [...]float64{0.5, 0.5, 0.5, 0.05, 0.95}[rng.Intn(5)]
	for _, i := range rng.Perm(bits.Len()) {
		old := bits.Uint(i, 1)
		if (rng.Float64() < ones) == (old == 1) {
			continue
		}
		bits.SetUint(i, 1, old^1)
		if !same() {
			bits.SetUint(i, 1, old)
		}
	}
}

// Gen returns a generator of the values that draw makes. They shrink through
// simpler values for which valid holds: shorter slices and strings, smaller
// numbers and cleared flags, at any depth.
func Gen[T any](draw func(*rand.Rand) T, valid func(T) bool) gopter.Gen {
	shrinker := func(value any) gopter.Shrink {
		candidates := simpler(reflect.ValueOf(value))
		return func() (any, bool) {
			for len(candidates) > 0 {
				next := candidates[0]().Interface().(T)
				candidates = candidates[1:]
				if valid(next) {
					return next, true
				}
			}
			return nil, false
		}
	}
	return func(params *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(draw(params.Rng), shrinker)
	}
}

// candidate builds a value only when it is tried, as most never are.
type candidate func() reflect.Value

// simpler returns the values one step simpler than v, the boldest first.
func simpler(v reflect.Value) (out []candidate) {
	offer := func(x reflect.Value) {
		out = append(out, func() reflect.Value { return x.Convert(v.Type()) })
	}
	// within offers copies of v with each simpler value of one of its parts.
	within := func(part func(reflect.Value) reflect.Value) {
		for _, c := range simpler(part(v)) {
			out = append(out, func() reflect.Value {
				whole := clone(v)
				part(whole).Set(c())
				return whole
			})
		}
	}
	if v.IsZero() {
		return nil
	}
	switch v.Kind() {
	case reflect.Interface:
		return simpler(v.Elem())
	case reflect.Struct:
		for f := range v.Type().Fields() {
			if f.IsExported() {
				within(func(s reflect.Value) reflect.Value { return s.Field(f.Index[0]) })
			}
		}
		return out
	}
	offer(reflect.Zero(v.Type()))
	switch kind := v.Kind(); {
	case v.CanUint():
		for step := v.Uint() / 2; step > 0; step /= 2 {
			offer(reflect.ValueOf(v.Uint() - step))
		}
	case v.CanInt():
		for step := v.Int() / 2; step != 0; step /= 2 {
			offer(reflect.ValueOf(v.Int() - step))
		}
	case kind == reflect.String:
		runes := []rune(v.String())
		offer(reflect.ValueOf(string(runes[:len(runes)-1])))
		offer(reflect.ValueOf(string(runes[1:])))
	case kind == reflect.Slice:
		for cut := v.Len() / 2; cut > 0; cut /= 2 {
			for at := 0; at+cut <= v.Len(); at += cut {
				out = append(out, func() reflect.Value {
					return reflect.AppendSlice(clone(v.Slice(0, at)), v.Slice(at+cut, v.Len()))
				})
			}
		}
		fallthrough
	case kind == reflect.Array:
		for i := range v.Len() {
			within(func(s reflect.Value) reflect.Value { return s.Index(i) })
		}
	}
	return out
}

// clone returns a copy of v whose parts can be set.
func clone(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Slice {
		return reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v)
	}
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	return c
}
