package p25_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

func TestVectorsInBothDirections(t *testing.T) {
	for _, v := range []struct {
		form p25.Form
		raw  string
		want p25.Message
	}{
		{p25.FormTSBK, "3D001325E032091575621B36", p25.IdentifierUpdate{Identifier: 1, Bandwidth: 100, Plus: true, Offset: 120, Spacing: 50, Base: 0x9157562}},
		{p25.FormTSBK, "B4000502002801CC3480445A", p25.IdentifierUpdateVU{Bandwidth: 5, Offset: 128, Spacing: 40, Base: 30160000}},
		{p25.FormTSBK, "3300439900320487AB009792", p25.IdentifierUpdateTDMA{Identifier: 4, ChannelType: 3, Plus: true, Offset: 1600, Spacing: 50, Base: 0x487AB00}},
		{p25.FormTSBK, "0B9000000000000021148F55", p25.MotorolaStation{Channel: 0x2114}},
		{p25.FormTSBK, "96000040FFFFFFFF0001BBFF", p25.SNDCPAnnouncement{Requested: true, Channel: p25.NoChannel, Uplink: p25.NoChannel, Access: 1}},
		{p25.FormTSBK, "3A0000314C0509211470964C", p25.RFSSStatus{Networked: true, System: 0x14C, RFSS: 5, Site: 9, Channel: 0x2114, Class: 0x70, Spare: p25.Spare{3: 0x20}}},
		{p25.FormTSBK, "85904000400000000000A937", p25.MotorolaBroadcast{Opcode: 5, Data: p25.Nibbles{0: 4, 4: 4}}},
		{p25.FormTSBK, "820000AB4ED600AB4ED693A0", p25.GroupUpdate{Channel: 0xAB, Group: 0x4ED6, Channel2: 0xAB, Group2: 0x4ED6}},
		{p25.FormTSBK, "B0A475FF560000804ED40C27", p25.HarrisPatch{Active: true, Sequence: 0x15, Patch: 0xFF56, Algorithm: p25.AlgorithmClear, Member: 0x4ED4}},
		{p25.FormMBT, "37FD0000A0DF81000400D0BF000000AB10AB4ED662CEAEEC", p25.GroupGrant{Source: 0xA0DF, Options: p25.Options{Priority: 4}, Channel: 0xAB, Uplink: 0x10AB, Group: 0x4ED6}},
		{p25.FormTDULC, "00000400289000A0DF", p25.GroupVoice{Options: p25.Options{Priority: 4}, Group: 0x2890, Source: 0xA0DF}},
		{p25.FormLDU1, "000000000001000001", p25.LDU1{LinkControl: p25.GroupVoice{Group: 1, Source: 1}}},
		{p25.FormLDU2, "000000000000000000800000", p25.LDU2{Algorithm: p25.AlgorithmClear}},
		{p25.FormHDU, "000000000000000000008000000001", p25.VoiceHeader{Algorithm: p25.AlgorithmClear, Group: 1}},
	} {
		blocks := unhex(t, v.raw)
		if diff := cmp.Diff(v.want, p25.Parse(v.form, blocks)); diff != "" {
			t.Errorf("%s: %s", v.raw, diff)
		}
		more := v.form == p25.FormTSBK && blocks[0] < 0x80
		got := receive(send(t, p25.Event{Message: v.want, Link: p25.Link{More: more}}))
		if len(got) != 1 || got[0].Link.Form != v.form || strings.Join(got[0].Raw(), "") != v.raw {
			t.Errorf("%v is sent as %v, want %s", v.want, got, v.raw)
		}
	}
}

func TestProtectedAndVendorBlocksStayOpaque(t *testing.T) {
	for raw, want := range map[string]string{
		"C00000000000000000000000": "unknown opcode=0 mfid=00 protected data=40000000000000000000",
		"80A400000000000000000000": "unknown opcode=0 mfid=A4 data=00A40000000000000000",
		"800100000100020000030000": "group_grant channel=0-1 group=2 source=3 priority=0 spare=0001",
	} {
		if got := p25.Parse(p25.FormTSBK, unhex(t, raw)).String(); got != want {
			t.Errorf("%s is %q, want %q", raw, got, want)
		}
	}
}

func throughJSON[T any](t *testing.T, v T) T {
	text, err := json.Marshal(v)
	if err != nil {
		t.Fatal(err)
	}
	back := reflect.New(reflect.TypeOf(v))
	if err := json.Unmarshal(text, back.Interface()); err != nil {
		t.Fatal(err)
	}
	return back.Elem().Interface().(T)
}

// comesBack returns what is wrong, if want is not among the events heard of sent.
func comesBack(want, sent p25.Event) string {
	heard, err := p25test.Heard([]p25.Event{sent})
	for _, e := range heard {
		e.Link.Reassembled = false
		if cmp.Equal(want, e, p25test.Sent()) {
			return ""
		}
	}
	return fmt.Sprintf("%v %+v came back as %v, %v", want, want.Link, heard, err)
}

func TestEveryTypeSurvivesJSONAndTheAir(t *testing.T) {
	for _, m := range p25.Messages() {
		testenv.CheckN(t, 12, prop.ForAll(func(e p25.Event) string {
			stored := p25.Event{Message: throughJSON(t, e.Message), Link: throughJSON(t, e.Link)}
			stored.Link.Slot = e.Link.Slot
			if e.Message.Type() != m.Type() || !strings.HasPrefix(e.Message.String(), m.Type()) {
				return "the generator gave " + e.Message.String()
			}
			return comesBack(e, stored)
		}, p25test.EventOf(m)))
	}
}

func TestHandWrittenLDU1(t *testing.T) {
	for text, want := range map[string]p25.Message{
		`{}`:                     nil,
		`{"group":1,"source":2}`: p25.GroupVoice{Group: 1, Source: 2},
		`{"target":1}`:           p25.UnitVoice{Target: 1},
		`{"link_control":"patch_voice","group":3}`: p25.PatchVoice{Group: 3},
	} {
		var m p25.LDU1
		if err := json.Unmarshal([]byte(text), &m); err != nil || m.LinkControl != want {
			t.Errorf("%s gives %v and error %v", text, m.LinkControl, err)
		}
	}
	for _, text := range []string{`{"gruop":1}`, `{"link_control":"nonsense"}`, `{"imbe":["00"]}`} {
		if err := json.Unmarshal([]byte(text), new(p25.LDU1)); err == nil {
			t.Errorf("%s was accepted", text)
		}
	}
}

func TestEncodeErrorsNameTheCause(t *testing.T) {
	for want, e := range map[string]p25.Event{
		"no message":                      {},
		"nac 4096":                        {Message: grant, Link: p25.Link{NAC: 4096}},
		"source 16777216 does not fit":    {Message: p25.GroupGrant{Source: 1 << 24}},
		"uplink cannot be":                {Message: p25.GroupGrant{Uplink: 1}, Link: p25.Link{Form: p25.FormTSBK}},
		"group_grant in form hdu":         {Message: grant, Link: p25.Link{Form: p25.FormHDU}},
		"cannot be link control":          {Message: p25.LDU1{LinkControl: grant}},
		"spare does not agree":            {Message: p25.GroupGrant{Spare: p25.Spare{41: 1}}},
		"data has 0 octets, not 12":       {Message: p25.DataBlock{}},
		"the limit is 1520":               {Message: p25.Packet{Data: make([]byte, 1521)}},
		"sap 64 does not fit":             {Message: p25.Packet{SAP: 64}},
		"has 10 octets":                   {Message: p25.Unknown{}},
		"differ from the data, which has": {Message: p25.Unknown{Opcode: 2, Data: p25.NewPayload([]byte{1, 9: 0})}},
	} {
		var enc p25.Encoder
		if frames, err := enc.Encode(nil, e); err == nil || !strings.Contains(err.Error(), want) || len(enc.Flush(frames)) > 0 {
			t.Errorf("the error is %v, want %q and no frame", err, want)
		}
	}
}

func TestChannelTable(t *testing.T) {
	var table p25.ChannelTable
	table.Learn(p25.RFSSStatus{Site: 9})
	for _, raw := range []string{"3400259900320487AB00861B", "3300439900320487AB009792", "BD000322D0640A250BC0CC4E"} {
		table.Learn(p25.Parse(p25.FormTSBK, unhex(t, raw)))
	}
	table.Learn(p25.ForeignIdentifierUpdate{Identifier: 7, Base: 1})
	table.Learn(p25.IdentifierUpdateTDMA{Identifier: 8, ChannelType: 9})
	table.Learn(p25.IdentifierUpdate{Identifier: 15, Base: 1})
	for channel, want := range map[p25.Channel]p25.Tuning{
		2<<12 | 276: {Downlink: 381_725_000, Uplink: 391_725_000},
		4<<12 | 553: {Downlink: 381_725_000, Uplink: 391_725_000, TDMA: true, Slot: 1},
		171:         {Downlink: 853_137_500, Uplink: 808_137_500},
		7 << 12:     {}, 8 << 12: {}, p25.NoChannel: {},
	} {
		if got, ok := table.Tuning(channel); got != want || ok != (want.Downlink != 0) {
			t.Errorf("%v is at %+v, %v; want %+v", channel, got, ok, want)
		}
	}
	table.Learn(p25.RFSSStatus{Site: 9})
	if len(table.Bands()) != 4 {
		t.Errorf("the same site has bands %v", table.Bands())
	}
	table.Learn(p25.RFSSStatus{Site: 10})
	if len(table.Bands()) != 0 {
		t.Errorf("another site has bands %v", table.Bands())
	}
}

func TestText(t *testing.T) {
	for got, want := range map[string]string{
		p25.Callsign{44, 38, 23, 6, 7, 8}.String():                                                        "WQB123",
		p25.Digits{10, 9, 1, 1, 11}.String():                                                              "*911#00000",
		p25.SyncBroadcast{Year: 4, Month: 2, Day: 3, Hour: 4, Minute: 5, Microslot: 7999}.Time().String(): "2004-02-03 04:05:59.9925 +0000 UTC",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(uint8(p25.FormTSBK), unhex(f, "3A0000314C0509211470964C"))
	f.Add(uint8(p25.FormMBT), unhex(f, "37FD0000A0DF81000400D0BF000000AB10AB4ED662CEAEEC"))
	f.Add(uint8(p25.FormLDU1), unhex(f, "00000400289000A0DF"))
	f.Fuzz(func(t *testing.T, number uint8, blocks []byte) {
		form := p25.Form(number)
		m := p25.Parse(form, blocks)
		isPDU := form >= p25.FormFACCH && form <= p25.FormLCCH // FuzzParsePDU has those
		if m == (p25.Damaged{}) || isPDU || form == p25.FormPacket && blocks[0]&0x1F == 0x17 {
			return
		}
		again, err := p25.Marshal(form, throughJSON(t, m))
		if err != nil || p25.Parse(form, again) != m {
			t.Errorf("%v became %X, with error %v", m, again, err)
		}
	})
}

func FuzzLDU1JSON(f *testing.F) {
	f.Add(`{"link_control":"group_voice","group":1,"spare":"0001","low_speed":3}`)
	f.Fuzz(func(t *testing.T, text string) {
		var m p25.LDU1
		if json.Unmarshal([]byte(text), &m) != nil {
			return
		}
		if _, err := p25.Marshal(p25.FormAuto, m); err == nil && throughJSON(t, m) != m {
			t.Errorf("%v changed in JSON", m)
		}
	})
}
