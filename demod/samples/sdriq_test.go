package samples_test

import (
	"hash/crc32"
	"slices"
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

func sdriq(rate uint32, frequency, start uint64, bits uint32) []byte {
	head := slices.Concat(le(rate), le(frequency, start), le(bits, 0))
	return append(head, le(crc32.ChecksumIEEE(head))...)
}

func TestSDRIQ(t *testing.T) {
	want := samples.Info{Rate: 96000, IQ: true, Frequency: 5.76e9, Start: time.Date(2024, 5, 31, 14, 30, 0, 0, time.UTC)}
	for name, file := range map[string][]byte{
		"16 bits": append(sdriq(96000, 5.76e9, 1717165800_000, 16), le[int16](1<<14, -1<<15)...),
		"24 bits": append(sdriq(96000, 5.76e9, 1717165800_000, 24), le[int32](1<<22, -1<<23)...),
		"seconds": append(sdriq(96000, 5.76e9, 1717165800, 16), le[int16](1<<14, -1<<15)...),
	} {
		asFileAndPipe(t, name, file, samples.Options{}, func(t *testing.T, r *samples.Reader) {
			wantInfo(t, r, want, "Samples")
			wantValues(t, r, []float32{0.5, -1}, 0, nil)
		})
	}
	for want, file := range map[string][]byte{
		"ends after 31": sdriq(96000, 0, 0, 16)[:31],
		"fails its CRC": make([]byte, 64),
		"have 8 bits":   sdriq(96000, 0, 0, 8),
		"rate 1 is":     sdriq(1, 0, 0, 16),
	} {
		_, err := samples.NewReader(pipe(file), samples.Options{Format: samples.SDRIQ})
		wantError(t, err, want)
	}
}

func FuzzSDRIQ(f *testing.F) {
	f.Add(uint32(48000), uint64(851e6), uint64(1717165800_000), uint32(24), []byte("123456789"))
	f.Fuzz(func(t *testing.T, rate uint32, frequency, start uint64, bits uint32, data []byte) {
		sameAsFileAndPipe(t, append(sdriq(rate, frequency, start, bits), data...), samples.Options{Format: samples.SDRIQ})
	})
}
