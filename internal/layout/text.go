package layout

import (
	"encoding"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/exp/constraints"
)

// String returns a message as its type followed by name=value for each field,
// under the names that JSON uses. Fields that JSON would omit are left out, a
// true flag is its name alone, and text is quoted so that it stays text.
func String(m interface{ Type() string }) string {
	return string(appendFields([]byte(m.Type()), reflect.ValueOf(m)))
}

func appendFields(dst []byte, v reflect.Value) []byte {
	for f, value := range v.Fields() {
		tag := f.Tag.Get("json")
		switch {
		case f.Anonymous:
			dst = appendFields(dst, value)
		case !f.IsExported(), tag == "-":
		case value.IsZero() && (strings.Contains(tag, ",omit") || value.Kind() == reflect.Bool):
		case value.Kind() == reflect.Bool:
			dst = fmt.Appendf(dst, " %s", fieldName(f))
		default:
			dst = appendValue(fmt.Appendf(dst, " %s=", fieldName(f)), value)
		}
	}
	return dst
}

func appendValue(dst []byte, v reflect.Value) []byte {
	if v.Kind() == reflect.String {
		return fmt.Appendf(dst, "%q", v.String())
	}
	switch x := v.Interface().(type) {
	case fmt.Stringer:
		return append(dst, x.String()...)
	case encoding.TextMarshaler:
		if text, err := x.MarshalText(); err == nil {
			return append(dst, text...)
		}
	}
	switch v.Kind() {
	case reflect.Struct:
		start := len(dst)
		dst = appendFields(dst, v)
		if len(dst) == start {
			return append(dst, "{}"...)
		}
		dst[start] = '{' // in place of the first field's space
		return append(dst, '}')
	case reflect.Array, reflect.Slice:
		dst = append(dst, '[')
		for i := range v.Len() {
			if i > 0 {
				dst = append(dst, ' ')
			}
			dst = appendValue(dst, v.Index(i))
		}
		return append(dst, ']')
	default:
		return fmt.Append(dst, v)
	}
}

func fieldName(f reflect.StructField) string {
	if name, _, _ := strings.Cut(f.Tag.Get("json"), ","); name != "" {
		return name
	}
	return f.Name
}

// Name is the String of a small enumeration: names[v], or the number where
// there is no name.
func Name[T constraints.Unsigned](names []string, v T) string {
	if uint64(v) < uint64(len(names)) && names[v] != "" {
		return names[v]
	}
	return fmt.Sprint(uint64(v))
}

// UnmarshalName is the UnmarshalText of a small enumeration whose text is one
// of names, in any case. kind names the enumeration in the error.
func UnmarshalName[T constraints.Unsigned](dst *T, kind string, names []string, text []byte) error {
	i := slices.IndexFunc(names, func(name string) bool { return name != "" && strings.EqualFold(name, string(text)) })
	if i < 0 {
		return fmt.Errorf("%s %.24q is not one of: %s", kind, text, strings.Join(strings.Fields(strings.Join(names, " ")), ", "))
	}
	*dst = T(i)
	return nil
}
