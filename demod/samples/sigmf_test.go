package samples_test

import (
	"archive/tar"
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

const sigmfMeta = `{
  "global": {"core:datatype": "ci8", "core:sample_rate": 2.4e6, "core:version": "1.0.0"},
  "captures": [
    {"core:sample_start": 0, "core:frequency": 851012500, "core:datetime": "2024-03-05T06:07:08.5Z"},
    {"core:sample_start": 1, "core:frequency": 852000000}
  ],
  "annotations": []
}`

var (
	sigmfData   = "\x40\xC0\x20\x00"
	sigmfValues = []float32{0.5, -0.5, 0.25, 0}
	sigmfInfo   = samples.Info{
		Rate: 2.4e6, IQ: true, Frequency: 851012500, Start: time.Date(2024, 3, 5, 6, 7, 8, 5e8, time.UTC), Samples: 2,
	}
)

// archive makes a tar file of names, each followed by its contents.
func archive(t testing.TB, files ...string) []byte {
	t.Helper()
	var buf bytes.Buffer
	w := tar.NewWriter(&buf)
	for i := 0; i < len(files); i += 2 {
		headerErr := w.WriteHeader(&tar.Header{Name: files[i], Size: int64(len(files[i+1]))})
		_, err := w.Write([]byte(files[i+1]))
		if err := errors.Join(headerErr, err); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return buf.Bytes()
}

func TestSigMFByPath(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{
		writeFile(t, dir, "a.sigmf-meta", []byte("\uFEFF"+sigmfMeta)),
		writeFile(t, dir, "a.sigmf-data", []byte(sigmfData)),
		writeFile(t, dir, "meta-first.sigmf", archive(t, "a/._a.sigmf-meta", "junk", "a/a.sigmf-meta", sigmfMeta, "a/a.sigmf-data", sigmfData)),
		writeFile(t, dir, "data-first.tar", archive(t, "b.sigmf-data", "other", "a.sigmf-data", sigmfData, "a.sigmf-meta", sigmfMeta)),
	} {
		t.Run(filepath.Base(path), func(t *testing.T) {
			r, err := samples.Open(path, samples.Options{})
			if err != nil {
				t.Fatal(err)
			}
			defer r.Close()
			if r.Format() != samples.SigMF {
				t.Errorf("format is %v", r.Format())
			}
			wantInfo(t, r, sigmfInfo)
			wantValues(t, r, sigmfValues, 0, nil)
		})
	}
}

// stretch is a run of samples with no break in it.
type stretch struct {
	Samples   int
	Frequency float64
	Lost      time.Duration
}

func TestSigMFCaptures(t *testing.T) {
	const first = `{"core:sample_start": 0, "core:frequency": 851e6, "core:datetime": "2024-05-31T14:30:00Z"}`
	start := time.Date(2024, 5, 31, 14, 30, 0, 0, time.UTC)
	for name, c := range map[string]struct {
		global, captures string
		centre           float64
		want             []stretch
		notice           string
	}{
		"retuned and resumed": {
			captures: first + `, {"core:sample_start": 4000, "core:frequency": 770e6},
				{"core:sample_start": 8000, "core:datetime": "2024-05-31T10:31:02-04:00"}`,
			want: []stretch{{4000, 851e6, 0}, {4000, 770e6, 0}, {4000, 770e6, time.Minute}},
		},
		"corrected centre": {
			captures: first + `, {"core:sample_start": 4000, "core:frequency": 770e6}`, centre: 851.001e6,
			want: []stretch{{4000, 851.001e6, 0}, {8000, 770.001e6, 0}},
		},
		"jitter, and a capture past the end": {
			captures: first + `, {"core:sample_start": 4000, "core:datetime": "2024-05-31T14:30:01.003Z"}, {"core:sample_start": 12000, "core:frequency": 1e8}`,
			want:     []stretch{{12000, 851e6, 0}},
		},
		"only a later one is dated": {
			captures: `{}, {"core:sample_start": 8000, "core:datetime": "2024-05-31T14:30:02Z"}`,
			want:     []stretch{{12000, 0, 0}},
		},
		"offset and dropped samples": {
			global: `"core:offset": 500,`,
			captures: `{"core:sample_start": 500, "core:global_index": 0, "core:datetime": "2024-05-31T14:30:00Z"},
				{"core:sample_start": 4500, "core:global_index": 6000}`,
			want: []stretch{{4000, 0, 0}, {8000, 0, time.Second / 2}},
		},
		"backwards": {
			captures: first + `, {"core:sample_start": 4000, "core:datetime": "2024-05-31T14:00:01Z"}`,
			want:     []stretch{{12000, 851e6, 0}}, notice: "capture 1 is dated 30m0s before",
		},
		"unreadable": {
			captures: first + `, {"core:sample_start": 4000, "core:datetime": "noon"}`,
			want:     []stretch{{12000, 851e6, 0}}, notice: `"noon", cannot be read`,
		},
	} {
		meta := fmt.Sprintf(`{"global": {%s "core:datatype": "ci8", "core:sample_rate": 4000}, "captures": [%s]}`, c.global, c.captures)
		r, err := samples.NewReader(pipe(archive(t, "a.sigmf-meta", meta, "a.sigmf-data", strings.Repeat("iq", 12000))), samples.Options{Frequency: c.centre})
		if err != nil {
			t.Fatal(err)
		}
		var got []stretch
		for dst := make([]complex64, 777); ; {
			n, err := r.ReadIQ(dst)
			if err != nil {
				break
			}
			info := r.Info()
			if last := len(got) - 1; last < 0 || got[last].Frequency != info.Frequency || got[last].Lost != info.Lost {
				got = append(got, stretch{0, info.Frequency, info.Lost})
			}
			got[len(got)-1].Samples += n
		}
		if diff := cmp.Diff(c.want, got); diff != "" || !r.Info().Start.Equal(start) {
			t.Errorf("%s: starts at %v\n%s", name, r.Info().Start, diff)
		}
		if notices := strings.Join(r.Notices(), "\n"); !strings.Contains(notices, c.notice) || (notices == "") != (c.notice == "") {
			t.Errorf("%s: notices are %q", name, notices)
		}
	}
}

func TestSigMFDatatypes(t *testing.T) {
	for datatype, data := range map[string]string{
		"cf32_le": "\x00\x00\x00\x3F\x00\x00\x80\xBF",
		"cf32_be": "\x3F\x00\x00\x00\xBF\x80\x00\x00",
		"rf64_be": "\x3F\xE0\x00\x00\x00\x00\x00\x00\xBF\xF0\x00\x00\x00\x00\x00\x00",
		"ci32_le": "\x00\x00\x00\x40\x00\x00\x00\x80",
		"cu32_be": "\xC0\x00\x00\x00\x00\x00\x00\x00",
		"ri16_le": "\x00\x40\x00\x80",
		"ci16_be": "\x40\x00\x80\x00",
		"cu16_le": "\x00\xC0\x00\x00",
		"ri8":     "\x40\x80",
		"cu8":     "\xBF\x00",
	} {
		meta := fmt.Sprintf(`{"global": {"core:datatype": %q}, "captures": null}`, datatype)
		file := archive(t, "a.sigmf-meta", meta, "a.sigmf-data", data)
		asFileAndPipe(t, datatype, file, samples.Options{Rate: 96000}, func(t *testing.T, r *samples.Reader) {
			wantInfo(t, r, samples.Info{Rate: 96000, IQ: datatype[0] == 'c'}, "Samples")
			wantValues(t, r, []float32{0.5, -1}, 0.002, nil)
		})
	}
}

func TestSigMFDatasetOfAnotherFormat(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, dir, "capture.dat", []byte("HEAD"+sigmfData+"END"))
	r, err := samples.Open(writeFile(t, dir, "a.sigmf-meta", []byte(`{
		"global": {"core:datatype": "ci8", "core:dataset": "capture.dat", "core:trailing_bytes": 3},
		"captures": [{"core:header_bytes": 4, "core:datetime": "2024-03-05T06:07:08.5"}]}`)), samples.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	wantInfo(t, r, samples.Info{Rate: samples.DefaultRate, IQ: true, Start: sigmfInfo.Start, Samples: 2})
	wantValues(t, r, sigmfValues, 0, nil)
}

func TestTruncatedSigMFArchive(t *testing.T) {
	file := archive(t, "a.sigmf-meta", sigmfMeta, "a.sigmf-data", sigmfData)
	file = file[:bytes.Index(file, []byte(sigmfData))+2]
	asFileAndPipe(t, "cut", file, samples.Options{}, func(t *testing.T, r *samples.Reader) {
		wantValues(t, r, sigmfValues[:2], 0, samples.ErrTruncated)
	})
}

func TestBadSigMF(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, dir, "a.sigmf-data", []byte(sigmfData))
	const global = `{"global": {"core:datatype": "ci8"`
	for want, meta := range map[string]string{
		"line 2":                "{\n]",
		`datatype ""`:           `{}`,
		`datatype "cf16_le"`:    `{"global": {"core:datatype": "cf16_le"}}`,
		"core:sample_rate":      global + `, "core:sample_rate": "fast"}}`,
		"rate 2.4 is":           global + `, "core:sample_rate": 2.4}}`,
		"num_channels is 2":     global + `, "core:num_channels": 2}}`,
		"not a file beside":     global + `, "core:dataset": "../a.sigmf-data"}}`,
		"absent.dat":            global + `, "core:dataset": "absent.dat"}}`,
		"trailing_bytes":        global + `, "core:trailing_bytes": 5}}`,
		"skipping the 5":        global + `}, "captures": [{"core:header_bytes": 5}]}`,
		"capture 1 puts":        global + `}, "captures": [{}, {"core:header_bytes": 1}]}`,
		"limit of 100000":       global + `}, "captures": [` + strings.Repeat("{},", 100_000) + `{}]}`,
		"not a list":            global + `}, "captures": 7}`,
		"longer than the limit": strings.Repeat(" ", samples.MaxHeader+1),
	} {
		_, err := samples.Open(writeFile(t, dir, "a.sigmf-meta", []byte(meta)), samples.Options{})
		wantError(t, err, want)
	}
	_, err := samples.Open(writeFile(t, dir, "alone.sigmf-data", nil), samples.Options{})
	wantError(t, err, "alone.sigmf-meta")

	for want, file := range map[string][]byte{
		"not a pipe":             archive(t, "a.sigmf-data", sigmfData, "a.sigmf-meta", sigmfMeta),
		"no .sigmf-meta file":    archive(t, "README", "hello"),
		`no file "a.sigmf-data"`: archive(t, "a.sigmf-meta", sigmfMeta),
	} {
		_, err := samples.NewReader(pipe(file), samples.Options{})
		wantError(t, err, want)
	}
}

func FuzzSigMFMeta(f *testing.F) {
	f.Add(sigmfMeta, sigmfData)
	f.Add(`{"global":{"core:datatype":"rf64_be","core:trailing_bytes":1},"captures":[{"core:header_bytes":1}]}`, "0123456789")
	f.Fuzz(func(t *testing.T, meta, data string) {
		sameAsFileAndPipe(t, archive(t, "a.sigmf-meta", meta, "a.sigmf-data", data), samples.Options{Format: samples.SigMF})
	})
}

func FuzzSigMFArchive(f *testing.F) {
	f.Add(archive(f, "a.sigmf-data", sigmfData, "a.sigmf-meta", sigmfMeta))
	f.Add(archive(f, "a.sigmf-meta", sigmfMeta, "a.sigmf-data", sigmfData))
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := samples.NewReader(bytes.NewReader(data), samples.Options{Format: samples.SigMF})
		if err != nil {
			return
		}
		if info := r.Info(); info.Rate < samples.MinRate || info.Rate > samples.MaxRate || info.Samples < 0 {
			t.Errorf("accepted %+v", info)
		}
	})
}
