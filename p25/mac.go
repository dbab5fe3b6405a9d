package p25

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"sync"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

const (
	maxMACOctets = 20 // of messages in a PDU
	lengthMask   = 0x3F
	fillOctet    = 0x88
)

// isVendor reports whether a MAC message with this opcode has an MFID.
func isVendor(opcode uint8) bool { return opcode>>6 == 2 }

// macLayout is one layout of a MAC message.
//
// A message that is a list has a head and then entries. Each entry, after the head,
// is a message of its own with the layout of table. The last may be cut short.
type macLayout struct {
	opcode  uint8
	mfid    MFID
	example Message
	table   func() *table

	size        int // the octets that table covers
	head        int // those of them that are not an entry
	grain       int // the octets by which a list grows
	least, most int // octets in the whole message
	lengthAt    int // the octet that gives the length, or 0 if none does
}

// fixed returns the layout of a message that has no length field.
func fixed[M Message](opcode uint8, size int, example M, codes string) *macLayout {
	l := &macLayout{opcode: opcode, example: example, size: size, head: size, grain: 1, least: size, most: size}
	l.table = sync.OnceValue(func() *table {
		codes := fmt.Sprintf("0:8=%02X %s", opcode, codes)
		if isVendor(opcode) {
			codes += " 8:8=" + l.mfid.String()
		}
		return &table{Tags: tags, Rows: rows{row(example, codes)}}
	})
	return l
}

// sized returns the layout of a standard message that has a length field.
func sized[M Message](opcode uint8, size int, example M, codes string) *macLayout {
	l := fixed(opcode, size, example, codes)
	l.lengthAt = 1
	return l
}

// vendor returns the layout of a vendor's message.
func vendor[M Message](mfid MFID, opcode uint8, size int, example M, codes string) *macLayout {
	l := fixed(opcode, size, example, codes)
	l.mfid, l.lengthAt = mfid, 2
	return l
}

func (l *macLayout) unsized() *macLayout {
	l.lengthAt = 0
	return l
}

func (l *macLayout) list(head, grain, least, most int) *macLayout {
	l.head, l.grain, l.least, l.most = head, grain, least, most
	return l
}

func (l *macLayout) allows(length int) bool {
	return length >= l.least && length <= l.most && (length-l.head)%l.grain == 0
}

var macByOpcode = sync.OnceValue(func() (index *[256][]*macLayout) {
	index = new([256][]*macLayout)
	for _, l := range macLayouts {
		index[l.opcode] = append(index[l.opcode], l)
	}
	return index
})

// measure returns the length of the message that data starts with, or 0 if that
// cannot be told, and its layout if it has one.
func measure(data []byte) (length int, found *macLayout) {
	opcode := data[0]
	stated := func(at int) int {
		if at >= len(data) || int(data[at]&lengthMask) <= at {
			return 0
		}
		return int(data[at] & lengthMask)
	}
	switch {
	case isVendor(opcode) && len(data) > 1 && data[1] > 1:
		length = stated(2)
	case slices.Contains(fragmentOpcodes, opcode):
		length = stated(1)
	}
	bits := layout.FromBytes(data)
	for _, l := range macByOpcode()[opcode] {
		if _, _, ok := l.table().Match(bits); !ok {
			continue
		}
		length = l.most
		// A standard message from before lengths were added has zero in their place.
		if l.lengthAt > 0 && (isVendor(opcode) || l.least < l.most || bits.Uint(10, 6) != 0) {
			length = stated(l.lengthAt)
		}
		if l.allows(length) {
			found = l
		}
		break
	}
	if length > len(data) {
		return 0, nil
	}
	return length, found
}

// parse reads a head and one entry, whose length field is cleared.
func (l *macLayout) parse(data []byte) (Message, bool) {
	return l.table().Parse(layout.FromBytes(data))
}

// appendMessages appends e once for each entry of data, which is one whole message.
// Entries at the end that repeat the one before them are padding.
func (l *macLayout) appendMessages(dst []Event, e Event, data []byte) []Event {
	var padded [2 * maxMACOctets]byte
	copy(padded[:], data)
	if l.lengthAt > 0 {
		padded[l.lengthAt] ^= byte(len(data))
	}
	e.Link.Opcode = l.opcode
	if l.least < l.most {
		e.Link.Length = uint8(len(data))
	}
	size, count := l.size-l.head, 1
	entry := func(i int) []byte { return padded[l.head+i*size:][:size] }
	if size > 0 {
		count = max(1, (len(data)-l.head+size-1)/size)
	}
	for count > 1 && bytes.Equal(entry(count-1), entry(count-2)) {
		count--
	}
	for i := range count {
		copy(entry(0), entry(i))
		if l == fill && len(data) == l.head {
			copy(entry(0), []byte{fillOctet})
		}
		e.Message, _ = l.parse(padded[:l.size])
		dst = append(dst, e)
		e.Link.Continues = true
	}
	return dst
}

// marshalMAC returns one message, whose entries are those of events.
func marshalMAC(events []Event) ([]byte, error) {
	m, link := events[0].Message, events[0].Link
	err := layout.ErrNoLayout
	for _, l := range macLayouts {
		if reflect.TypeOf(l.example) != reflect.TypeOf(m) || link.Opcode != 0 && link.Opcode != l.opcode {
			continue
		}
		data, layoutErr := l.marshal(events)
		if layoutErr == nil {
			return data, nil
		}
		if errors.Is(err, layout.ErrNoLayout) {
			err = layoutErr
		}
	}
	if errors.Is(err, layout.ErrNoLayout) && link.Opcode != 0 {
		err = fmt.Errorf("it has no layout with opcode %d", link.Opcode)
	}
	return nil, err
}

func (l *macLayout) marshal(events []Event) ([]byte, error) {
	var data, entry []byte
	for i, e := range events {
		one, err := marshalTable(l.table(), e.Message, l.size)
		switch {
		case err != nil:
			return nil, err
		case i == 0:
			data = one[:l.head:l.head]
		case l.head == l.size || !bytes.Equal(one[:l.head], data[:l.head]):
			return nil, errors.New("it cannot continue the message before it")
		}
		entry = one[l.head:]
		data = append(data, entry...)
	}
	length := max(len(data), l.least)
	if stated := int(events[0].Link.Length); stated != 0 {
		length = stated
	}
	for len(data) < length && len(entry) > 0 {
		data = append(data, entry...)
	}
	if !l.allows(length) || l != fill && !allZero(data[length:]) {
		return nil, fmt.Errorf("it cannot have a length of %d octets", length)
	}
	if l.lengthAt > 0 {
		data[l.lengthAt] ^= byte(length)
	}
	if read, found := measure(data[:length]); read != length || found != l {
		return nil, errSpareLength
	}
	return data[:length], nil
}

// marshalTable returns the n octets of m.
func marshalTable(t *table, m Message, n int) ([]byte, error) {
	bits, err := t.Marshal(m)
	if err != nil {
		return nil, err
	}
	data := make([]byte, maxMessage)
	bits.PutBytes(data)
	if !allZero(data[n:]) {
		return nil, errSpareLength
	}
	return data[:n], nil
}

func allZero(data []byte) bool {
	return !slices.ContainsFunc(data, func(b byte) bool { return b != 0 })
}

// unknownMAC returns a MAC message that has no layout.
func unknownMAC(data []byte) Unknown {
	m := Unknown{Opcode: data[0], Data: NewPayload(data)}
	if isVendor(m.Opcode) && len(data) > 1 {
		m.MFID = MFID(data[1])
	}
	return m
}
