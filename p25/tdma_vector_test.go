package p25_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
)

// These timeslots are off air: a SACCH at index 10, and FACCHs at 3, 4 and 6 from another system.
const (
	realSACCH = "575D57F7FF3DEAD618691A65D8823A1EDA3F05141B1ABF4B278EBBB5118C3BF14BE690684FDC1038CED0EB8D8D"
	realIdle  = "575D57F7FF9D344DABA32BE7C4EF12F599D22F9A5C0EFFD55DDF5F594C61928881DBE67B7B0946A97A26F0D3C2"
	realUser  = "117299CA84A612BB52CF09E4946B9122161684BAEAC97FD55DDF5F577FB2C51D819BD3EBDB50349E1143D2EDF2"
	realUser2 = "575D57F7FFA461CA2AFCCB37152E11E1BAED5F852E4C3FD55DDF5F59321D763D1D9DD0FB18AEB80AFEE7E8D40E"
)

var (
	sacchSeed = p25.Seed{WACN: 0xBEE00, System: 0x164, NAC: 0x161}
	facchSeed = p25.Seed{WACN: 0xBEE00, System: 0x1FC, NAC: 0x1F0}
	voiceSeed = p25.Seed{WACN: 0xBEE00, System: 0x14C, NAC: 0x140}

	silence = p25.AMBE{0xB9, 0xE8, 0x81, 0x52, 0x61, 0x73, 0x00, 0x2A, 0x6B}
)

func softOf(t testing.TB, digits string) []bitbuf.Soft {
	t.Helper()
	b, err := bitbuf.ParseHex(digits)
	if err != nil {
		t.Fatal(err)
	}
	return b.Soft(nil)
}

func octetsOf(t testing.TB, digits string) []byte {
	return unhex(t, digits+strings.Repeat("0", len(digits)%2))
}

func paste(t testing.TB, lines ...string) (events []p25.Event) {
	t.Helper()
	var dec p25.TDMADecoder
	for _, line := range lines {
		var err error
		if events, err = dec.DecodeHex(events, line); err != nil {
			t.Fatal(err)
		}
	}
	return dec.Flush(events)
}

func timeslots(t testing.TB, events ...p25.Event) (lines []string) {
	t.Helper()
	for soft := range slices.Chunk(sendTDMA(t, events...), p25.TimeslotBits) {
		var b bitbuf.Buffer
		b.AppendSoft(soft)
		lines = append(lines, b.Hex())
	}
	return lines
}

func TestBurstVectorsInBothDirections(t *testing.T) {
	const frame, essCheck = "B9E881526173002A6B", "34D23C11D1F5A9034CE0574F2CF7FC560B2BEC9303"
	for _, v := range []struct {
		air, data string
		form      p25.Form
		seed      p25.Seed
		index     int
	}{
		{realSACCH[10:], "7C8790038B900FFF3070FF409CFF409CFF409C0000924", p25.FormSACCH, sacchSeed, 10},
		{realIdle[10:], "7C0000000000000000000000000000000000CA7", p25.FormFACCH, facchSeed, 3},
		{realUser[10:], "9C0104561E0D06DD7C0031FC012A1480700022C", p25.FormFACCH, facchSeed, 4},
		{realUser2[10:], "9C0104561E0D06DD7C0031FC012900F5700063B", p25.FormFACCH, facchSeed, 6},
		{"C71E868CB5C686A0AE17008098888888888888801A8E9BAFAEAB836C987810550FC9B5DDCC6EC78D", "1C7A1A32D71A1A82B87008098888888888888801A8E9B", p25.FormLCCH, p25.Seed{}, 0},
		{"3ABB600193FD521AEF05A0034721AC338A6D892BAC57D6AA8051092BD84741F7CAEBD3E670468328", frame + frame + "800000" + frame + frame, p25.Form4V, voiceSeed, 0},
		{"7BBF3F6CD23474F73DE295659A68AFE31DFCEE2BAD9FC999491A405DF1268426A8F28740C8476A85", frame + frame + essCheck, p25.Form2V, voiceSeed, 8},
	} {
		want := p25.Burst{Form: v.form, Scrambled: v.seed != p25.Seed{}, Data: p25.NewPayload(octetsOf(t, v.data))}
		if got, corrected, ok := p25.DecodeBurst(softOf(t, v.air), v.seed, v.index); got != want || corrected != 0 || !ok {
			t.Errorf("%s decodes to %v, %d, %v", v.air, got, corrected, ok)
		}
		var air bitbuf.Buffer
		if err := p25.EncodeBurst(&air, want, v.seed, v.index); err != nil || air.Hex() != v.air {
			t.Errorf("%s encodes to %s, %v", v.data, air.Hex(), err)
		}
		solvable := want.Scrambled && len(v.data) < 50
		if seed, ok := p25.SolveSeed(softOf(t, v.air), v.index); ok != solvable || ok && seed != v.seed {
			t.Errorf("%s has the seed %v, %v", v.air, seed, ok)
		}
	}
}

func TestISCHVectorsInBothDirections(t *testing.T) {
	for word, want := range map[uint64]p25.ISCH{
		0x1146A44F13: {Index: 4}, 0x1D467A9E9D: {Index: 5}, 0x1A4A2E239E: {Index: 8}, 0x164AF0F210: {Index: 9},
		0x18761451F6: {Superframe: 1}, 0x117299CA84: {Index: 4, Superframe: 1}, 0xB0491AADD2: {Use: p25.UseControl},
	} {
		var b bitbuf.Buffer
		b.AppendUint(word^0x8102040811, p25.ISCHBits)
		if got, corrected, ok := p25.DecodeISCH(b.Soft(nil)); got != want || corrected != 7 || !ok || p25.EncodeISCH(want) != word {
			t.Errorf("%X with 7 errors is %+v, %d, %v, and %+v is %X", word, got, corrected, ok, want, p25.EncodeISCH(want))
		}
	}
	if h, _, ok := p25.DecodeISCH(softOf(t, realSACCH)); ok {
		t.Errorf("the sync word is read as %+v", h)
	}
}

func TestESSVectorsInBothDirections(t *testing.T) {
	for data, check := range map[string]string{
		"800000000000000000000000": "34D23C11D1F5A9034CE0574F2CF7FC560B2BEC9303",
		"84BEEF123456789ABCDEF00F": "7B6A501AF4214B94A3EA575F9D4A9B1420A0163EC4",
	} {
		want := [12]byte(unhex(t, data))
		if got := p25.EncodeESS(want); !bytes.Equal(got[:], unhex(t, data+check)) {
			t.Errorf("%s encodes to %X", data, got)
		}
		soft := softOf(t, data+check)
		clear(soft[:96]) // the 2V alone
		if got, _, ok := p25.DecodeESS(soft); got != want || !ok {
			t.Errorf("%s decodes to %X, %v", check, got, ok)
		}
	}
	want := p25.EncryptionSync{Algorithm: p25.AlgorithmAES256, Key: 0xBEEF, MI: p25.MI(unhex(t, "123456789ABCDEF00F"))}
	if got := p25.Parse(p25.FormESS, unhex(t, "84BEEF123456789ABCDEF00F")); got != want {
		t.Errorf("got %v", got)
	}
}

func TestTheEncoderWorksOutTheESS(t *testing.T) {
	link := p25.Link{WACN: voiceSeed.WACN, System: voiceSeed.System, NAC: voiceSeed.NAC}
	events := slices.Repeat([]p25.Event{{Message: p25.Voice4{AMBE: [...]p25.AMBE{silence, silence, silence, silence}}, Link: link}}, 4)
	lines := timeslots(t, append(events, p25.Event{Message: p25.Voice2{AMBE: [...]p25.AMBE{silence, silence}}, Link: link})...)
	if first, last := lines[0][10:], lines[8][10:]; first != "3ABB600193FD521AEF05A0034721AC338A6D892BAC57D6AA8051092BD84741F7CAEBD3E670468328" ||
		last != "7BBF3F6CD23474F73DE295659A68AFE31DFCEE2BAD9FC999491A405DF1268426A8F28740C8476A85" {
		t.Errorf("the cycle starts %s and ends %s", first, last)
	}
}

func TestPastedTimeslotsArePlacedByTheirNeighbours(t *testing.T) {
	events := paste(t, realIdle, realUser, realUser2)
	if got := types(events); got != "null group_voice adjacent_site group_voice adjacent_site" || events[0].Link.Seed() != facchSeed {
		t.Fatalf("got %s with the seed %v", got, events[0].Link.Seed())
	}
	lines := timeslots(t, events...)
	if diff := cmp.Diff([]string{realIdle, realUser, realUser2}, slices.Delete(lines, 2, 3)); diff != "" {
		t.Error(diff)
	}
}

// A wrong index gives a wrong seed that passes every check.
func TestALoneTimeslotNamesNoSeed(t *testing.T) {
	if seed, ok := p25.SolveSeed(softOf(t, realSACCH[10:]), 6); !ok || seed == sacchSeed {
		t.Fatalf("at the wrong index the seed is %v, %v", seed, ok)
	}
	e := paste(t, realSACCH)[0]
	if e.Check != bitbuf.CheckOK || e.Link.Seed() != (p25.Seed{}) || e.Link.Slot != 0 {
		t.Errorf("got %v with %+v", e, e.Link)
	}
}

func TestAPhase1FrameIsNoTimeslot(t *testing.T) {
	var frame bitbuf.Buffer
	frame.AppendSoft(sendMessages(t, grant))
	if _, err := new(p25.TDMADecoder).DecodeHex(nil, frame.Hex()); frame.Len() != p25.TimeslotBits || err == nil {
		t.Errorf("a frame of %d bits gives the error %v", frame.Len(), err)
	}
}

func TestPDUVectorsInBothDirections(t *testing.T) {
	for pdu, want := range map[string]string{
		"240000000000000000008000000D06DD561EE94":       "voice_header group=22046 mfid=00 algorithm=clear key=0 mi=000000000000000000 source=853725",
		"5C014000000000000000000000FFFFFF03E9529":       "call_termination source=16777215 group=1001 nac=140",
		"9C809000CBAB262590859009B26A6F38E1C0DD9":       "patch_voice group=52139 source=2499984 priority=0; motorola_station callsign=WQTZ992 channel=0-0",
		"1C78000C2C000C2C000108098888888888888801A9B64": "system_services available=0C2C00 supported=0C2C00 priority=1",
		"7C8790034280FE4E2230184E298690071F30413900B7C": "unknown opcode=135 mfid=90 data=879003; " +
			"group_update channel=8-254 group=20002 channel2=3-24 group2=20009; unknown opcode=134 mfid=90 data=8690071F304139",
		"7C8790038B900FFF3070FF409CFF409CFF409C0000924": "unknown opcode=135 mfid=90 data=879003; " +
			"motorola_data_channel channel=3-112 uplink=0-0; motorola_data_channel channel=4-156 uplink=0-0",
		"1CB0A40D6BFD2B000184F535F536080588888801A798E": "harris_patch patch=64811 member=62773 active sequence=11 algorithm=aes_256 key=1; " +
			"harris_patch patch=64811 member=62774 active sequence=11 algorithm=aes_256 key=1",
		"8480AAA411263421250F6E814EBFD3982F13168E80F67": "harris_position lat_degrees=37 lat_minutes=33 lat_fraction=9780 west lon_degrees=78 " +
			"lon_minutes=1 lon_fraction=3950 seconds=49107 course=920 speed=303 fix=1 satellites=6; position latitude=37.5663 longitude=-78.02325",
	} {
		events := paste(t, pdu)
		if got := messages(events); got != want {
			t.Errorf("%s:\n got %s\nwant %s", pdu, got, want)
		}
		sameBlock(t, pdu, events)
	}
}

func messages(events []p25.Event) string {
	var all []string
	for _, e := range events {
		all = append(all, e.Message.String())
	}
	return strings.Join(all, "; ")
}

// sameBlock checks that the events of a PDU have it as their raw block, and encode to it.
func sameBlock(t *testing.T, pdu string, events []p25.Event) {
	t.Helper()
	events = slices.DeleteFunc(events, func(e p25.Event) bool { return e.Link.Reassembled })
	again, err := p25.MarshalPDU(events)
	if raw := events[0].Raw(); !bytes.Equal(again, octetsOf(t, pdu)) || len(raw) != 1 || raw[0] != pdu {
		t.Errorf("%s has raw %s, and encodes to %X, %v", pdu, raw, again, err)
	}
}

func TestRealMACPDUsAgreeWithTheirSources(t *testing.T) {
	// Each phrase of a source's reading goes with what must then be decoded.
	readings := map[string]string{
		"supergroup 401, member 401": "patch=401 member=401", "data channels 3070, 409C": "channel=4-156",
		"ch 80FE group 20002": "channel=8-254 group=20002", "chT 4048 chR FFFF target 203825": "channel=4-72 uplink=none target=203825",
		"; null": "null", "site 42": "site=42", "site 41": "site=41", "FACCH PTT": "source=853725", "WQTZ992": "callsign=WQTZ992",
		"available 0C2C00": "available=0C2C00", "62773, 62774": "member=62774", "62661, 62662": "member=62662 active one_way",
		"RFSS 26, site 26": "system=2D7 rfss=26 site=26 channel=8-696", "group 20208": "group=20208 blocks=2 format=1",
		"block 1,": "number=1", "block 2,": "number=2", "13:43:02, course 168.2": "seconds=49382 course=1682",
		"course 168.8": "course=1688", "course 168.1": "course=1681", "29 35.8070 N, 82 49.2130 W": "latitude=29.596783 longitude=-82.820217",
		"7 satellites": "satellites=7", "30.3 knots": "speed=303", "supergroup 3202": "patch=3202 member=201",
		"803E, 3060": "channel=8-62", "BF, marker": "motorola_marker", "perhaps": "unknown", ", unknown,": "unknown",
	}
	var all []string
	for _, row := range testenv.SharedTable(t, "vectors/p25-mac.tsv") {
		events, compared := paste(t, row[0]), false
		for phrase, want := range readings {
			if strings.Contains(row[1], phrase) {
				compared = true
				if got := messages(events); !strings.Contains(got, want) {
					t.Errorf("%s is %s, which lacks %s", row[0], got, want)
				}
			}
		}
		if !compared {
			t.Logf("%s has a reading that is not compared: %s", row[0], row[1])
		}
		if strings.HasPrefix(row[3], "yes") {
			sameBlock(t, row[0], events)
		}
		all = append(all, row[0])
	}
	if want := "motorola_alias group=20208 wacn=BEE00 system=164 id=200062"; !strings.Contains(messages(paste(t, all...)), want) {
		t.Errorf("the rows lack %s", want)
	}
}

func TestTheRecordedDataChannelInBothDirections(t *testing.T) {
	var soft []bitbuf.Soft
	for _, dibit := range testenv.Shared(t, "recordings/p25p2-data-channel.dibits") {
		soft = append(soft, bitbuf.FromBytes([]byte{dibit << 6}).Soft(nil)[:2]...)
	}
	events := receiveTDMA(soft)
	var pdus, want []string
	for _, e := range events {
		if e.Link.Seed() != sacchSeed {
			t.Errorf("%v has the seed %v", e, e.Link.Seed())
		}
		if e.Check.Good() {
			pdus = append(pdus, e.Raw()...)
		}
	}
	for _, row := range testenv.SharedTable(t, "recordings/p25p2-data-channel.expected.tsv") {
		want = append(want, row[2])
	}
	if diff := cmp.Diff(want, pdus); diff != "" {
		t.Error(diff)
	}
	again, errors := sendTDMA(t, events...), 0
	for i, bit := range again {
		if bit != soft[int(events[0].Pos)+i] {
			errors++
		}
	}
	if len(again) != 66*p25.TimeslotBits || errors > len(again)/1000 { // the recording has a few
		t.Errorf("sent again, %d of its %d bits differ", errors, len(again))
	}
}
