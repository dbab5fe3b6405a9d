package jsonline

import (
	"encoding"
	"encoding/json"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// member is one field of a struct that is written without encoding/json.
type member struct {
	key      string // with its comma, quotes and colon
	index    []int
	omitZero bool
	write    func(dst []byte, v reflect.Value) ([]byte, error)
}

// plans holds a []member for each type seen, which is nil if the type is not plain.
var plans sync.Map

// AppendValue appends what json.Marshal gives for v, made inert. It writes structs of
// numbers, flags and names itself, as encoding/json would take a fifth of the time
// that it takes to decode a clean channel.
func AppendValue(dst []byte, v any) (_ []byte, err error) {
	value := reflect.Indirect(reflect.ValueOf(v))
	members := membersOf(value)
	if members == nil {
		return appendMarshalled(dst, reflect.ValueOf(v))
	}
	start := len(dst)
	for i := range members {
		m := &members[i]
		field := value.FieldByIndex(m.index)
		if m.omitZero && field.IsZero() {
			continue
		}
		if dst, err = m.write(append(dst, m.key...), field); err != nil {
			return dst, err
		}
	}
	if len(dst) == start {
		return append(dst, "{}"...), nil
	}
	dst[start] = '{' // in place of the first comma
	return append(dst, '}'), nil
}

func membersOf(v reflect.Value) []member {
	if v.Kind() != reflect.Struct {
		return nil
	}
	plan, ok := plans.Load(v.Type())
	if !ok {
		plan, _ = plans.LoadOrStore(v.Type(), compile(v.Type()))
	}
	return plan.([]member)
}

// compile returns the members of a struct, or nil if it needs a rule of encoding/json
// that is not repeated here.
func compile(t reflect.Type) []member {
	if marshals(reflect.PointerTo(t)) {
		return nil
	}
	members := []member{}
	for f := range t.Fields() {
		tag := f.Tag.Get("json")
		name, option, _ := strings.Cut(tag, ",")
		ownZero := reflect.PointerTo(f.Type).Implements(reflect.TypeFor[interface{ IsZero() bool }]())
		switch {
		case f.Anonymous && f.Type.Kind() == reflect.Struct && tag == "":
			inner := compile(f.Type)
			if inner == nil {
				return nil
			}
			for _, m := range inner {
				m.index = slices.Concat(f.Index, m.index)
				members = append(members, m)
			}
		case tag == "-", !f.IsExported() && !f.Anonymous:
		case name == "", ownZero, option != "" && option != "omitzero", marshals(f.Type) != marshals(reflect.PointerTo(f.Type)):
			return nil
		default:
			members = append(members, member{`,"` + name + `":`, f.Index, option != "", writerFor(f.Type)})
		}
	}
	for i, m := range members {
		if slices.ContainsFunc(members[:i], func(other member) bool { return other.key == m.key }) {
			return nil
		}
	}
	return members
}

func marshals(t reflect.Type) bool {
	return t.Implements(reflect.TypeFor[json.Marshaler]()) || t.Implements(reflect.TypeFor[encoding.TextMarshaler]())
}

func writerFor(t reflect.Type) func([]byte, reflect.Value) ([]byte, error) {
	switch zero := reflect.Zero(t); {
	case marshals(t) && t.Kind() == reflect.Uint8:
		return new(names).write
	case marshals(t):
		return appendMarshalled
	case zero.CanUint():
		return func(dst []byte, v reflect.Value) ([]byte, error) { return strconv.AppendUint(dst, v.Uint(), 10), nil }
	case t.Kind() == reflect.Bool:
		return func(dst []byte, v reflect.Value) ([]byte, error) { return strconv.AppendBool(dst, v.Bool()), nil }
	}
	return appendMarshalled
}

// names remembers the JSON of each value of a small enumeration.
type names [256]struct {
	once sync.Once
	text []byte
	err  error
}

func (n *names) write(dst []byte, v reflect.Value) ([]byte, error) {
	name := &n[v.Uint()]
	name.once.Do(func() { name.text, name.err = appendMarshalled(nil, v) })
	return append(dst, name.text...), name.err
}

func appendMarshalled(dst []byte, v reflect.Value) ([]byte, error) {
	if !v.IsValid() {
		return append(dst, null...), nil
	}
	text, err := json.Marshal(v.Interface())
	return appendInert(dst, text), err
}
