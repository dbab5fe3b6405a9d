package p25_test

import (
	"bytes"
	"math/rand"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

// sealed returns a PDU that starts with data and ends in its CRC.
func sealed(form p25.Form, data []byte) []byte {
	bits, crc := 180, fec.NewCRC(0x1897)
	switch form {
	case p25.FormFACCH:
		bits = 156
	case p25.FormLCCH:
		crc = fec.NewCRC(0x11021)
	}
	octets := make([]byte, (bits+7)/8)
	copy(octets, data)
	pdu, covered := bitbuf.FromBytes(octets), bits-crc.Width()
	var rem uint64
	for i := range covered {
		rem = crc.Bits(rem, pdu.Uint(i, 1), 1)
	}
	pdu.SetUint(covered, crc.Width()+4, ^rem<<4)
	return octets
}

func checkAnyPDU(t *testing.T, number uint8, data []byte) {
	form := p25.FormFACCH + p25.Form(number%3)
	pdu := sealed(form, data)
	events := p25.ParsePDU(nil, form, pdu)
	for i, e := range events {
		events[i] = p25.Event{Message: throughJSON(t, e.Message), Link: throughJSON(t, e.Link)}
	}
	if again, err := p25.MarshalPDU(events); !bytes.Equal(again, pdu) {
		t.Fatalf("%v %X is %v, which gives %X, %v", form, pdu, events, again, err)
	}
}

func TestAnyPDUEncodesToItself(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for i := range 256 * 12 * *sweep {
		data := make([]byte, 2+rng.Intn(22))
		rng.Read(data)
		data[1] = byte(i)
		if i%5 > 0 {
			data[0] = 0x9C
		}
		if len(data) > 3 && i%3 > 0 { // a likely length, in either place
			data[2], data[3] = [...]byte{0x90, 0xA4, byte(rng.Intn(21))}[rng.Intn(3)], byte(rng.Intn(21))
		}
		checkAnyPDU(t, uint8(rng.Intn(3)), data)
	}
}

func FuzzParsePDU(f *testing.F) {
	f.Add(uint8(0), unhex(f, "9C0104561E0D06DD7C0031FC012A148070"))
	f.Add(uint8(1), unhex(f, "7C8790038B900FFF3070FF409CFF409CFF409C"))
	f.Add(uint8(1), unhex(f, "8480AAA411263421250F6E814EBFD3982F13168E80"))
	f.Add(uint8(2), unhex(f, "1CB0A40D6BFD2B000184F535F536080588888801A0"))
	f.Fuzz(checkAnyPDU)
}

func FuzzTDMADecoder(f *testing.F) {
	for _, events := range [][]p25.Event{sample(p25test.TDMACall(1), 1), sample(p25test.TDMATraffic(1), 1)} {
		var b bitbuf.Buffer
		b.AppendSoft(sendTDMA(f, events...))
		f.Add(b.Bytes(nil), []byte{200, 30, 90}, 100)
	}
	f.Fuzz(func(t *testing.T, hard, certainty []byte, size int) {
		soft := kit.Soften(hard, certainty)
		events := receiveTDMA(soft)
		if got := receiveTDMA(soft, size); !cmp.Equal(events, got, whole) {
			t.Errorf("in pieces of %d, %q became %q", size, types(events), types(got))
		}
		sendTDMA(t, events...)
	})
}

func FuzzTDMADecodeHex(f *testing.F) {
	f.Add(realIdle+realUser, realSACCH)
	f.Add("240000000000000000008000000D06DD561EE94", "81900B0C8200C900C900C9")
	f.Fuzz(func(t *testing.T, first, second string) {
		var dec p25.TDMADecoder
		events, _ := dec.DecodeHex(nil, first)
		events, _ = dec.DecodeHex(events, second)
		sendTDMA(t, dec.Flush(events)...)
	})
}

func FuzzSeedAndBandText(f *testing.F) {
	f.Add("BEE00-164-161")
	f.Add("3:762.00625:12.5:2")
	f.Fuzz(func(t *testing.T, text string) {
		var seed p25.Seed
		if seed.UnmarshalText([]byte(text)) == nil && throughJSON(t, seed) != seed {
			t.Errorf("%q changed in JSON", text)
		}
		if b, err := p25.ParseBand(text); err == nil && (b.Identifier > 15 || b.Base <= 0 || b.Spacing <= 0 || b.Slots < 1) {
			t.Errorf("%q gives %+v", text, b)
		}
	})
}
