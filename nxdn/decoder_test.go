package nxdn_test

import (
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/nxdn/nxdntest"
)

var exactly = cmp.AllowUnexported(nxdn.Event{})

// speech returns a transmission of a number of voice frames.
func speech(link nxdn.Link, c nxdn.Call, frames int) []nxdn.Event {
	return slices.Concat(on(link, nxdn.VoiceCall{Call: c}), slices.Repeat(on(link, nxdn.Voice{}), 2*frames), on(link, nxdn.Release{Call: c}))
}

func TestAnyEventsSurviveTheAir(t *testing.T) {
	testenv.CheckN(t, 30, prop.ForAll(func(sent []nxdn.Event) string {
		// A site_info would settle the numbering of later messages.
		sent = slices.DeleteFunc(slices.Clone(sent), func(e nxdn.Event) bool { return e.Message.Type() == "site_info" })
		got := slices.DeleteFunc(receive(send(t, sent)), func(e nxdn.Event) bool { return e.Link.Reassembled })
		if len(sent)+len(got) == 0 {
			return ""
		}
		return cmp.Diff(sent, got, nxdntest.Sent())
	}, gen.SliceOfN(10, nxdntest.Event())))
}

func TestDecodedEventsEncodeToTheSameFrames(t *testing.T) {
	for _, m := range nxdn.Messages() {
		testenv.CheckN(t, 10, prop.ForAll(func(e nxdn.Event) string {
			first := receive(send(t, []nxdn.Event{e}))
			for _, e := range first {
				stored := nxdn.Event{Pos: e.Pos, Check: e.Check, Message: e.Message, Link: e.Link}
				if err := stored.SetRaw(e.Raw()); err != nil || !cmp.Equal(e, stored, exactly) {
					return "SetRaw does not restore " + e.String()
				}
			}
			return cmp.Diff(raws(first), raws(receive(send(t, first))))
		}, nxdntest.EventOf(m)))
	}
}

func TestAnyDivisionAndPolarityGiveTheSameEvents(t *testing.T) {
	testenv.CheckN(t, 8, prop.ForAllNoShrink(func(sent []nxdn.Event, sizes []int, lead int) string {
		clean := append(make([]bitbuf.Soft, 2*lead), send(t, sent)...)
		weak := demodtest.Blur(clean, 0.06, uint64(lead))
		return cmp.Diff(sent, receive(demodtest.Invert(slices.Clone(clean), 4), sizes...), nxdntest.Sent()) +
			cmp.Diff(receive(weak), receive(weak, sizes...), exactly)
	}, nxdntest.Traffic(60), gen.SliceOfN(5, gen.IntRange(1, 900)), gen.IntRange(0, 3000)))
}

func TestSettledKeepsUpAndKeepsItsWord(t *testing.T) {
	testenv.CheckN(t, 10, prop.ForAllNoShrink(func(sent []nxdn.Event, size int) bool {
		soft := append(demodtest.Blur(send(t, sent), 0.1, uint64(size)), make([]bitbuf.Soft, 9000)...)
		var dec nxdn.Decoder
		for piece := range slices.Chunk(soft, size) {
			settled := dec.Settled()
			if slices.ContainsFunc(dec.Decode(nil, piece), func(e nxdn.Event) bool { return e.Pos < settled }) || dec.Settled() < settled {
				return false
			}
		}
		return dec.Settled() >= int64(len(soft)-5*nxdn.FrameBits)
	}, nxdntest.Traffic(60), gen.IntRange(1, 900)))
}

func TestASlipCostsOneFrame(t *testing.T) {
	sent := slices.Repeat(on(nxdn.Link{RAN: 1}, nxdn.ServiceInfo{Location: 0x4094C1}), 8)
	for _, bits := range []int{-120, -2, 2, 202} {
		got := messagesOf[nxdn.ServiceInfo](receive(demodtest.Slip(send(t, sent), 3*nxdn.FrameBits+230, bits)))
		same(t, 7, len(got))
	}
}

func TestWeakFramesBeforeAGoodOneAreRecalled(t *testing.T) {
	soft := send(t, speech(nxdn.Link{RFChannel: nxdn.Traffic, RAN: 1}, call, 4))[nxdn.FrameBits:]
	for frame := range 3 {
		clear(soft[frame*nxdn.FrameBits:][:20])
	}
	same(t, 8, len(messagesOf[nxdn.Voice](receive(soft))))
}

func TestAFrameOfZerosAtKeyUpIsNoMessage(t *testing.T) {
	// The sync word, and then the whitening sequence as the signs of inner symbols.
	frame, _ := bitbuf.ParseHex("CDF59")
	whitening, _ := bitbuf.ParseHex("272AC37A6E450AD3F6496FC9A9980C651A5FD163ACB3C4")
	for i := range 182 {
		frame.AppendUint(whitening.Uint(i, 1)<<1, 2)
	}
	idle := on(nxdn.Link{RFChannel: nxdn.Conventional, Frame: nxdn.FrameSingle, RAN: 2}, nxdn.Idle{})
	same(t, "0210003E 10000000000000000000830 10000000000000000000830", raws(receive(append(frame.Soft(nil), send(t, idle)...))))
}

func TestAWrongLICHBitIsOverruledByTheBlocks(t *testing.T) {
	for symbol := range 4 { // those that parity covers
		soft := send(t, on(nxdn.Link{RAN: 1}, nxdn.Grant{Call: call, Channel: 7}))
		soft[20+2*symbol] *= -1
		same(t, "010400200385006400070000000000000000", raws(receive(soft))[:36])
	}
}

// One slow field in 64 or 128 passes the other's CRC too.
func TestTypeDIsToldFromACompositeChannel(t *testing.T) {
	for _, rf := range []nxdn.RFChannel{nxdn.TypeD, nxdn.Composite} {
		for source := range nxdn.Unit(256) {
			c := nxdn.Call{CallType: nxdn.GroupCall, Source: source << 4, Target: 6244}
			soft := send(t, speech(nxdn.Link{RFChannel: rf}, c, 8))
			for _, e := range receive(soft[(2+source%2)*nxdn.FrameBits:][:3*nxdn.FrameBits]) {
				if e.Link.RFChannel != rf || e.Check == bitbuf.CheckFailed {
					t.Fatalf("%v from %d gives %v", rf, c.Source, e)
				}
			}
		}
	}
}

func TestPiecesMustComeFromConsecutiveFrames(t *testing.T) {
	link, other := nxdn.Link{RFChannel: nxdn.Traffic, RAN: 1}, call
	other.Source, other.Target = 77, 7
	soft := send(t, slices.Concat(on(nxdn.Link{RFChannel: nxdn.Traffic, Kind: nxdn.KindSACCH, RAN: 1},
		nxdn.VoiceCall{Call: call}, nxdn.VoiceCall{Call: other}, nxdn.VoiceCall{Call: other}), slices.Repeat(on(link, nxdn.Voice{}), 24)))
	clear(soft[2*nxdn.FrameBits : 6*nxdn.FrameBits])
	same(t, []nxdn.VoiceCall{{Call: other}}, messagesOf[nxdn.VoiceCall](receive(soft)))
}

func TestNullKeepsTheRANOfTheCall(t *testing.T) {
	events := fromHex(t, "01000019 "+frames[0].air)
	same(t, []nxdn.RAN{1, 0, 1, 1}, []nxdn.RAN{events[0].Link.RAN, events[1].Link.RAN, events[2].Link.RAN, events[3].Link.RAN})
}

func TestNumberingComesFromTheSiteOrTheUser(t *testing.T) {
	// As a numbered grant this has no stray bits, so only the site or the user can tell.
	grant := nxdn.Grant{Call: call, Channel: 0x0100, Direct: true}
	site := nxdn.SiteInfo{Access: nxdn.Access{Direct: true}}
	soft := send(t, on(nxdn.Link{}, grant, site, grant))
	same(t, []nxdn.Grant{{Call: call, Channel: 1}, grant}, messagesOf[nxdn.Grant](receive(soft)))
	same(t, []nxdn.Grant{grant, grant}, messagesOf[nxdn.Grant](kit.Receive(&nxdn.Decoder{Numbering: nxdn.DirectFrequency}, soft)))
}

func TestADirectChannelThatIsCutShortIsNotGiven(t *testing.T) {
	same(t, "grant call_type=group source=1203 target=200 channel=0 width=wide mode=9600 timer=4 duplicate direct",
		strings.Split(fromHex(t, "9A1840211A4925B3C0000000CC0000022000001C102 05002204B300C811C0")[1].Message.String(), " spare")[0])
}

func TestPacketsNeedEveryBlockAndTheirCRC(t *testing.T) {
	const header, first, last = "01380080038503860001540000000000000000126C2 ", "01391154455354204D4553534147452031000013BBC ", "013900EC257C740000000000000000000000001AB88 "
	events := fromHex(t, header+first+last)
	same(t, "TEST MESSAGE 1", messagesOf[nxdn.Packet](events)[0].Text)
	same(t, 0, len(messagesOf[nxdn.Packet](fromHex(t, header+last+header+first))))

	retry := events[0]
	h := retry.Message.(nxdn.ShortDataHeader)
	h.Retry, h.LastBlock = true, 0
	retry.Message = h
	same(t, 1, len(messagesOf[nxdn.Packet](receive(send(t, []nxdn.Event{events[0], events[2], retry, events[1]})))))

	events[1].Message = nxdn.DataBlock{Short: true, Left: 1, Number: 1}
	same(t, 1, len(messagesOf[nxdn.Damaged](receive(send(t, events)))))
}

func TestAnAliasNeedsItsSum(t *testing.T) {
	same(t, 0, len(messagesOf[nxdn.TalkerAlias](fromHex(t, "3F6882041345313220 3F6882042343203700 3F68820433000001B9"))))
}

func TestDamagedStaysDamaged(t *testing.T) {
	testenv.Check(t, prop.ForAllNoShrink(func(e nxdn.Event, seed uint64) bool {
		return !slices.ContainsFunc(receive(demodtest.Blur(send(t, []nxdn.Event{e, e}), 0.02, seed)), func(got nxdn.Event) bool {
			return got.Check.Good() && got.Message.Type() != "idle" && got.Message.Type() != "piece" && got.Message.Type() != "type_d_idle"
		})
	}, nxdntest.EventOf(nxdn.Damaged{}), gen.UInt64()))
}

func TestAnotherSeedNeedsTelling(t *testing.T) {
	sent := traffic(20, 1)
	bits, err := kit.Send(&nxdn.Encoder{Seed: 300}, sent)
	same(t, nil, err)
	same(t, sent, kit.Receive(&nxdn.Decoder{Seed: 300}, bits.Soft(nil)), nxdntest.Sent())
	if slices.ContainsFunc(receive(bits.Soft(nil)), func(e nxdn.Event) bool { return e.Check.Good() }) {
		t.Error("the standard seed reads another's blocks")
	}
}

func TestHexRefusals(t *testing.T) {
	for line, want := range map[string]string{
		"0102":                        "4 hex digits",
		"01x":                         "not a hex digit",
		strings.Repeat("1", 96):       "sync word",
		frames[0].air + "00":          "whole frames",
		"5775FD" + frames[0].air[:70]: "whole frames",
	} {
		if _, err := new(nxdn.Decoder).DecodeHex(nil, line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
}

// checkEvents fails unless every event is well formed, and all can be sent again.
func checkEvents(t *testing.T, events []nxdn.Event) {
	t.Helper()
	for _, e := range events {
		if e.Message == nil || (e.Check == bitbuf.CheckFailed) != (e.Message.Type() == "damaged") {
			t.Fatal(e)
		}
	}
	bitsOf(t, events)
}

func FuzzDecoder(f *testing.F) {
	f.Add(bitsOf(f, traffic(20, 1)).Bytes(nil), []byte{255, 9, 80}, uint16(100))
	f.Add(bitsOf(f, speech(nxdn.Link{RFChannel: nxdn.TypeD}, call, 4)).Bytes(nil), []byte(nil), uint16(7))
	f.Fuzz(func(t *testing.T, hard, certainty []byte, size uint16) {
		soft := kit.Soften(hard, certainty)
		events := receive(soft)
		same(t, events, receive(soft, int(size)), exactly)
		checkEvents(t, events)
	})
}

func FuzzDecodeHex(f *testing.F) {
	for _, frame := range frames {
		f.Add(frame.air + " " + frame.blocks + " E70513898489AA8C67")
	}
	f.Fuzz(func(t *testing.T, lines string) {
		var dec nxdn.Decoder
		var events []nxdn.Event
		for line := range strings.FieldsSeq(lines) {
			events, _ = dec.DecodeHex(events, line)
		}
		checkEvents(t, events)
	})
}

func BenchmarkDecoder(b *testing.B) {
	clean, noise := send(b, traffic(300, 1)), make([]byte, 5000)
	rand.New(rand.NewSource(1)).Read(noise)
	for name, soft := range map[string][]bitbuf.Soft{
		"clean": clean, "weak": demodtest.Blur(clean, 0.05, 1), "noise": bitbuf.FromBytes(noise).Soft(nil),
	} {
		b.Run(name, func(b *testing.B) {
			var dec nxdn.Decoder
			var events []nxdn.Event
			for b.Loop() {
				events = dec.Decode(events[:0], soft)
			}
			b.ReportMetric(float64(b.N*len(soft))/nxdn.BitRate/b.Elapsed().Seconds(), "×realtime")
		})
	}
}
