package p25

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
)

// MarshalJSON puts the fields of the link control at the top level, so that a
// call's source and group are where they are in any other message.
func (m LDU1) MarshalJSON() ([]byte, error) {
	text := append(make([]byte, 0, 640), '{')
	if m.LinkControl != nil {
		fields, err := json.Marshal(m.LinkControl)
		if err != nil {
			return nil, err
		}
		text = fmt.Appendf(text, `"link_control":%q,`, m.LinkControl.Type())
		if inner := fields[1 : len(fields)-1]; len(inner) > 0 {
			text = append(append(text, inner...), ',')
		}
	}
	voice, err := json.Marshal(m.Voice)
	if err != nil {
		return nil, err
	}
	return append(text, voice[1:]...), nil
}

// UnmarshalJSON is the inverse of MarshalJSON. Without "link_control", fields
// that are not Voice's make a [GroupVoice], or a [UnitVoice] if one is "target".
// A field that the link control does not have is an error.
func (m *LDU1) UnmarshalJSON(text []byte) error {
	var own struct {
		Name string `json:"link_control"`
		Voice
	}
	var rest map[string]json.RawMessage
	if err := json.Unmarshal(text, &own); err != nil {
		return err
	}
	if err := json.Unmarshal(text, &rest); err != nil {
		return err
	}
	for _, key := range [...]string{"link_control", "low_speed", "imbe"} {
		delete(rest, key)
	}
	switch {
	case own.Name != "":
	case len(rest) == 0:
		*m = LDU1{Voice: own.Voice}
		return nil
	case rest["target"] != nil:
		own.Name = UnitVoice{}.Type()
	default:
		own.Name = GroupVoice{}.Type()
	}
	linkControl, err := unmarshalMessage(own.Name, rest)
	if err != nil {
		return fmt.Errorf("link_control %.40q: %w", own.Name, err)
	}
	*m = LDU1{linkControl, own.Voice}
	return nil
}

func unmarshalMessage(name string, fields map[string]json.RawMessage) (Message, error) {
	all := Messages()
	i := slices.IndexFunc(all, func(m Message) bool { return m.Type() == name })
	if i < 0 {
		return nil, errors.New("there is no such type of message")
	}
	text, err := json.Marshal(fields)
	if err != nil {
		return nil, err
	}
	m := reflect.New(reflect.TypeOf(all[i]))
	dec := json.NewDecoder(bytes.NewReader(text))
	dec.DisallowUnknownFields()
	err = dec.Decode(m.Interface())
	return m.Elem().Interface().(Message), err
}
