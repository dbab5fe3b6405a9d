package demod

import (
	"math"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

const (
	// trialPasses is the number of reads in which a new lock's errors are worked off.
	trialPasses = 3

	// maxMisread is the share of a sync word that a true lock may get wrong, at the
	// weakest signal worth hearing. Noise that passed the search gets more wrong.
	maxMisread = 0.27

	// minMisread is what the cleanest may get wrong: one symbol, where a burst starts.
	minMisread = 0.045

	// maxSkew is the most, in symbols, by which two views of one clock differ.
	maxSkew = 0.3

	// slotSlack is how many symbols another radio may lie off the grid of slots.
	slotSlack = 12
)

// seek looks for sync words in the latest segments. l is the lock that read the last, or nil.
func (d *Demodulator) seek(l *lock) {
	// A new signal may have begun late in the segment before without disturbing it.
	from, to := max(d.searched, d.timeOf(d.next-2*int64(d.segment))), d.timeOf(d.next)
	if to <= from {
		return
	}
	d.searched = to
	tuned := 0.0
	if l != nil && l.proven() {
		tuned = l.offset
	}
	for _, c := range d.searcher.search(from, to, tuned) {
		if d.confirms(c) || d.adopt(c) {
			return
		}
	}
}

// glance looks for a sync word among the bits that l has just given. That spares a
// steady lock the search, and keeps one whose words are too distorted for the search.
func (d *Demodulator) glance(l *lock) {
	if d.next-l.lastSighted() < d.symbols(recheckAfter/3) {
		return
	}
	// Where the word has its place, only that is looked at, as a short one is common in data.
	from := max(d.out.first, l.index-int64(d.searcher.length))
	n := l.index + int64(d.segment) - from
	if period := int64(d.wave.SyncPeriod); period > 0 {
		from, n = from+((l.lastSighted()-from)%period+period)%period, int64(d.searcher.length)
	} else if d.wave.Slot > 0 {
		from, n = l.index+int64(d.segment-d.searcher.span)/2, int64(d.searcher.length)
	}
	if from < d.out.first || from+n > d.out.end() {
		return
	}
	bits := d.out.bits
	if at := d.wave.findSync(d.out.soft[int(from-d.out.first)*bits:][:int(n)*bits]); at >= 0 {
		l.sight(from+int64(at), d.parity)
	}
}

// findSync returns the symbol of soft at which a sync word of either polarity starts, or -1.
func (w *Waveform) findSync(soft []bitbuf.Soft) int {
	const bitsPerError = 16 // data comes no nearer, and a weak signal seldom does worse
	length, bits := w.Sync[0].Len, w.symbolBits()
	if len(soft) < length {
		return -1
	}
	flip := bitbuf.SyncWord{Len: length, Dibits: bits == 2}.Inverse().Bits
	latest := bitbuf.Decide(soft[:length-bits])
	for end := length; end <= len(soft); end += bits {
		latest = latest<<bits | uint64(upper(float32(soft[end-bits])))<<(bits-1) | uint64(upper(float32(soft[end-1])))
		for _, word := range w.Sync {
			if min(word.Errors(latest), word.Errors(latest^flip)) <= length/bitsPerError {
				return (end - length) / bits
			}
		}
	}
	return -1
}

// place returns the symbol at which c starts, and the parity of the slot that holds it.
func (d *Demodulator) place(c candidate) (index int64, parity int) {
	index = d.next + int64(math.Round((c.at-d.timeOf(d.next))/d.nominal))
	slots := math.Floor(float64(index+int64(c.span/2)-d.next) / float64(d.segment))
	return index, (d.parity + int(slots)) & 1
}

// misread returns the share of c's symbols that soft gets wrong, where c starts
// at symbol at. Symbols that soft does not reach are not counted.
func (d *Demodulator) misread(c candidate, soft []bitbuf.Soft, at int) float64 {
	bits, wrong, all := d.out.bits, 0.0, 0.0
	for repeat := range c.repeats {
		for i := range c.pattern.levels {
			if k := at + repeat*d.wave.SyncPeriod + i; k >= 0 && (k+1)*bits <= len(soft) {
				// Of four levels, the one next to the right one is half wrong.
				miss := math.Abs(float64(d.wave.level(bitbuf.Decide(soft[k*bits:][:bits]))) - c.level(i))
				wrong, all = wrong+min(1, 0.75*miss), all+1
			}
		}
	}
	return (wrong + 0.01) / (all + 0.01)
}

// confirms reports whether the lock in force has read the sync word at c, and as
// well as it usually reads.
func (d *Demodulator) confirms(c candidate) bool {
	index, parity := d.place(c)
	l := d.slots[parity]
	if l == nil {
		return false
	}
	index += int64(math.Round((c.at - l.timeOf(index)) / l.period))
	if !d.onGrid(l, index) {
		return false
	}
	// An echo moves the place at which the search finds a word, but not the lock.
	fit := d.out.fit(index + int64(c.span) - 1)
	if math.Abs(c.at-l.timeOf(index)) > maxSkew*l.period && fit < minEchoFit || fit < l.usual-2*fitSpread ||
		d.misread(c, d.out.soft, int(index-d.out.first)) > maxMisread/2 {
		return false
	}
	l.sight(index, parity)
	return true
}

// window returns the first symbol of the segment that a sync word at index starts,
// or has in its middle.
func (d *Demodulator) window(index int64) int64 {
	if d.wave.Slot > 0 {
		return index - int64(d.segment-d.searcher.span)/2
	}
	return index
}

// try makes a new lock in d.trial from the sync word c at index, over n symbols.
// It returns the share of the word that the lock gets wrong, and whether it will do.
func (d *Demodulator) try(c candidate, index int64, parity, n int) (misread float64, ok bool) {
	d.equip()
	l, first := &d.trial, d.window(index)
	*l = lock{index: index, at: c.at, period: d.nominal, clock: newClock(), learned: first, present: first + int64(d.segment)}
	l.sight(index, parity)
	d.detector.start(l, c)
	l.moveTo(first)
	for pass := range trialPasses {
		r := d.read(l, n)
		// Most false alarms end at the first pass, which is allowed to do worse.
		if misread = d.misread(c, d.soft, int(index-first)); misread > [...]float64{1.4, 1, 1}[pass]*maxMisread {
			return misread, false
		}
		if pass > 0 {
			d.detector.train(l)
		}
		l.correct(r)
		l.usual = r.fit
	}
	if l.usual < d.detector.noiseFit() {
		return misread, false
	}
	return misread, true
}

// adopt tries a new lock at c, and puts it in force if it reads the sync word and
// fits the signal better than what was there. It reports whether c is a sync word.
func (d *Demodulator) adopt(c candidate) bool {
	index, parity := d.place(c)
	l, first, n := &d.trial, d.window(index), max(d.segment, c.span)
	misread, ok := d.try(c, index, parity, n)
	if !ok {
		return false
	}
	if old := d.slots[parity]; old != nil {
		advantage := l.usual - d.fitOf(old, first, n)
		// The old lock has had longer to learn, so a new one like it must do clearly
		// better, unless it shows that the slots lie elsewhere or the old one is astray.
		astray := d.misread(c, d.soft, int(index-first)) > misread+maxMisread
		if old.resembles(l) && !astray && advantage < fitSpread/3 && (d.onGrid(old, index) || misread > maxMisread/4) {
			old.sight(index, parity)
			return true
		}
		// The old lock did not read the sync word, so it loses a tie.
		if advantage < -fitSpread/4 {
			return false
		}
	}
	// The cleaner the signal, the less excuse for errors: data can come near a sync word.
	// A comb has the excuse that its first words may lie before the signal.
	if clean := max(l.usual, d.out.fit(index+int64(c.span/2))); c.repeats == 1 && misread > minMisread+1.2*(1-clean) {
		return false
	}
	d.install(l, parity)
	return true
}

// onGrid reports whether a sync word at index is where l's slots have theirs.
func (d *Demodulator) onGrid(l *lock, index int64) bool {
	return d.wave.Slot == 0 || math.Abs(d.offGrid(l, d.window(index))) <= 1
}

// install puts the lock on trial in force, and looks back with it.
func (d *Demodulator) install(trial *lock, parity int) {
	segment := int64(d.segment)
	l, other := &d.locks[0], d.slots[1-parity]
	if other == l {
		l = &d.locks[1]
	}
	*l = *trial
	d.slots = [2]*lock{l, l}
	if d.wave.Slot > 0 && other != nil && other.sighted[1-parity] > max(0, l.index-d.symbols(recheckAfter)) &&
		math.Abs(d.offGrid(other, l.index)) <= slotSlack {
		d.slots[1-parity] = other
	}
	d.next, d.parity = l.index, parity

	for index := l.index - segment; index+segment > d.out.first; index -= segment {
		if fit := d.follow(trial, index); fit >= d.out.fit(max(index+segment/2, d.out.first)) {
			d.out.write(index, d.soft, fit)
		}
	}
}
