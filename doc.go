// Package trunkcodec is the root of an SDK that decodes and encodes the signalling
// of trunked radio systems. It has no code of its own: import the packages below.
//
//	samples ─▶ demod ─▶ soft bits ─▶ edacs | motorola | p25 | dmr | nxdn ─▶ events ─▶ activitylog, track
//	                                                                     └▶ vocoder frames ─▶ mbe, record
//
// # From a signal to calls
//
//   - [github.com/trunkcodec/trunkcodec/demod/samples] opens recordings, pipes and network radios.
//   - [github.com/trunkcodec/trunkcodec/receiver] turns samples into events, for one channel
//     or a whole band, and detects the protocol. Most programs start here.
//   - [github.com/trunkcodec/trunkcodec/track] turns events into calls and sites, for one
//     channel or a whole system.
//   - [github.com/trunkcodec/trunkcodec/record] stores each call's vocoder frames.
//   - [github.com/trunkcodec/trunkcodec/activitylog] writes and reads the scanner activity log.
//
// # The codecs
//
// Each stands alone, as pure functions and a small state machine between bits and
// typed messages: [github.com/trunkcodec/trunkcodec/edacs],
// [github.com/trunkcodec/trunkcodec/motorola], [github.com/trunkcodec/trunkcodec/p25],
// [github.com/trunkcodec/trunkcodec/dmr] and [github.com/trunkcodec/trunkcodec/nxdn].
//
// # The parts
//
//   - [github.com/trunkcodec/trunkcodec/bitbuf] has the bit buffer and soft bits that all share.
//   - [github.com/trunkcodec/trunkcodec/demod] is the demodulator and modulator.
//   - [github.com/trunkcodec/trunkcodec/mbe] corrects IMBE and AMBE+2 frames, and has their files.
//   - [github.com/trunkcodec/trunkcodec/afs] is EDACS talkgroup numbering.
//   - [github.com/trunkcodec/trunkcodec/dmr/homebrew] and
//     [github.com/trunkcodec/trunkcodec/dmr/voicefeed] carry DMR over networks.
//
// # Testing your own code
//
// Each codec has a kit of generators, such as [github.com/trunkcodec/trunkcodec/p25/p25test],
// and [github.com/trunkcodec/trunkcodec/demod/demodtest] does seeded damage to bits and signals.
package trunkcodec
