package samples

import (
	"encoding/binary"
	"fmt"
	"math"
	"time"
)

// The commands of rtl_tcp.
const (
	rtlSetFrequency = 0x01 // Hz
	rtlSetRate      = 0x02 // samples a second
	rtlSetGainMode  = 0x03 // 0 automatic, 1 manual
	rtlSetGain      = 0x04 // tenths of a dB
	rtlSetPPM       = 0x05 // signed
)

// Limits beyond any tuner's, which catch a value in the wrong unit.
const (
	maxGain      = 100
	maxPPM       = 1000
	minFrequency = 10_000
)

// RTLTCPOptions says how to set up an rtl_tcp server's tuner.
type RTLTCPOptions struct {
	// Frequency is the centre in Hz. Zero leaves the tuner where it is.
	Frequency float64
	// Rate is in samples a second, 2,048,000 if zero. An RTL-SDR takes 225,001
	// to 300,000 and 900,001 to 3,200,000. Higher rates are let through for
	// the servers of other receivers, and any rate for rsp_tcp -E.
	Rate float64
	// Gain is in dB. Zero is automatic gain.
	Gain float64
	// PPM is the error of the dongle's crystal in parts per million. Zero
	// leaves the server's own correction in place.
	PPM int

	// OnRetry, if set, is told why the connection or an attempt to restore it
	// failed, and how long the wait before the next attempt is.
	OnRetry func(cause error, wait time.Duration)
	// OnReconnect, if set, is told that the connection is back after a gap of
	// about the given length, whose samples are lost. Both functions are called
	// from ReadIQ, between the last sample before the gap and the first after it.
	OnReconnect func(gap time.Duration)
}

// check refuses what a server would ignore without a word.
func (o RTLTCPOptions) check() error {
	switch {
	case o.Frequency != 0 && !(o.Frequency >= minFrequency && o.Frequency <= math.MaxUint32):
		return fmt.Errorf("frequency %.10g Hz is outside %d to %d", o.Frequency, minFrequency, uint32(math.MaxUint32))
	case !(math.Abs(o.Gain) <= maxGain):
		return fmt.Errorf("gain %g dB is outside ±%d", o.Gain, maxGain)
	case o.PPM < -maxPPM || o.PPM > maxPPM:
		return fmt.Errorf("correction %d ppm is outside ±%d", o.PPM, maxPPM)
	}
	return checkRate(o.Rate)
}

// checkDongle refuses a rate that only rsp_tcp takes.
func (o RTLTCPOptions) checkDongle() error {
	if o.Rate <= 225_000 || o.Rate > 300_000 && o.Rate <= 900_000 {
		return fmt.Errorf("an RTL-SDR cannot sample at %.10g a second; try 250000, 1024000 or 2400000", o.Rate)
	}
	return nil
}

// commands returns the bytes that set the tuner up.
func (o RTLTCPOptions) commands() []byte {
	var out []byte
	add := func(command byte, value float64) {
		out = binary.BigEndian.AppendUint32(append(out, command), uint32(int64(math.Round(value))))
	}
	add(rtlSetRate, o.Rate)
	if o.PPM != 0 {
		add(rtlSetPPM, float64(o.PPM))
	}
	if o.Frequency != 0 {
		add(rtlSetFrequency, o.Frequency)
	}
	if o.Gain == 0 {
		add(rtlSetGainMode, 0)
	} else {
		add(rtlSetGainMode, 1)
		add(rtlSetGain, 10*o.Gain)
	}
	return out
}
