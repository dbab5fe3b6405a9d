// Package layout derives both directions of a message from one statement of
// its layout: the tags of its struct, and a row in a table of type codes.
//
//	type Grant struct {
//		LCN   LCN    `json:"lcn" bits:"8:5"`
//		Group uint16 `json:"group" bits:"13:3+24:8"`
//		Spare Spare  `json:"spare,omitzero"`
//	}
//
//	layout.Row[Message](Grant{}, "0:8=2A")
//
// A place is "pos:width", counted from the first bit sent. In a table of words
// it may also be "A[high:low]" or "B[bit]", where bit 0 is the last of its word.
// Places joined by + make one field, highest part first.
//
// Fields are integers (signed ones in two's complement), bools and byte arrays.
// An array of integers takes one place for each element, separated by commas,
// or one place that they share equally. "pos:width/n" gives n bits each to as many
// as fit, and leaves the rest off the air.
// The fields of an embedded struct count as the message's own.
// A field with no tag for the table is not on the air: it has the value that
// the row's example gives it, which is how one type can have several rows.
//
// A byte array named Spare holds, in place, every bit that differs from what
// the fields alone would send. So unknown bits survive a round trip, and a zero
// Spare sends the usual ones. It must reach to the end of the message.
package layout

import (
	"errors"
	"fmt"
	"reflect"
	"sync"
	"unsafe"
)

// Table is a set of layouts, told apart by their type codes. I is the codec's
// message interface. Set the exported fields and leave them alone; the table
// is compiled on first use, and a fault in a tag panics then.
type Table[I any] struct {
	Tag      string     // the struct tag to read; "bits" serves where a field lacks it
	Tags     []string   // those of all the codec's tables; a field with any other is misspelt
	WordBits int        // the length of words A, B, ...; 0 if that notation is not used
	Length   int        // the bits that are sent, which a Spare must cover; by default, as far as a row reaches
	Rows     []Entry[I] // the first row that matches wins

	once    sync.Once
	plans   []*plan
	byFirst [256][]uint8 // the rows that can match each first byte
	byType  map[reflect.Type][]uint8
}

// Entry is one row of a Table.
type Entry[I any] struct {
	example I
	codes   string
	parse   func(*plan, Bits) I
	marshal func(*plan, I) (Bits, error)
}

// Row returns the layout of example's type. codes is a list, separated by
// spaces, of "place=hex", a value that identifies the row; "place~hex", a value
// that is usual but not required; and "place~place", a usual repeat of the second
// place in the first. A code may overlap a field, which must then agree with it.
//
// Where a type has more layouts than tags can say, the row places its fields:
// "name@place", by JSON name. Its tags are then ignored, unless the row also has
// "tag+n" or "tag-n", which takes the other places from that tag, moved by n bits.
//
// "place?" marks bits that a release kept in Spare and that are now a field. A
// message stored with them in Spare is still sent as it was.
func Row[I, M any](example M, codes string) Entry[I] {
	return Entry[I]{
		example: any(example).(I),
		codes:   codes,
		parse: func(p *plan, b Bits) I {
			m := example
			p.read(unsafe.Pointer(&m), &b)
			return any(m).(I)
		},
		marshal: func(p *plan, message I) (Bits, error) {
			m, want := any(message).(M), example
			return p.write(unsafe.Pointer(&m), unsafe.Pointer(&want))
		},
	}
}

func (t *Table[I]) compile() {
	t.byType = map[reflect.Type][]uint8{}
	for i, row := range t.Rows {
		typ := reflect.TypeOf(row.example)
		p := compiler{typ: typ, tag: t.Tag, tags: t.Tags, wordBits: t.WordBits, length: t.Length}.compile(row.codes)
		t.plans = append(t.plans, p)
		t.byType[typ] = append(t.byType[typ], uint8(i))
		for first := range t.byFirst {
			if uint8(first)&uint8(p.codeMask[0]>>56) == uint8(p.code[0]>>56) {
				t.byFirst[first] = append(t.byFirst[first], uint8(i))
			}
		}
	}
}

// find returns the first row whose code b has, or -1.
func (t *Table[I]) find(b *Bits) int {
	t.once.Do(t.compile)
	for _, i := range t.byFirst[b[0]>>56] {
		if t.plans[i].matches(b) {
			return int(i)
		}
	}
	return -1
}

// Parse returns the message that b holds, in one allocation, or false if no
// row matches.
func (t *Table[I]) Parse(b Bits) (m I, ok bool) {
	i := t.find(&b)
	if i < 0 {
		return m, false
	}
	return t.Rows[i].parse(t.plans[i], b), true
}

// Match returns the example of the row that matches b, and the position after
// the last bit of its fields and codes. It does not allocate.
func (t *Table[I]) Match(b Bits) (example I, end int, ok bool) {
	if i := t.find(&b); i >= 0 {
		return t.Rows[i].example, t.plans[i].end, true
	}
	return example, 0, false
}

// ErrNoLayout is the error of Marshal for a type that the table does not list.
var ErrNoLayout = errors.New("the message has no layout of this kind")

// Marshal returns the bits of m, which Parse turns back into m, or an error
// that names the field that cannot be sent.
func (t *Table[I]) Marshal(m I) (Bits, error) {
	t.once.Do(t.compile)
	err := ErrNoLayout
	for _, i := range t.byType[reflect.TypeOf(m)] {
		b, rowErr := t.Rows[i].marshal(t.plans[i], m)
		if rowErr == nil {
			winner := t.find(&b)
			if winner == int(i) {
				return b, nil
			}
			rowErr = fmt.Errorf("these values would be read as %T", t.Rows[winner].example)
		}
		// The row that m was meant for says more than the rows for its other forms.
		if errors.Is(err, ErrNoLayout) || distance(rowErr) < distance(err) {
			err = rowErr
		}
	}
	return Bits{}, err
}
