package mbe_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/trunkcodec/trunkcodec/mbe"
)

func ExampleDecodeAMBE() {
	silence := [9]byte{0xB9, 0xE8, 0x81, 0x52, 0x61, 0x73, 0x00, 0x2A, 0x6B}
	silence[0] ^= 0x80 // an error on the air
	frame := mbe.DecodeAMBE(silence)
	fmt.Println(frame)
	fmt.Printf("%X\n", mbe.EncodeAMBE(frame.Bits))
	// Output:
	// ambe F801A99F8CE080 corrected=1
	// B9E881526173002A6B
}

func ExampleWriter() {
	var file bytes.Buffer
	w, err := mbe.NewWriter(&file, mbe.IMBE)
	if err != nil {
		log.Fatal(err)
	}
	if err := w.Write(mbe.Frame{Vocoder: mbe.IMBE, Bits: mbe.Bits{0x04, 0x0C}}); err != nil {
		log.Fatal(err)
	}

	r, err := mbe.NewReader(&file)
	if err != nil {
		log.Fatal(err)
	}
	for frame, err := r.Read(); err == nil; frame, err = r.Read() {
		fmt.Println(frame)
	}
	// Output: imbe 040C000000000000000000
}
