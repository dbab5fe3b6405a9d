package samples_test

import (
	"errors"
	"io"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

const (
	second = time.Second
	tenth  = time.Second / 10
)

// delivery is a wait, and then some signal, before which the source may admit to a gap.
type delivery struct{ wait, signal, gap time.Duration }

// scripted is audio whose samples count up from 0.
type scripted struct {
	samples.Source
	script []delivery
	left   int
	count  int
	lost   time.Duration
}

func (s *scripted) Info() samples.Info { return samples.Info{Rate: 4000, Lost: s.lost} }

func (s *scripted) ReadAudio(dst []float32) (int, error) {
	if s.left == 0 {
		if len(s.script) == 0 {
			return 0, io.EOF
		}
		next := s.script[0]
		time.Sleep(next.wait)
		s.script, s.left, s.lost = s.script[1:], int(next.signal.Seconds()*4000), s.lost+next.gap
	}
	n := min(len(dst), s.left)
	for i := range n {
		dst[i] = float32(s.count + i)
	}
	s.count, s.left = s.count+n, s.left-n
	return n, nil
}

func TestLiveCountsOnlySilencesThatPutItBehind(t *testing.T) {
	steady := slices.Repeat([]delivery{{tenth, tenth, 0}}, 10)
	for name, c := range map[string]struct {
		script []delivery
		busy   time.Duration // of the caller, after each read
		want   time.Duration
	}{
		"real time":          {script: steady},
		"in large blocks":    {script: slices.Repeat([]delivery{{second, second, 0}}, 30)},
		"squelch":            {script: slices.Concat(steady, []delivery{{60 * second, tenth, 0}}, steady), want: 60 * second},
		"squelched at first": {script: []delivery{{5 * second, second, 0}}, want: 5 * second},
		"a short stall":      {script: slices.Concat(steady, []delivery{{15 * tenth, 15 * tenth, 0}}, steady)},
		"short squelches":    {script: slices.Repeat([]delivery{{6 * tenth, tenth, 0}}, 4), want: 21 * tenth},
		"a backlog pays for the next stall": {
			script: []delivery{{3 * second, 3 * second, 0}, {10 * second, tenth, 0}}, want: 10 * second,
		},
		"a fast file that pauses": {script: []delivery{{0, 60 * second, 0}, {30 * second, second, 0}}},
		"a slow file":             {script: slices.Repeat([]delivery{{2 * tenth, tenth / 2, 0}}, 100)},
		"a slow caller":           {script: []delivery{{0, 5 * second, 0}, {second, second, 0}}, busy: 3 * second},
		"a reconnection":          {script: slices.Concat(steady, []delivery{{12 * second, tenth, 12 * second}}), want: 12 * second},
		"a quick reconnection":    {script: slices.Concat(steady, []delivery{{3 * tenth, tenth, 3 * tenth}}), want: 3 * tenth},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				source := &scripted{script: c.script}
				live, count := samples.NewLive(source), 0
				for dst := make([]float32, 1000); ; time.Sleep(c.busy) {
					n, err := live.ReadAudio(dst)
					if errors.Is(err, io.EOF) {
						break
					}
					if err != nil || n > 0 && dst[0] != float32(count) {
						t.Fatalf("sample %d is %v; %v", count, dst[0], err)
					}
					count += n
				}
				if got := live.Info().Lost; got != c.want || count != source.count {
					t.Errorf("lost %v, want %v; %d of %d samples came", got, c.want, count, source.count)
				}
			})
		})
	}
}

func TestLiveTellsOfASilenceWhileItLasts(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		live := samples.NewLive(&scripted{script: []delivery{{26 * tenth, second, 0}}})
		wantInfo(t, live, samples.Info{Rate: 4000, Start: time.Now()})
		var got []int64
		// The read that ends the silence has less room than the one that began it.
		for n, room := 0, 100; n == 0; room = 1 {
			n, _ = live.ReadAudio(make([]float32, room))
			got = append(got, live.Info().Lost.Milliseconds())
		}
		if diff := cmp.Diff([]int64{0, 0, 0, 0, 0, 0, 0, 2000, 2250, 2500, 2600}, got); diff != "" {
			t.Error(diff)
		}
		next := make([]float32, 1)
		if n, err := live.ReadAudio(next); n != 1 || err != nil || next[0] != 1 {
			t.Errorf("then came %v, %v", next[:n], err)
		}
	})
}
