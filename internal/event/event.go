// Package event lets track and activitylog take an event of any protocol, bare or
// inside a receiver.Event, without importing package receiver.
package event

import "reflect"

// Any is a pointer to a codec's event, or something that wraps one.
type Any = interface{ Raw() []string }

// Unwrap returns the codec's event that e is or holds. It returns nil for a nil
// pointer, so the result is safe to use wherever a type assertion succeeds.
func Unwrap(e Any) Any {
	for {
		if v := reflect.ValueOf(e); v.Kind() == reflect.Pointer && v.IsNil() {
			return nil
		}
		wrapper, ok := e.(interface{ Unwrap() Any })
		if !ok {
			return e
		}
		e = wrapper.Unwrap()
	}
}
