package receiver

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
)

// errorMemory is the number of messages over which the error rate is averaged.
const errorMemory = 64

// Quality describes the signal that a Receiver is hearing. Its Offset counts from
// the channel that was asked for.
type Quality struct {
	// Protocol is the one last decoded, or Auto if there has been none.
	Protocol Protocol `json:"protocol"`

	demod.Quality

	// ErrorRate is the share of recent messages that failed their check.
	ErrorRate float64 `json:"error_rate"`
}

// Quality returns the state of the signal as of the latest samples.
func (r *Receiver) Quality() Quality {
	if r.leader == nil {
		return Quality{}
	}
	return Quality{Protocol: r.leader.air.protocol, Quality: r.leader.demod.Quality(), ErrorRate: r.errorRate}
}

// Eye appends the latest symbols to dst for an eye diagram, as
// [demod.Demodulator.Eye] does. It appends nothing while no signal is locked.
func (r *Receiver) Eye(dst []float32) []float32 {
	if r.leader == nil {
		return dst
	}
	return r.leader.demod.Eye(dst)
}

func (r *Receiver) countErrors(events []Event) {
	for _, e := range events {
		if e.Check == bitbuf.CheckFailed {
			r.errorRate += (1 - r.errorRate) / errorMemory
		} else if e.Check.Good() {
			r.errorRate -= r.errorRate / errorMemory
		}
	}
}
