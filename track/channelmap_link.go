package track

import (
	"regexp"
	"slices"
	"strings"
)

// link is which of a repeater's two frequencies a column holds. The likeliest output is first.
type link int

const (
	downlink link = iota
	rxLink        // usually the radio's receiver, but the repeater's in some lists
	eitherLink
	txLink
	uplink
)

// linkOf reads a column's name.
func linkOf(name string) link {
	words := nameWords.FindAllString(name, -1)
	has := func(choices ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(choices, strings.ToLower(word)) })
	}
	rx, tx := has("rx", "receive", "rxfreq"), has("tx", "transmit", "txfreq")
	base, mobile := has("base", "repeater", "site"), has("mobile", "radio", "subscriber")
	switch {
	case has("output", "out", "downlink", "down", "dl", "outbound"), base && tx, mobile && rx:
		return downlink
	case has("input", "uplink", "up", "ul", "inbound"), base && rx, mobile && tx:
		return uplink
	case rx, base:
		return rxLink
	case tx, mobile, has("in") && !has("hz", "khz", "mhz"):
		return txLink
	}
	return eitherLink
}

// nameWords matches the words of "TX Freq", "tx_freq" and "TxFreq".
var nameWords = regexp.MustCompile(`(?i:[km]?hz)|[A-Z]?[a-z]+|[A-Z]+`)

// onlyLink matches a columnName that says which frequency it is, and nothing else.
var onlyLink = regexp.MustCompile(`^(base|repeater|site|mobile|radio)?((in|out)(put)?|(up|down)link|[rt]x|receive|transmit)$`)

// isUplink reports whether hz is where radios transmit in the 700, 800 and 900 MHz bands.
func isUplink(hz int64) bool { return hz >= 793e6 && hz < 825e6 || hz >= 896e6 && hz < 902e6 }
