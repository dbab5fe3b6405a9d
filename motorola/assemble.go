package motorola

import "github.com/trunkcodec/trunkcodec/bitbuf"

// maxQueued allows for three idles or site IDs inside the longest message.
const maxQueued = maxWords + 3

// assembler joins words into messages.
type assembler struct {
	queue   [maxQueued]heard // good words in a row, the first of which waits for more
	n       int
	band    Band
	control controlFinder
	lost    bool // the frame before the queue failed
}

// choice is some of the queued words: bit i stands for queue[i].
type choice uint8

// add takes the next word and appends the messages that it completes.
func (a *assembler) add(dst []Event, h *heard, band Band) []Event {
	a.band = band
	if h.ok {
		a.queue[a.n] = *h
		a.n++
		return a.drain(dst, false)
	}
	dst = a.flush(dst)
	if h.gap {
		return dst
	}
	a.lost = true
	return append(dst, Event{
		Pos: h.pos, Check: bitbuf.CheckFailed, Inverted: h.inverted, Message: Damaged{},
		Link: Link{band}, words: [maxWords]OSW{h.word}, length: 1,
	})
}

// flush gives up on words that have not come.
func (a *assembler) flush(dst []Event) []Event {
	dst = a.drain(dst, true)
	a.lost = false
	return dst
}

func (a *assembler) drain(dst []Event, final bool) []Event {
	for a.n > 0 {
		words := a.choose(final || a.n == maxQueued)
		if words == 0 {
			break
		}
		dst = append(dst, Event{Pos: a.queue[0].pos, Check: bitbuf.CheckOK, Inverted: a.queue[0].inverted, Link: Link{a.band}})
		a.take(&dst[len(dst)-1], words)
	}
	return dst
}

// take moves the chosen words from the queue to e.
func (a *assembler) take(e *Event, words choice) {
	kept := 0
	for i := range a.n {
		if h := &a.queue[i]; words>>i&1 == 1 {
			e.words[e.length] = h.word
			e.length++
			e.Corrected += h.corrected
		} else {
			a.queue[kept] = *h
			kept++
		}
	}
	// After a lost frame, what would be a Type I message is more likely a second word.
	if first := e.words[0]; a.lost && first.Command.continues() && first.Command >= cmdFirstTypeI && first.Command <= cmdLastTypeI {
		e.Message = Orphan{first}
	} else {
		e.Message = parse(a.band, e.Blocks(), a.control.announces(e.words[e.length-1]))
	}
	a.n, a.lost = kept, false
}

// choose returns the words of the message at the head of the queue, or none if
// that depends on a word still to come.
func (a *assembler) choose(final bool) choice {
	const head choice = 1
	first := a.queue[0].word
	if !first.Command.starts(a.band) {
		return head
	}
	i, idle := a.next(0)
	if i == a.n && !final {
		return 0
	}

	// An idle may end a two-word idle, so after one a word that has a meaning of its own keeps it.
	if i < a.n && (idle == 0 || a.queue[i].word.Command.continues()) {
		second := a.queue[i].word
		if mayHaveThird(second) {
			j, _ := a.next(i)
			if j == a.n && !final {
				return 0
			}
			if j < a.n && fits(a.band, first, second, a.queue[j].word) {
				return head | 1<<i | 1<<j
			}
		}
		if fits(a.band, first, second) {
			return head | 1<<i
		}
		// Two first words and an idle: the idle is the earlier word's.
		if idle == 0 && first.Command == cmdFirst && second.Command == cmdFirst {
			if i+1 == a.n && !final {
				return 0
			}
			if i+1 < a.n && a.queue[i+1].word.Command == cmdIdle {
				idle = i + 1
			}
		}
	}
	if idle != 0 && fits(a.band, first, a.queue[idle].word) {
		return head | 1<<idle
	}
	return head
}

// next returns the index of the first word after queue[i] that does not
// interrupt, and that of the first idle on the way, or 0.
func (a *assembler) next(i int) (next, idle int) {
	for next = i + 1; next < a.n && a.queue[next].word.Command.interrupts(); next++ {
		if idle == 0 && a.queue[next].word.Command == cmdIdle {
			idle = next
		}
	}
	return next, idle
}

func mayHaveThird(second OSW) bool {
	_, named := second.namedControl()
	return named || second.Command == cmdSiteInfo
}
