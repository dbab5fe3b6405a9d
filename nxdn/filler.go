package nxdn

// silence is the half-rate vocoder's frame for no sound.
var silence = VocoderFrame{0xB9, 0xE8, 0x81, 0x52, 0x61, 0x73, 0x00, 0x2A, 0x6B}

// filler returns the block for a place in the open frame that no event has taken.
func (enc *Encoder) filler(kind Kind, place int) Block {
	switch frame := enc.format.frame; {
	case kind.isSlow() && frame.inSuperframe():
		return enc.nextSlow(kind)
	case kind == KindSCCH:
		return enc.typeDSuperframe()[superframePieces-1]
	case kind == KindVoice:
		return enc.blocksOf(kind, Voice{[2]VocoderFrame{silence, silence}})[0]
	case kind == KindFACCH1 && frame == FrameIdle:
		return Block{Kind: kind}
	case kind == KindFACCH1 && frame == FrameSingle && enc.blocks[3-place].Kind == kind:
		return enc.blocks[3-place]
	}
	blocks := enc.blocksOf(kind, Idle{})
	return blocks[max(0, min(place, len(blocks))-1)]
}

// nextSlow returns the slow field for a frame of a superframe.
func (enc *Encoder) nextSlow(kind Kind) Block {
	if len(enc.superframe) > 0 && enc.superframe[0].Kind != kind {
		enc.superframe, enc.owed = nil, false
	}
	switch {
	case len(enc.superframe) > 0:
	case kind == KindSCCH:
		enc.superframe = enc.typeDSuperframe()
	case len(enc.queue) > 0:
		enc.superframe, enc.queue, enc.owed = enc.queue[:superframePieces], enc.queue[superframePieces:], true
	default:
		enc.superframe = enc.blocksOf(kind, enc.call, Idle{})
	}
	b := enc.superframe[0]
	enc.superframe = enc.superframe[1:]
	enc.owed = enc.owed && len(enc.superframe) > 0
	return b
}

// typeDSuperframe announces the call under way, as on the home repeater of its target.
func (enc *Encoder) typeDSuperframe() (blocks []Block) {
	var messages [superframePieces]Message
	if c, ok := enc.call.(VoiceCall); ok {
		info4 := TypeDCall{Repeater: Unit(c.Target).Home(), Target: c.Target, ToUnit: !c.ToGroup()}
		info2 := info4
		info2.Info2 = true
		messages = [...]Message{TypeDCallInfo{Mode: c.Mode, Cipher: c.Cipher, Key: c.Key}, info2, TypeDCaller{Source: c.Source}, info4}
	}
	for _, m := range messages {
		blocks = append(blocks, enc.blocksOf(KindSCCH, m, TypeDIdle{})...)
	}
	return blocks
}

// blocksOf returns the first of choices that the open frame can carry. The last always can.
func (enc *Encoder) blocksOf(kind Kind, choices ...Message) []Block {
	l := enc.link
	link := Link{RFChannel: l.RFChannel, Inbound: l.Inbound, Frame: enc.format.frame, Kind: kind, RAN: l.RAN}
	for _, m := range choices {
		if blocks, err := marshal(link, m); err == nil {
			return blocks
		}
	}
	return nil
}
