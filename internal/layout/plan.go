package layout

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"unsafe"
)

// plan is one compiled layout. It reaches the fields of a message by their
// offsets, which reflection would do ten times slower and with an allocation.
type plan struct {
	fields    []field
	fixed     []fixedField
	repeats   []repeat
	spare     slot // size 0 if the type has no Spare
	code      Bits
	codeMask  Bits
	usual     Bits // sent unless Spare says otherwise
	known     Bits // the bits of fields and codes
	onceSpare Bits // those of them that a stored Spare may hold instead
	end       int  // the position after the last known bit
	words     int  // how many words of Bits the layout touches
}

// place is a run of bits in a message.
type place struct{ pos, width int }

// repeat says that one place usually holds the same bits as another.
type repeat struct{ to, from place }

// slot is where a struct keeps a value.
type slot struct{ offset, size uintptr }

// field is an integer or bool that is on the air.
type field struct {
	slot
	name   string
	places []place
	width  int
	signed bool

	// simple marks an unsigned field in one piece within one word, as most are.
	simple      bool
	word, shift uint8
	mask        uint64
}

// fixedField is a field that is not on the air in this layout.
type fixedField struct {
	name   string
	typ    reflect.Type
	offset uintptr
}

// formError says that a message's values belong to another row, if to any.
type formError struct {
	name     string // of the first field that does not suit the row
	value    any
	distance int // grows with the number of such fields
}

func (e formError) Error() string {
	return fmt.Sprintf("%s cannot be %v in this form of the message", e.name, e.value)
}

// distance returns how far a message that gave err is from the row; 0 if only a
// value is at fault.
func distance(err error) int {
	form, _ := errors.AsType[formError](err)
	return form.distance
}

func (p *plan) matches(b *Bits) bool {
	if b[0]&p.codeMask[0] != p.code[0] {
		return false
	}
	for i := 1; i < p.words; i++ {
		if b[i]&p.codeMask[i] != p.code[i] {
			return false
		}
	}
	return true
}

// read fills the struct at m from b, and spoils b.
func (p *plan) read(m unsafe.Pointer, b *Bits) {
	fields := p.fields
	for i := range fields {
		f := &fields[i]
		if f.simple {
			f.store(m, b[f.word]>>(f.shift&63)&f.mask)
		} else {
			f.store(m, f.gather(b))
		}
	}
	// Last to first undoes write, even where one repeat is the source of another.
	for i := len(p.repeats) - 1; i >= 0; i-- {
		p.repeats[i].apply(b)
	}
	var unusual uint64
	for i := range p.words {
		b[i] = (b[i] ^ p.usual[i]) &^ p.known[i]
		unusual |= b[i]
	}
	if unusual != 0 {
		b.PutBytes(p.spare.bytes(m))
	}
}

// write returns the bits of the struct at m. example is the row's own.
func (p *plan) write(m, example unsafe.Pointer) (Bits, error) {
	var wrong formError
	for _, f := range slices.Backward(p.fixed) {
		got := reflect.NewAt(f.typ, unsafe.Add(m, f.offset)).Elem()
		if want := reflect.NewAt(f.typ, unsafe.Add(example, f.offset)).Elem(); !got.Equal(want) {
			wrong = formError{f.name, got.Interface(), wrong.distance + 2}
		}
	}
	if wrong.distance > 0 {
		return Bits{}, wrong
	}
	b := p.code
	for _, f := range p.fields {
		v := f.load(m)
		if err := f.check(v); err != nil {
			return Bits{}, err
		}
		for i, rest := len(f.places)-1, v; i >= 0; i-- {
			b.SetUint(f.places[i].pos, f.places[i].width, rest)
			rest >>= f.places[i].width
		}
		if !p.matches(&b) {
			return Bits{}, formError{f.name, v, 1}
		}
	}
	for i, spare := range FromBytes(p.spare.bytes(m)) {
		if spare&p.known[i]&^p.onceSpare[i] != 0 {
			return Bits{}, fmt.Errorf("spare %X overlaps a field", p.spare.bytes(m))
		}
		b[i] |= spare ^ p.usual[i]&^p.known[i]
	}
	for _, r := range p.repeats {
		r.apply(&b)
	}
	return b, nil
}

func (r repeat) apply(b *Bits) { b.xor(r.to.pos, r.to.width, b.Uint(r.from.pos, r.from.width)) }

func (f *field) gather(b *Bits) (v uint64) {
	for _, at := range f.places {
		v = v<<at.width | b.Uint(at.pos, at.width)
	}
	if f.signed {
		return signExtend(v, f.width)
	}
	return v
}

func (f *field) check(v uint64) error {
	if f.signed {
		v = signExtend(v, 8*int(f.size))
		if signExtend(v, f.width) != v {
			return fmt.Errorf("%s %d does not fit in %d bits", f.name, int64(v), f.width)
		}
	} else if v>>f.width != 0 {
		return fmt.Errorf("%s %d does not fit in %d bits", f.name, v, f.width)
	}
	return nil
}

func signExtend(v uint64, width int) uint64 { return uint64(int64(v<<(64-width)) >> (64 - width)) }

func (s slot) bytes(m unsafe.Pointer) []byte {
	return unsafe.Slice((*byte)(unsafe.Add(m, s.offset)), s.size)
}

func (s slot) store(m unsafe.Pointer, v uint64) {
	switch at := unsafe.Add(m, s.offset); s.size {
	case 1:
		*(*uint8)(at) = uint8(v)
	case 2:
		*(*uint16)(at) = uint16(v)
	case 4:
		*(*uint32)(at) = uint32(v)
	default:
		*(*uint64)(at) = v
	}
}

func (s slot) load(m unsafe.Pointer) uint64 {
	switch at := unsafe.Add(m, s.offset); s.size {
	case 1:
		return uint64(*(*uint8)(at))
	case 2:
		return uint64(*(*uint16)(at))
	case 4:
		return uint64(*(*uint32)(at))
	default:
		return *(*uint64)(at)
	}
}
