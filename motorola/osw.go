package motorola

import (
	"fmt"
	"strconv"
	"strings"
)

// OSW is an outbound signalling word, with its masks removed.
type OSW struct {
	Command Command
	Group   bool // the flag is G, not I
	ID      uint16
}

// Command is the 10-bit field of an OSW that is either a channel or a type code.
type Command uint16

const (
	commandBits = 10
	maxCommand  = 1<<commandBits - 1
)

// The commands that assembly has to know. The layouts give the rest.
const (
	cmdIdle         Command = 0x2F8
	cmdQueued       Command = 0x300 // the first of four
	cmdCoded        Command = 0x304 // first word of a secure private call
	cmdFirst        Command = 0x308 // the ordinary first word
	cmdHybrid       Command = 0x309 // first word of a Type II radio in a Type I block
	cmdExtended     Command = 0x30B
	cmdSiteInfo     Command = 0x320
	cmdDigital      Command = 0x321 // first word of a digital call
	cmdFirstSite    Command = 0x360
	cmdLastSite     Command = 0x39F
	cmdSystemStatus Command = 0x3C0
	cmdFirstTypeI   Command = 0x310
	cmdLastTypeI    Command = 0x319
)

// starts reports whether c is only ever the first word of a longer message.
func (c Command) starts(b Band) bool {
	return c == cmdFirst || c == cmdDigital || c == cmdCoded || c == cmdHybrid || b.inbound(c)
}

// continues reports whether c usually follows a first word.
func (c Command) continues() bool {
	switch c {
	case 0x302, 0x30A, cmdExtended, 0x30D, 0x310, 0x311, 0x315, 0x317, 0x318, 0x319, 0x31A, 0x31B, cmdSiteInfo, 0x322, 0x32E:
		return true
	}
	return c >= 0x340 && c <= 0x350 // patches
}

// isSite reports whether c is a site ID.
func (c Command) isSite() bool { return c >= cmdFirstSite && c <= cmdLastSite }

// interrupts reports whether c may be sent between the words of another message.
func (c Command) interrupts() bool { return c == cmdIdle || c.isSite() }

// ParseOSW reads the form that [OSW.String] gives, in either case.
func ParseOSW(text string) (OSW, error) {
	if f := strings.Fields(strings.ToUpper(text)); len(f) == 3 && (f[1] == "G" || f[1] == "I") {
		command, errCommand := strconv.ParseUint(f[0], 16, commandBits)
		id, errID := strconv.ParseUint(f[2], 16, 16)
		if errCommand == nil && errID == nil {
			return OSW{Command(command), f[1] == "G", uint16(id)}, nil
		}
	}
	return OSW{}, fmt.Errorf("motorola: %.24q is not a word such as 308 G 01A7: a command up to 3FF, G or I, and an ID up to FFFF", text)
}

// String returns the command and ID in hex with the flag between: "308 G 01A7".
func (w OSW) String() string {
	const digits = "0123456789ABCDEF"
	flag := byte('I')
	if w.Group {
		flag = 'G'
	}
	c, id := w.Command, w.ID
	return string([]byte{
		digits[c>>8&15], digits[c>>4&15], digits[c&15], ' ', flag, ' ',
		digits[id>>12], digits[id>>8&15], digits[id>>4&15], digits[id&15],
	})
}

// MarshalText returns the form that String gives.
func (w OSW) MarshalText() ([]byte, error) { return []byte(w.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (w *OSW) UnmarshalText(text []byte) (err error) {
	*w, err = ParseOSW(string(text))
	return err
}
