package activitylog

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/edacs"
)

// parseEDACSData reads a word, from which a spreadsheet may have dropped leading zeros.
func parseEDACSData(text string) (edacs.Word, error) {
	var w edacs.Word
	if w.UnmarshalText([]byte(text)) != nil {
		return 0, fmt.Errorf("data field %.24q is not an EDACS word of 7 hex digits; in a spreadsheet, open that column as text", text)
	}
	return w, nil
}

// edacsReplay reads EDACS entries back. A log lacks most of the messages from
// which a codec's Decoder finds the key and the addressing, so they are taken
// to be those under which the words say what the entry says.
type edacsReplay struct {
	link    edacs.Link // of the last entry
	memory  edacsMemory
	first   edacs.Word
	firstAt time.Duration
	waiting bool // first has come, and its second word has not
}

func (r *edacsReplay) add(dst []Record, at time.Duration, e Entry) ([]Record, error) {
	if e.Kind == receiveError.Kind && e.Data == "" {
		return appendRecords(r.flush(dst), at, edacs.Event{Check: bitbuf.CheckFailed, Message: edacs.Damaged{}}), nil
	}
	w, err := parseEDACSData(e.Data)
	switch {
	case err != nil:
		return r.flush(dst), err
	case e.Kind == firstWord.Kind:
		dst = r.flush(dst)
		r.first, r.firstAt, r.waiting = w, at, true
		return dst, nil
	case e.Kind == receiveError.Kind:
		const twoErrors = 0b11 // in the check bits, which the code detects and does not correct
		return r.decode(r.flush(dst), at, (edacs.EncodeWord(w) ^ twoErrors).String()), nil
	}

	if r.waiting && e.Kind != edacsSite.Kind {
		if m, ok := r.explain(e, r.first, w); ok {
			r.waiting = false
			return r.decode(r.remind(dst, r.firstAt, e, m), r.firstAt, r.first.String()+w.String()), nil
		}
	}
	dst = r.flush(dst)
	m, ok := r.explain(e, w)
	if !ok {
		return dst, fmt.Errorf("no ESK key or addressing makes the data field %v say what its %s entry does; is a First OSW missing?", w, e.Kind.Long)
	}
	return r.decode(r.remind(dst, at, e, m), at, w.String()), nil
}

// flush gives up on the second word of a message.
func (r *edacsReplay) flush(dst []Record) []Record {
	if !r.waiting {
		return dst
	}
	r.waiting = false
	last := r.link
	r.explain(Entry{Kind: firstWord.Kind}, r.first)
	events := decodeEDACS(r.link, r.first.String())
	r.link = last // nearly any link explains a lone word
	// The entry says that no call was read from the word, so none is read now.
	if e := &events[0]; e.Link.Lone {
		e.Message, e.Link.Lone = edacs.Orphan{Word: r.first.Mask(e.Link.ESK)}, false
	}
	return appendRecords(dst, r.firstAt, events...)
}

// explain finds the link under which words are the message that e describes.
func (r *edacsReplay) explain(e Entry, words ...edacs.Word) (edacs.Message, bool) {
	lcn, _ := strconv.ParseUint(e.Value(Lcn), 10, 8)
	tid := e.Value(Tid)
	// The file does not say which AFS split it was written with.
	alike := func(a, b Description) bool { return a == b || a.Label == Tid && b.Label == Tid }
	for link := range edacsLinks(r.link) {
		var plain [2]edacs.Word
		for i, w := range words {
			plain[i] = w.Mask(link.ESK)
		}
		if len(words) == 2 && edacs.Length(link.Addressing, plain[0]) != 2 || link.Addressing == edacs.Extended && strings.Contains(tid, "-") {
			continue
		}
		m := edacs.Parse(link.Addressing, plain[:len(words)]...)
		context := edacsContext{link: link, patched: e.Value(Pid) != "", control: edacs.LCN(lcn)}
		if _, half := m.(edacs.Orphan); half && e.Kind != firstWord.Kind {
			lone := decodeEDACS(link, words[0].String())[0]
			m, context.link = lone.Message, lone.Link
		}
		s := context.summarize(m)
		if s.kind != nil && s.kind.Kind == e.Kind && slices.EqualFunc(s.descriptions(), e.Descriptions, alike) && joined(link, words) {
			r.link = link
			return m, true
		}
	}
	return nil, false
}

// joined reports whether a Decoder takes words for one message.
func joined(link edacs.Link, words []edacs.Word) bool {
	return len(words) == 1 || len(decodeEDACS(link, words[0].String()+words[1].String())) == 1
}

// edacsLinks lists every link, the likeliest first.
func edacsLinks(last edacs.Link) iter.Seq[edacs.Link] {
	return func(yield func(edacs.Link) bool) {
		both := func(key edacs.Key) bool {
			return yield(edacs.Link{Addressing: edacs.Standard, ESK: key}) && yield(edacs.Link{Addressing: edacs.Extended, ESK: key})
		}
		more := (last.Addressing == edacs.UnknownAddressing || yield(last)) && both(0) && both(edacs.UsualKey)
		for key := 1; more && key <= math.MaxUint8; key++ {
			more = both(edacs.Key(key))
		}
	}
}

// remind appends the message, left out of the log, without which m would not be logged as e.
func (r *edacsReplay) remind(dst []Record, at time.Duration, e Entry, m edacs.Message) []Record {
	var missing edacs.Message
	lcn, _ := strconv.ParseUint(e.Value(Lcn), 10, 8)
	if g, call := edacsGroup(m); call && e.Value(Pid) == "" && r.memory.patched(e.Time, g) {
		missing = edacs.PatchCancel{Patch: g}
	} else if e.Kind == edacsSite.Kind && r.link.Addressing == edacs.Extended && lcn != 0 && edacs.LCN(lcn) != r.memory.control {
		missing = edacs.SystemInfo{LCN: edacs.LCN(lcn)}
	}
	r.memory.learn(e.Time, m)
	if missing == nil {
		return dst
	}
	r.memory.learn(e.Time, missing)
	return appendRecords(dst, at, edacs.Event{Message: missing, Link: r.link})
}

func (r *edacsReplay) decode(dst []Record, at time.Duration, hex string) []Record {
	return appendRecords(dst, at, decodeEDACS(r.link, hex)...)
}

func decodeEDACS(link edacs.Link, hex string) []edacs.Event {
	dec := edacs.Decoder{Addressing: link.Addressing, ESK: link.ESK, FixESK: true}
	events, _ := dec.DecodeHex(nil, hex) // the text is our own
	return dec.Flush(events)
}
