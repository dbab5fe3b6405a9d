package motorola

// A channel word with an ID of 1Fxx announces the control channel. It is also
// how a call to groups 7936 to 8176, or with radios 7936 to 8191, is sent. No
// call is on the control channel, so the channel tells them apart.

const (
	// controlChannelCode plus a channel is the ID of the word that announces it.
	controlChannelCode = 0x2800

	// controlMark is the high byte of the ID that goes with the control channel.
	controlMark = 0x1F
)

// namedControl returns the channel, if w is the second word of a [SystemInfo].
func (w OSW) namedControl() (Command, bool) {
	return Command(w.ID & maxCommand), w.Command == cmdExtended && w.Group && w.ID&^maxCommand == controlChannelCode
}

// marked reports whether w may be either an announcement or a call.
func (w OSW) marked() bool { return w.ID>>8 == controlMark && Band800.outbound(w.Command) }

// certainty is how well the control channel is known.
type certainty uint8

const (
	unheard certainty = iota
	implied           // by a marked word that is very seldom a call
	stated            // by a SystemInfo
)

// controlFinder learns which channel is the control channel.
type controlFinder struct {
	channel   Command
	certainty certainty
	typeI     bool // the system's status says so; an old one has no SystemInfo
}

// add takes the next good word.
func (f *controlFinder) add(w OSW) {
	const statusSelector = 0xF000 // of a system status, and its bit for Type II
	channel, named := w.namedControl()
	switch {
	case named:
		f.channel, f.certainty = channel, stated
	case w.Command == cmdSystemStatus && w.ID&statusSelector == 0x2000:
		f.typeI = true
	case w.marked() && (!w.Group && f.certainty != stated || f.typeI && f.certainty == unheard):
		f.channel, f.certainty = w.Command, implied
	}
}

// announces reports whether w, if it is marked, names the control channel.
func (f *controlFinder) announces(w OSW) bool {
	if f.certainty == stated {
		return w.Command == f.channel
	}
	return !w.Group || f.certainty == implied && w.Command == f.channel
}

// undecided reports whether the reading of w should wait for the control channel.
func (f *controlFinder) undecided(w OSW) bool { return f.certainty == unheard && w.marked() && w.Group }
