package edacs

import (
	"fmt"
	"strings"
)

// Dump returns the six copies as the lines FR_1=[5C07EEB239] to FR_6=[...], a
// form that suits looking for patterns. A slot that was not received is left
// out. [Decoder.DecodeHex] reads it back.
func (f Frame) Dump() string {
	var s strings.Builder
	for i := range frameCopies {
		if slot := f[i/3]; slot != (Slot{}) {
			fmt.Fprintf(&s, "FR_%d=[%v]\n", i+1, slot[i%3])
		}
	}
	return s.String()
}

// Dump returns the [Frame.Dump] of e.Frame, after a line for each slot that has
// a type. The line gives the command byte and the type codes with ESK removed:
//
//	command=[FD] MT-1=[0x1F] MT-2=[0xA]
//
// Standard Addressing has MT-A, MT-B and MT-D in place of MT-1 and MT-2.
func (e *Event) Dump() string {
	var typed []Slot
	switch e.Link.Addressing {
	case Standard:
		typed = e.Frame[:]
	case Extended:
		typed = e.Frame[:1]
	}
	var s strings.Builder
	for _, slot := range typed {
		if w, _, ok := slot.decodePart(slot.given()); ok {
			w = w.Mask(e.Link.ESK)
			fmt.Fprintf(&s, "command=[%02X] %s\n", w.field(27, 20), w.typeCodes(e.Link.Addressing))
		}
	}
	return s.String() + e.Frame.Dump()
}

// given returns the copies that are not zero, as those missing from a dump are.
func (s Slot) given() (present Copies) {
	for i, c := range s {
		if c != 0 {
			present |= 1 << i
		}
	}
	return present
}

// typeCodes names the codes that give w its type. A code of all ones defers to the next.
func (w Word) typeCodes(a Addressing) string {
	mtA, mtB, mtD := w.field(27, 25), w.field(24, 22), w.field(21, 17)
	switch {
	case a == Extended && w.MT1() != 0x1F:
		return fmt.Sprintf("MT-1=[0x%02X] MT-2=[none]", w.MT1())
	case a == Extended:
		return fmt.Sprintf("MT-1=[0x%02X] MT-2=[0x%X]", w.MT1(), w.MT2())
	case mtA != 7:
		return fmt.Sprintf("MT-A=[0x%X]", mtA)
	case mtB != 7:
		return fmt.Sprintf("MT-A=[0x%X] MT-B=[0x%X]", mtA, mtB)
	default:
		return fmt.Sprintf("MT-A=[0x%X] MT-B=[0x%X] MT-D=[0x%02X]", mtA, mtB, mtD)
	}
}
