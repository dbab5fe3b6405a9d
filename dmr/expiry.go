package dmr

// These times, in bits, limit the wait for the rest of a message.
const (
	// stale is the silence on a slot after which all is given up. It is also the
	// longest that an embedded LC, an MBC or a list may take.
	stale = 64 * FrameBits

	// patience is the wait for the blocks of an alias, or for more of a packet.
	patience = 256 * FrameBits
)

// expire gives up the messages that a burst at now would be too late for.
func (s *stream) expire(now int64) {
	if s.timed && now-s.lastPos > stale {
		*s = stream{}
	}
	lost := s.timed && now-s.lastPos > 2*(FrameBits+slack)
	if lost || now-s.embeddedPos > stale {
		s.embeddedN = 0
	}
	s.list.open = s.list.open && !lost && now-s.list.pos <= stale
	s.multi.open = s.multi.open && now-s.multi.pos <= stale
	if s.alias.started() && now-s.alias.pos > patience {
		s.alias.have = 0
	}
	if now-s.packet.lastPos > patience {
		s.packet.giveUp()
	}
}

// settled returns the start of the earliest message that bursts from now on may
// complete, or now if there is none.
func (a *assembler) settled(now int64) int64 {
	earliest := now
	hold := func(open bool, pos int64) {
		if open {
			earliest = min(earliest, pos)
		}
	}
	for i := range a.streams {
		s := &a.streams[i]
		s.expire(now)
		hold(s.embeddedN > 0, s.embeddedPos)
		hold(s.alias.started(), s.alias.pos)
		hold(s.multi.open, s.multi.pos)
		hold(s.list.open, s.list.pos)
		hold(s.packet.open(), s.packet.pos)
	}
	return earliest
}
