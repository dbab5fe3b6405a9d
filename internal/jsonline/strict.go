package jsonline

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

var null = []byte("null")

// UnmarshalStrictly is json.Unmarshal that refuses, by its name, a field that is
// unknown, or whose value would not be kept: a fraction for an integer, or null for
// what cannot be nil. Data that is empty or null as a whole leaves into alone.
func UnmarshalStrictly(data json.RawMessage, into any) error {
	if len(data) == 0 || bytes.Equal(data, null) {
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
		return explain(wrong)
	}
	if err != nil || !bytes.Contains(data, null) {
		return err
	}
	kept, err := json.Marshal(into)
	if path := lostNull(data, kept); err == nil && path != nil {
		return fmt.Errorf("%q is null; leave it out, or give it a value", strings.Join(path, "."))
	}
	return err
}

func explain(wrong *json.UnmarshalTypeError) error {
	number, isNumber := strings.CutPrefix(wrong.Value, "number ")
	switch {
	case isNumber && strings.ContainsAny(number, ".eE"):
		return fmt.Errorf("%q is %.24s, and must be a whole number", wrong.Field, number)
	case isNumber:
		return fmt.Errorf("%q is %.24s, which is out of its range", wrong.Field, number)
	}
	return fmt.Errorf("%q cannot be a JSON %s", wrong.Field, wrong.Value)
}

// lostNull returns the path to a null in given for which kept has something else,
// or nil. An empty list stands for null.
func lostNull(given, kept json.RawMessage) []string {
	if bytes.Equal(given, null) {
		if bytes.Equal(kept, null) || string(kept) == "[]" {
			return nil
		}
		return []string{}
	}
	if !bytes.Contains(given, null) {
		return nil
	}
	givenParts, keptParts := members(given), members(kept)
	for _, name := range slices.Sorted(maps.Keys(givenParts)) {
		if path := lostNull(givenParts[name], keptParts[name]); path != nil {
			return append([]string{name}, path...)
		}
	}
	return nil
}

// members returns the members of an object by name, or of an array by index.
func members(value json.RawMessage) (byName map[string]json.RawMessage) {
	var list []json.RawMessage
	if json.Unmarshal(value, &byName) == nil || json.Unmarshal(value, &list) != nil {
		return byName
	}
	byName = map[string]json.RawMessage{}
	for i, element := range list {
		byName[fmt.Sprint(i)] = element
	}
	return byName
}
