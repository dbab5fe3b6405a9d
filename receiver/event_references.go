package receiver

import (
	"reflect"
	"slices"
	"strings"
)

// A Reference is a field of a message that names a talkgroup or a channel.
type Reference struct {
	Field   string // as JSON names it
	Channel bool   // Number is a channel, as package track numbers them, and not a talkgroup
	Number  uint32
}

// References returns the talkgroups, and the site's own channels, that the message
// names, in the order of its fields. A front-end can show their names and frequencies.
func (e Event) References() []Reference {
	if e.Message == nil {
		return nil
	}
	message, row := reflect.ValueOf(e.Message), e.Protocol.row()
	if message.Kind() != reflect.Struct {
		return nil
	}
	all := row.references(nil, message)
	foreign := slices.Contains(row.foreign, message.Type())
	// In NXDN one field holds a group or a radio, and the message says which.
	addressed, ok := e.Message.(interface{ ToGroup() bool })
	toUnit := ok && !addressed.ToGroup()
	return slices.DeleteFunc(all, func(r Reference) bool { return r.Channel && foreign || !r.Channel && toUnit })
}

// references tells the fields by their types, so a new message needs nothing here.
func (r *protocolRow) references(dst []Reference, fields reflect.Value) []Reference {
	for field, value := range fields.Fields() {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		switch {
		case field.Anonymous && value.Kind() == reflect.Struct:
			dst = r.references(dst, value)
		case !field.IsExported() || !value.CanUint() || value.IsZero() && options != "": // the message does not show it
		case slices.Contains(r.groups, field.Type), name == "member": // an EDACS patch's member is wider than a Group
			dst = append(dst, Reference{Field: name, Number: uint32(value.Uint())})
		case slices.Contains(r.channels, field.Type):
			dst = append(dst, Reference{Field: name, Channel: true, Number: uint32(value.Uint())})
		}
	}
	return dst
}
