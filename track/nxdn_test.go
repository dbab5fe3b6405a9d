package track_test

import (
	"testing"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/track"
)

// nxdnSteps returns an event on one channel for each message.
func nxdnSteps(rf nxdn.RFChannel, messages ...nxdn.Message) (steps []any) {
	for _, m := range messages {
		e := &nxdn.Event{Check: bitbuf.CheckOK, Message: m, Link: nxdn.Link{RFChannel: rf, RAN: 1}}
		switch m.(type) {
		case nxdn.Voice:
			e.Check = bitbuf.CheckNone
		case nxdn.Null:
			e.Link.RAN = 0
		}
		steps = append(steps, e)
	}
	return steps
}

var nxdnCall = nxdn.Call{CallType: nxdn.GroupCall, Source: 901, Target: 100}

const nxdnLocation nxdn.Location = 0x4094C1 // local system 1190, site 1

func TestNXDNConventionalCall(t *testing.T) {
	var tracker track.Tracker
	wantUpdates(t, play(&tracker, nxdnSteps(nxdn.Conventional,
		nxdn.VoiceCall{Call: nxdnCall, Encryption: nxdn.Encryption{Cipher: nxdn.Scrambler}}, nxdn.Voice{},
		nxdn.TalkerAlias{Text: "WM 3"}, nxdn.Release{Call: nxdnCall}, nxdn.Null{})...), `
		0s start #1 group 100 from 901 encrypted
		200ms change #1 group 100 from 901 alias "WM 3" encrypted
		300ms end #1 group 100 from 901 alias "WM 3" encrypted after 300ms`)
	site := tracker.Site()
	same(t, []any{"nxdn", "conventional", 1}, []any{site.Protocol, site.Variant, site.Code})
}

func TestNXDNGivesOnlyHalfRateFrames(t *testing.T) {
	for mode, want := range map[nxdn.Mode]int{nxdn.Mode4800: 4, nxdn.Mode9600FullRate: 0} {
		frames := 0
		for _, u := range play(&track.Tracker{Frames: true}, nxdnSteps(nxdn.Traffic,
			nxdn.Voice{}, nxdn.VoiceCall{Call: nxdnCall, Options: nxdn.Options{Mode: mode}}, nxdn.Voice{})...) {
			if u.Stage == track.Voiced {
				frames++
			}
		}
		same(t, want, frames)
	}
}

func TestTypeCGrantsAndSite(t *testing.T) {
	private := nxdn.Call{CallType: nxdn.UnitCall, Source: 902, Target: 903, Flags: nxdn.Flags{Emergency: true}}
	phone := nxdn.Call{CallType: nxdn.TelephoneCall, Source: 904, Target: nxdn.Address(nxdn.TrunkedLine)}
	tracker := track.Tracker{Channels: track.ChannelMap{7: 451_100_000}}
	wantUpdates(t, play(&tracker, nxdnSteps(nxdn.Control,
		nxdn.SiteInfo{Location: nxdnLocation, Control: 4, Control2: 12},
		nxdn.Grant{Call: nxdnCall, Channel: 7}, nxdn.Grant{Call: nxdnCall, Channel: 7, Duplicate: true},
		nxdn.Grant{Call: private, Channel: 801}, nxdn.Grant{Call: phone, Channel: 9},
		nxdn.Disconnect{Call: nxdn.Call{CallType: nxdn.GroupCall, Source: nxdn.Controller, Target: 100}},
		nxdn.AdjacentSites{Sites: nxdn.Neighbours{{Location: nxdnLocation + 1, Channel: 7}}},
		nxdn.AffiliationResponse{Member: nxdn.Member{Unit: 901, Group: 100}, Cause: 1},
		nxdn.AffiliationResponse{Member: nxdn.Member{Unit: 902, Group: 100}, Cause: 8})...), `
		100ms start #1 group 100 from 901 on 7 at 451100000
		300ms start #2 unit to 903 from 902 on 801 emergency
		400ms start #3 telephone to 904 from 904 on 9
		500ms end #1 group 100 from 901 on 7 at 451100000 after 100ms`)
	same(t, track.Site{
		Protocol: "nxdn", Variant: "type_c", Identity: track.Identity{System: 1190, Site: 1}, Code: 1,
		Control:    []track.ControlChannel{{Channel: track.Channel{Number: 4}, Current: true}, {Channel: track.Channel{Number: 12}}},
		Neighbours: []track.Neighbour{{Identity: track.Identity{System: 1190, Site: 2}, Channel: track.Channel{Number: 7}}},
	}, tracker.Site())
	same(t, []track.Affiliation{{Unit: 901, Group: 100, Last: track.Time(7 * tick)}}, tracker.Affiliations())
}

func TestNXDNDirectFrequencyWaitsForTheSite(t *testing.T) {
	grant := nxdn.Grant{Call: nxdnCall, Channel: 49300, Direct: true, Duplicate: true}
	site := nxdn.SiteInfo{Location: nxdnLocation, Access: nxdn.Access{Direct: true, Step: 2, Base: 3}}
	wantUpdates(t, play(new(track.Tracker), nxdnSteps(nxdn.Control, grant, site, grant)...), `
		0s start #1 group 100 from 901 on 49300
		200ms change #1 group 100 from 901 on 49300 at 461625000`)
}

func TestTypeDCallIsJoinedLate(t *testing.T) {
	const group, source = 3<<11 | 100, 3<<11 | 901
	wantUpdates(t, play(new(track.Tracker), nxdnSteps(nxdn.TypeD,
		nxdn.TypeDCall{Repeater: 3, Target: group, Notice: nxdn.Notice{Info2: true}}, nxdn.TypeDCaller{Source: source},
		nxdn.TypeDCall{Repeater: 5, Target: group + 1}, nxdn.TypeDCallInfo{Cipher: nxdn.DES}, nxdn.TypeDEnd{Target: group})...), `
		0s start #1 group 6244 on 3
		100ms change #1 group 6244 from 7045 on 3
		200ms start #2 group 6245 on 5
		300ms change #1 group 6244 from 7045 on 3 encrypted
		400ms end #1 group 6244 from 7045 on 3 encrypted after 300ms`)
}
