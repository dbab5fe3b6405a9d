// Package receiver joins the demodulator to the codecs: samples in, events out,
// with no need to know what the signal is.
//
// # One channel
//
// A [Receiver] decodes one channel from samples. A [Decoder] does the same for
// input that is already bits or text, and an [Encoder] turns events of any protocol
// back into bits. A [Protocol] lists its messages, and the [Mode]s in which it goes
// on the air.
//
// # A band
//
// A [Scanner] finds and decodes every channel of a wide capture. Like a Receiver it
// has two loops: Events, and Steps for a program that must also run in silence.
//
// # Events and JSON
//
// An [Event] goes to packages track and activitylog as it is. It reads and writes
// the JSON lines of the trunklog command; see [ReadJSON]. A [Tally] sums events up.
package receiver
