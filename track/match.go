package track

import (
	"slices"
	"time"
)

// grantToVoice is how far apart a grant and its voice may start, where nothing but
// the time and the parties connects them. A list of calls comes after the voice.
const grantToVoice = Time(3 * time.Second)

// match returns the call that a new leg belongs to, or nil.
func (s *System) match(ch *channel, leg *call) *joined {
	if leg.Granted {
		return s.matchGrant(ch, leg)
	}
	return s.matchVoice(ch, leg)
}

func (s *System) matchGrant(ch *channel, leg *call) *joined {
	tuned := ch.tune(leg.place)
	if j := s.find(func(j *joined) bool {
		return j.Granted && j.place == leg.place && j.sameParties(leg.report()) && ch.mayShareSite(j.announcer)
	}); j != nil {
		return j
	}
	return s.pair(func(j *joined) (pairing, bool) {
		p := pairing{&leg.Call, &j.Call, ch, j.voice, leg.place, leg.Start - j.Start}
		return p, !j.Granted && slotsAgree(tuned.Slot, j.Slot)
	})
}

func (s *System) matchVoice(ch *channel, leg *call) *joined {
	return s.pair(func(j *joined) (pairing, bool) {
		p := pairing{&j.Call, &leg.Call, j.announcer, ch, j.place, j.grantedAt - leg.began}
		return p, j.Granted && slotsAgree(j.Slot, leg.Slot)
	})
}

// A pairing is a grant and a voice that may be one call.
type pairing struct {
	grant, voice       *Call
	announcer, carrier *channel
	place              place
	apart              Time // from the start of the voice to that of the grant
}

// pair returns the call whose pairing is on the granted channel. Failing that, the
// likeliest pairing counts as evidence of where that channel is.
func (s *System) pair(pairingOf func(*joined) (pairing, bool)) *joined {
	var (
		best      *joined
		likeliest pairing
	)
	for _, j := range slices.Backward(s.calls) {
		p, possible := pairingOf(j)
		switch {
		case !possible || !p.partiesAgree():
		case j.Granted && j.voice == p.carrier:
			return j
		case s.onItsChannel(p):
			s.learnFromVoice(p)
			return j
		case p.suggestive() && (best == nil || p.doubt(j) < likeliest.doubt(best)):
			best, likeliest = j, p
		}
	}
	if best != nil && s.learnFromVoice(likeliest) && s.onItsChannel(likeliest) {
		return best
	}
	return nil
}

func (s *System) onItsChannel(p pairing) bool {
	at, located := s.locate(p.announcer, p.place)
	return located && at.near(p.carrier.position)
}

func (p pairing) partiesAgree() bool {
	g, v := p.grant, p.voice
	switch {
	case g.Data || v.Data:
		return false
	case g.Protocol == protocolMotorola && v.Protocol == protocolP25:
		// Its digital calls are P25, whose group leaves out the four status bits.
		return g.Kind == GroupCall && v.Kind == GroupCall && g.Group>>4 == v.Group || g.sameParties(v.report())
	case g.Protocol != v.Protocol:
		return false
	}
	return g.sameParties(v.report()) || g.Kind == AllCall && v.Kind == AllCall || p.patched()
}

// patched reports whether the grant is for a patch, and the voice for one of its
// groups, or the other way round.
func (p pairing) patched() bool {
	in := func(patch, group uint32) bool {
		state := p.announcer.tracker.site.patches.get(patch)
		return state != nil && state.members.get(member{id: group}) != nil
	}
	return in(p.grant.Group, p.voice.Group) || in(p.voice.Group, p.grant.Group)
}

// suggestive reports whether more than the group, which another system may also
// use, connects the grant to the voice.
func (p pairing) suggestive() bool {
	if p.announcer == p.carrier {
		return true
	}
	if max(p.apart, -p.apart) > grantToVoice || !p.announcer.trunk.admits(p.carrier.trunk) {
		return false
	}
	if p.grant.Kind == GroupCall && p.grant.Source != 0 && p.voice.Source != 0 {
		return p.grant.Source == p.voice.Source
	}
	return p.grant.Kind != GroupCall || p.announcer.tracker.site.code == p.carrier.tracker.site.code ||
		p.grant.Protocol != p.voice.Protocol
}

// doubt ranks the pairings of a call that several sites carry, the likeliest lowest.
func (p pairing) doubt(j *joined) Time {
	doubt := min(max(p.apart, -p.apart), grantToVoice)
	for _, against := range [...]bool{
		j.Granted && j.voice != nil,
		p.announcer.trunk != p.carrier.trunk,
		p.announcer.tracker.site.code != p.carrier.tracker.site.code,
	} {
		if against {
			doubt += grantToVoice
		}
	}
	return doubt
}

// granted returns the latest voice call to have been granted a slot of ch, or nil.
// A Tracker that stands alone has a nil channel.
func (ch *channel) granted(slot int) *joined {
	if ch == nil {
		return nil
	}
	for _, j := range slices.Backward(ch.system.calls) {
		if !j.Granted || j.Data || j.Protocol != ch.tracker.site.protocol || !slotsAgree(j.Slot, slot) {
			continue
		}
		if at, located := ch.system.locate(j.announcer, j.place); located && at.near(ch.position) {
			return j
		}
	}
	return nil
}

func (s *System) find(matches func(*joined) bool) *joined {
	if i := slices.IndexFunc(s.calls, matches); i >= 0 {
		return s.calls[i]
	}
	return nil
}
