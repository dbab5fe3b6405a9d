package samples

import (
	"slices"
	"time"
)

const (
	// liveTick is the longest that a read of a Live source waits. A shorter
	// silence is only the way the samples are delivered.
	liveTick = 250 * time.Millisecond
	// liveSlack is how far behind the clock silences may put a stream before they count.
	liveSlack = 2 * time.Second
)

// Live is a [Source] that keeps a live stream up with the clock. rtl_fm writes
// nothing while it is squelched, and a network stalls; without it, every later
// time would be early, and separate calls would be joined.
//
// Once silences have put the stream two seconds behind, their time goes into
// Info().Lost, which grows for as long as the silence lasts. A read waits for a
// quarter of a second at most, and then returns no samples and no error.
//
// Only time spent waiting for the source counts, in silences of a quarter of a
// second or more, and only as far as the stream is behind. So nothing is lost
// by a slow caller, or by a file that is piped in steadily at any speed.
type Live struct {
	source Source
	info   Info
	began  time.Time
	count  int64 // samples received

	silent    time.Duration // in silences that have ended, and is not yet in Lost
	counted   time.Duration // of the present wait, and is in Lost
	innerLost time.Duration // the source's own Lost

	asked   time.Time // when the read in progress began; zero if there is none
	done    chan liveRead
	timer   *time.Timer
	iq      liveBuffer[complex64]
	audio   liveBuffer[float32]
	failure error // held until the buffer is empty
}

// liveRead is the outcome of a read of the source.
type liveRead struct {
	n    int
	err  error
	info Info
	at   time.Time
}

// liveBuffer takes the source's samples, as its read may outlast the caller's.
type liveBuffer[T any] struct{ space, unread []T }

// NewLive starts the clock for source, which is read in another goroutine from
// then on. Start is now, unless the source has its own. To end a read that is
// still waiting, close the source.
func NewLive(source Source) *Live {
	l := &Live{source: source, info: source.Info(), began: time.Now(), done: make(chan liveRead, 1), timer: time.NewTimer(liveTick)}
	l.info.fill(Info{Start: l.began}, FromClock)
	l.innerLost = l.info.Lost
	l.began = l.began.Add(-l.info.Lost)
	return l
}

// Info describes the signal.
func (l *Live) Info() Info { return l.info }

// ReadIQ reads up to len(dst) samples of an IQ signal. See [Source].
func (l *Live) ReadIQ(dst []complex64) (int, error) {
	if !l.info.IQ {
		return 0, errIsAudio
	}
	return readLive(l, &l.iq, l.source.ReadIQ, dst)
}

// ReadAudio reads up to len(dst) samples of an audio signal. See [Source].
func (l *Live) ReadAudio(dst []float32) (int, error) {
	if l.info.IQ {
		return 0, errIsIQ
	}
	return readLive(l, &l.audio, l.source.ReadAudio, dst)
}

func readLive[T any](l *Live, b *liveBuffer[T], read func([]T) (int, error), dst []T) (int, error) {
	if len(b.unread) == 0 && l.failure == nil && len(dst) > 0 {
		if l.asked.IsZero() {
			b.space = slices.Grow(b.space[:0], len(dst))[:len(dst)]
			l.asked = time.Now()
			go func() {
				n, err := read(b.space)
				l.done <- liveRead{n, err, l.source.Info(), time.Now()}
			}()
		}
		b.unread = b.space[:l.wait()]
	}
	if len(b.unread) == 0 {
		return 0, l.failure
	}
	n := copy(dst, b.unread)
	b.unread = b.unread[n:]
	return n, nil
}

// wait returns how many samples the read in progress gave, or 0 if it outlasts a tick.
func (l *Live) wait() int {
	l.timer.Reset(liveTick)
	select {
	case r := <-l.done:
		return l.receive(r)
	case <-l.timer.C:
	}
	// If this process was held up, both may be ready.
	select {
	case r := <-l.done:
		return l.receive(r)
	default:
		l.keepUp(time.Now())
		return 0
	}
}

func (l *Live) receive(r liveRead) int {
	waited := r.at.Sub(l.asked)
	if waited >= liveTick {
		l.keepUp(r.at)
	}
	// A gap that the source reports is the same silence, and counts once.
	if gap := r.info.Lost - l.innerLost; gap > l.counted {
		l.info.Lost += gap - l.counted
		l.counted = gap
	}
	if waited >= liveTick && l.counted == 0 {
		l.silent += waited
	}
	l.count += int64(r.n)
	l.silent = max(0, min(l.silent, l.behind(r.at)))
	l.asked, l.counted, l.innerLost = time.Time{}, 0, r.info.Lost
	l.info.Frequency, l.failure = r.info.Frequency, r.err
	return r.n
}

// keepUp counts the silence up to now as lost, if there is enough of it.
func (l *Live) keepUp(now time.Time) {
	waited := now.Sub(l.asked)
	owed := min(l.silent+waited-l.counted, l.behind(now))
	if owed >= liveSlack || owed > 0 && l.counted > 0 {
		l.info.Lost += owed
		l.silent, l.counted = 0, waited
	}
}

// behind returns how much less time the stream has shown than the clock.
func (l *Live) behind(now time.Time) time.Duration {
	return now.Sub(l.began) - l.info.Lost - time.Duration(float64(l.count)/l.info.Rate*float64(time.Second))
}
