package dmr_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// onPort returns the last message that a Decoder makes of data sent to port.
func onPort(t *testing.T, port uint16, hex string) string {
	t.Helper()
	d := dmr.Datagram{SourcePort: 1, TargetPort: port, Data: bitsOf(t, hex).Bytes(nil)}
	got := reassembled(receive(send(t, dmr.Event{Message: d})))
	return strings.Replace(got[len(got)-1], " source=0", "", 1)
}

func TestLRRP(t *testing.T) {
	for hex, want := range map[string]string{
		// ok-dmrlib's and node-dmr-lib's tests have these two.
		"071A 22042468ACE0 341F4DBC7780 51118ECD8D118AD47B0063 6C0006": "position_report latitude=12.345345 longitude=24.668866 fix " +
			"speed=0.047 time=2003-06-30T07:30:00Z format=lrrp radius=0.773 request=2468ACE0",
		"0D08 220400000001 3710": "position_report format=lrrp request=00000001 result=16",

		"0D1A 220400000001 69AAAAAAABE0000000822C40 6C0520 562D 704020": "position_report latitude=-30 longitude=-45 fix " +
			"speed=5.25 heading=90 format=lrrp altitude=300.5 climb=-0.25 request=00000001",
		"1314 2307 55 80000000 00000000 0100 4100 0240 5600 FF": "position_report latitude=0 longitude=0 fix heading=0 format=lrrp " +
			"radius=1 altitude=-1 altitude_error=2.5 request=07",
		"0D0B 66 40000000 40000000 6C82":         "position_report latitude=45 longitude=90 fix format=lrrp", // the speed is cut short
		"0D0F 341F4FFFFFFF 66 40000000 40000000": "position_report latitude=45 longitude=90 fix format=lrrp", // no such time
		"0509 66 40000000 40000000":              "datagram",                                                 // a request
		"0D0A 66 40000000 40000000":              "datagram",                                                 // too short
		"0D05 66 40000000":                       "datagram",
	} {
		if got := onPort(t, 4001, hex); got != want && !strings.HasPrefix(got, want+" id=") {
			t.Errorf("%s:\n got %s\nwant %s", hex, got, want)
		}
	}
}

func TestNMEA(t *testing.T) {
	const where = "position_report group=9 source=1 latitude=12.345833 longitude=-24.66875 fix speed=5.144 "
	expectLast(t, "8005000009000001001B7C43 51431475306281388EF4E9E3", where+"time=07:30:40Z format=nmea")
	for hex, want := range map[string]string{
		"51431475306281388EF5 6000 005A 0000000000000000": where + "heading=90 time=07:30:43Z format=nmea",
		"5143147530628138BFFF":                            where + "format=nmea", // some radios send an altitude there
		"D1431475306281388EF4":                            "packet",              // encrypted
		"514FFF75306281388EF4":                            "packet",              // beyond the pole
	} {
		p := dmr.Packet{Group: 9, Source: 1, Format: dmr.FormatUnified, Encoding: 5, Data: bitsOf(t, hex).Bytes(nil)}
		if got := reassembled(receive(send(t, dmr.Event{Message: p}))); !strings.HasPrefix(got[len(got)-1], want) {
			t.Errorf("%s: got %v", hex, got)
		}
	}
}

func TestARS(t *testing.T) {
	for hex, want := range map[string]string{
		"0009 F0 20 04 31323334 00 00": `action=register device="1234"`,
		"0007 F5 40 01 31 01 41 00":    `action=login device="1" user="A" refresh`,
		"0002 BF 01":                   "action=reply minutes=30",
		"0002 FF 05":                   "action=reply refused reason=5",
		"0001 31":                      "action=leave",
		"0001 74":                      "action=query",
		"0001 3F":                      "action=reply",
	} {
		if got := onPort(t, 4005, hex); got != "ars_registration "+want {
			t.Errorf("%s: got %s", hex, got)
		}
	}
}

func TestAPasswordIsOnlyInTheBlocks(t *testing.T) {
	const password = "\xC3\xA9\xC3\xA9\xC3\xA9\xC3\xA9\xC3\xA9\xC3\xA9"
	whole := []byte("\x00\x13\xF0\x20\x011\x01A\x0C" + password)
	ip := func(ars []byte, missing int) dmr.Message {
		header := bitsOf(t, "45000000 00000000 40110000 0C000001 0D000002 0FA50FA5 0000C3A9").Bytes(nil)
		binary.BigEndian.PutUint16(header[24:], uint16(8+len(ars)+missing))
		return dmr.Packet{SAP: dmr.SAPIP, Data: append(header, ars...), Confirmed: true}
	}
	for name, m := range map[string]dmr.Message{
		"standard":     dmr.Datagram{SourceIndex: 97, TargetIndex: 97, Data: whole},
		"motorola":     dmr.Datagram{Vendor: dmr.VendorMotorola, SourceIndex: 3, TargetIndex: 3, Data: whole},
		"other target": dmr.Datagram{Vendor: dmr.VendorMotorola, SourceIndex: 3, TargetPort: 9, Data: whole},
		"cut":          dmr.Datagram{TargetPort: 4005, Data: whole[:len(whole)-2]},
		"bad length":   dmr.Datagram{TargetPort: 4005, Data: []byte("\x00\x13\xF0\x20\x011\x7FA\x0C" + password)},
		"ip":           ip(whole, 0),
		"cut ip":       ip(whole, 5),
	} {
		events := only(receive(send(t, dmr.Event{Message: m})), notIdle)
		for _, e := range events {
			text := e.String()
			if e.Link.Reassembled {
				fields, _ := json.Marshal(e.Message)
				text += string(fields)
			}
			if strings.Contains(text, "C3A9") || strings.Contains(text, "é") {
				t.Errorf("%s: %s", name, text)
			}
		}
		at := slices.IndexFunc(events, func(e dmr.Event) bool { return e.Link.Reassembled })
		if p, _ := events[at].Message.(dmr.Packet); !p.Redacted || bytes.Contains(p.Data, []byte("é")) {
			t.Errorf("%s: %v", name, events[at])
		}
	}
}

// motorolaCRC is the check of the pairs of bytes in data, by way of the library's CRC-32,
// which takes the bits in the other order and inverts its register.
func motorolaCRC(data []byte) []byte {
	var swapped []byte
	for pair := range slices.Chunk(data[:len(data)&^1], 2) {
		swapped = append(swapped, bits.Reverse8(pair[1]), bits.Reverse8(pair[0]))
	}
	return binary.LittleEndian.AppendUint32(nil, bits.Reverse32(^crc32.Update(math.MaxUint32, crc32.IEEETable, swapped)))
}

func TestMotorolasCRCWithEveryPadCount(t *testing.T) {
	if got := motorolaCRC(bitsOf(t, "013384D40009F0 2004313233340000").Bytes(nil)); fmt.Sprintf("%X", got) != "50BCE336" {
		t.Fatalf("the published packet's CRC comes out as %X", got)
	}
	second := dmr.ProprietaryHeader{SAP: 1, Vendor: dmr.VendorMotorola, Data: dmr.Body{2, 1, 0x55, 1, 2, 3, 4, 5}}
	for pad := range 12 {
		want := dmr.Packet{SAP: dmr.SAPProprietary, Proprietary: second, Data: counting(1, 20-pad)}
		padded := slices.Concat(want.Data, make([]byte, pad))
		data := slices.Concat(padded, motorolaCRC(slices.Concat(second.Data[1:], padded)))
		sent := messages(
			dmr.PacketHeader{Envelope: dmr.Envelope{SAP: dmr.SAPProprietary}, Blocks: 3, PadBytes: uint8(pad), FullMessage: true}, second,
			dmr.DataBlock{Data: dmr.NewPayload(data[:12])}, dmr.DataBlock{Data: dmr.NewPayload(data[12:])})
		if got := reassembled(receive(send(t, sent...))); got[0] != want.String() {
			t.Errorf("%d pad bytes: got %v", pad, got)
		}
		if diff := cmp.Diff(send(t, sent...), send(t, dmr.Event{Message: want})); diff != "" {
			t.Errorf("%d pad bytes are sent otherwise", pad)
		}
	}
}

func TestThreeHeaders(t *testing.T) {
	packet := dmr.Packet{
		SAP: dmr.SAPProprietary, Confirmed: true, Data: counting(1, 15),
		Proprietary: dmr.ProprietaryHeader{SAP: dmr.SAPProprietary, Vendor: dmr.VendorMotorola, Data: dmr.Body{1}},
		Inner:       dmr.ProprietaryHeader{SAP: 1, Vendor: dmr.VendorMotorola, Data: dmr.Body{2, 1, 0x11}},
	}
	sent := parts(t, packet, dmr.Link{})
	expectWhole(t, receive(send(t, sent...)), packet.String())

	retry := sent[0].Message.(dmr.PacketHeader)
	retry.FullMessage, retry.Blocks = false, 3
	again := []dmr.Event{{Message: retry}, sent[1], sent[2], sent[3]}
	expectWhole(t, receive(send(t, slices.Concat(sent[:3], messages(dmr.Damaged{}), sent[4:], again)...)), packet.String())
}

func TestTextBehindOtherHeaders(t *testing.T) {
	if got := onPort(t, 4007, "0008 A0 00 8004 48006900"); got != `text_message text="Hi" format=motorola` {
		t.Errorf("got %s", got)
	}
	for hex, want := range map[string]string{
		"0001 4100 4800":      `text="AH"`,
		"0000 4100 4800 0000": `text="AH"`,
		"7F05 1404 3004 0000": `text="Да"`,
		"0002 604F 7D59":      `text="你好"`,
		"0001 2345 6789":      "data=000123456789", // digits, as the header says
		"0001 0100 0200":      "data=000101000200",
	} {
		p := dmr.Packet{Format: dmr.FormatShortData, SAP: dmr.SAPShortData, Encoding: 1, Data: bitsOf(t, hex).Bytes(nil)}
		if got := reassembled(receive(send(t, dmr.Event{Message: p}))); !strings.Contains(got[0], want) {
			t.Errorf("%s: got %v", hex, got)
		}
	}
}

// The kit passes over what does not come back, so this shows that it has little to pass over.
func TestPositionsKeepEveryField(t *testing.T) {
	known := func(v float64) dmr.Measure { return dmr.Measure{Value: v, Known: true} }
	testenv.CheckN(t, 100, prop.ForAllNoShrink(func(e dmr.Event, n int32) string {
		m := e.Message.(dmr.PositionReport)
		m.Longitude = known(float64(n/60*5) / 1e6)
		if m.Format == dmr.PositionLRRP {
			m.Latitude, m.Altitude, m.Speed = known(float64(n/24)/1e6), known(float64(n/256)/1e3), known(float64(uint16(n))/1e3)
		}
		got := reassembled(receive(send(t, dmr.Event{Message: m})))
		return cmp.Diff(m.String(), got[len(got)-1])
	}, dmrtest.EventOf(dmr.PositionReport{}), gen.Int32()))
}

func TestServicesThatCannotBeSentAreNamed(t *testing.T) {
	here := dmr.Measure{Known: true}
	for want, m := range map[string]dmr.Message{
		"latitude NaN":          dmr.PositionReport{Latitude: dmr.Measure{Value: math.NaN(), Known: true}},
		"not marked as known":   dmr.PositionReport{Latitude: dmr.Measure{Value: 1}},
		"both a latitude":       dmr.PositionReport{Latitude: here},
		"either a fix":          dmr.PositionReport{Latitude: here, Longitude: here},
		"no time":               dmr.PositionReport{Time: dmr.Timestamp{Hour: 24, Known: true}},
		"NMEA has only":         dmr.PositionReport{Format: dmr.PositionNMEA, Altitude: here},
		"no action 2":           dmr.ARSRegistration{Action: 2},
		"multiple of 30":        dmr.ARSRegistration{Action: dmr.ARSReply, Minutes: 31},
		"not stand for port 80": dmr.Datagram{SourceIndex: 1, SourcePort: 80},
		"three bytes":           dmr.Datagram{Vendor: dmr.VendorMotorola, SourceIndex: 1, TargetIndex: 1},
		"an inner header":       dmr.Packet{Inner: dmr.ProprietaryHeader{SAP: 1}},
	} {
		if _, err := dmr.Marshal(dmr.NoKind, m); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v", want, err)
		}
	}
}

// FuzzServices reaches the reader of every service, behind each form of header.
func FuzzServices(f *testing.F) {
	f.Add(uint8(0), bitsOf(f, "0001015F5F 071A 22042468ACE0 341F4DBC7780 51118ECD8D118AD47B0063 6C0006").Bytes(nil))
	f.Add(uint8(1), bitsOf(f, "0201330001 000A F0 20 04 31323334 00 01 41").Bytes(nil))
	f.Add(uint8(2), bitsOf(f, "45000000 00000000 40110000 0C000001 0D000002 0FA70FA7 000D0000 0003BF0007").Bytes(nil))
	f.Add(uint8(3), bitsOf(f, "51431475306281388EF4").Bytes(nil))
	f.Fuzz(func(t *testing.T, form uint8, data []byte) {
		var body dmr.Body
		rest := data[copy(body[:], data):]
		p := [...]dmr.Packet{
			{SAP: dmr.SAPCompressedUDP, Data: data},
			{SAP: dmr.SAPProprietary, Proprietary: dmr.ProprietaryHeader{SAP: 1, Vendor: dmr.VendorMotorola, Data: body}, Data: rest},
			{SAP: dmr.SAPIP, Data: data},
			{Format: dmr.FormatUnified, Encoding: 5, Data: data},
		}[form%4]
		blocks, _ := dmr.Marshal(dmr.NoKind, p)
		var (
			dec    dmr.Decoder
			events []dmr.Event
		)
		for _, b := range blocks {
			events = dec.DecodeBurst(events, dmr.EncodeBurst(b, dmr.Link{}), 1)
		}
		checkEvents(t, events)
	})
}
