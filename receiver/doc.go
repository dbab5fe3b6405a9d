// Package receiver joins the demodulator to the codecs: samples in, events out,
// with no need to know what the signal is.
//
// A [Receiver] decodes one channel and a [Scanner] every channel of a wide
// capture. A [Decoder] does the same for input that is already bits or text, and
// an [Encoder] turns events of any protocol back into bits. An [Event] reads and
// writes the JSON lines of the trunklog command.
package receiver
