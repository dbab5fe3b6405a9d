package p25

import (
	"math"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/fec"
)

const (
	hexbit      = 6 // bits in a Reed-Solomon symbol
	hexbitMask  = 1<<hexbit - 1
	hexbitField = 0x43
	hexbitNats  = hexbit * math.Ln2
	maxHexbits  = 36

	// chaseFlips is how many weak bits of an inner word are tried both ways. With
	// four, some trial always ends in a codeword of the Golay(24,12) code.
	chaseFlips = 4

	// sureNats is the least log of the odds that a payload is right, and that it
	// is not noise. There is no CRC behind the Reed-Solomon code.
	sureNats = 11
)

// hexbitCode is the code of voice signalling: Reed-Solomon over hexbits, which
// are sent one or two at a time in the words of a short binary code.
type hexbitCode struct {
	outer    *fec.RS
	n, k     int // in hexbits
	inner    *fec.Block
	wordBits int
	perWord  int // hexbits
}

type (
	hexbits    [maxHexbits]byte
	innerWords [maxHexbits]uint64
)

func newHexbitCode(n, k int, inner *fec.Block, wordBits, perWord int) *hexbitCode {
	return &hexbitCode{fec.NewRS(hexbitField, n, k), n, k, inner, wordBits, perWord}
}

func (c *hexbitCode) words() int { return c.n / c.perWord }

// encode returns the words that carry data. With spoil set they fail the outer code.
func (c *hexbitCode) encode(data []byte, spoil bool) innerWords {
	var h hexbits
	for i := range c.k {
		h[i] = byte(bitbuf.FromBytes(data).Uint(i*hexbit, hexbit))
	}
	c.outer.Encode(h[:])
	for i := c.k; spoil && i < c.n; i++ {
		h[i] ^= hexbitMask
	}
	return c.wrap(&h)
}

func (c *hexbitCode) appendTo(dst *bitbuf.Buffer, words innerWords) {
	for _, word := range words[:c.words()] {
		dst.AppendUint(word, c.wordBits)
	}
}

// wrap applies the inner code.
func (c *hexbitCode) wrap(h *hexbits) (words innerWords) {
	for i := range c.words() {
		var data uint64
		for _, symbol := range h[i*c.perWord:][:c.perWord] {
			data = data<<hexbit | uint64(symbol)
		}
		words[i] = c.inner.Encode(data)
	}
	return words
}

// reception is one block's soft bits, and what the inner code makes of them.
type reception struct {
	*hexbitCode
	soft    []bitbuf.Soft
	best    innerWords
	hexbits hexbits
	margins [maxHexbits]int // of each hexbit's word over the next best
}

func (r *reception) softWord(i int) []bitbuf.Soft { return r.soft[i*r.wordBits:][:r.wordBits] }

// decode fills dst with the payload. It erases ever more of the weakest hexbits
// until the outer code finds a codeword that the soft bits bear out.
func (c *hexbitCode) decode(dst []byte, soft []bitbuf.Soft) (corrected int, ok bool) {
	r := reception{hexbitCode: c, soft: soft}
	r.decodeInner(false)
	h, corrected, ok := r.try(nil)
	if !ok {
		r.decodeInner(true)
		var store [maxHexbits]int
		weakest := store[:c.n]
		for i := range weakest {
			weakest[i] = i
		}
		slices.SortStableFunc(weakest, func(a, b int) int { return r.margins[a] - r.margins[b] })
		for erased := 0; erased <= c.n-c.k && !ok; erased += 2 {
			h, corrected, ok = r.try(weakest[:erased])
		}
	}
	if !ok {
		h, corrected = r.hexbits, 0
	}
	for i := range c.k {
		bitbuf.FromBytes(dst).SetUint(i*hexbit, hexbit, uint64(h[i]))
	}
	return corrected, ok
}

// decodeInner decodes each word, by its hard bits or by a search of its soft bits.
func (r *reception) decodeInner(search bool) {
	for i := range r.words() {
		margin := 0
		if search {
			r.best[i], margin, _ = fec.Search(r.inner, r.softWord(i), chaseFlips)
			// Search misses distant codewords, so cap the margin at that of one a third of the bits away.
			margin = min(margin, bitbuf.SyncWord{Bits: r.best[i], Len: r.wordBits}.Correlate(r.softWord(i))/3)
		} else {
			r.best[i], _, _ = r.inner.Correct(bitbuf.Decide(r.softWord(i)))
		}
		data := r.inner.Data(r.best[i])
		for j := (i+1)*r.perWord - 1; j >= i*r.perWord; j, data = j-1, data>>hexbit {
			r.hexbits[j], r.margins[j] = byte(data&hexbitMask), margin
		}
	}
}

// try applies the outer code, and judges what it finds.
func (r *reception) try(erasures []int) (h hexbits, corrected int, ok bool) {
	h = r.hexbits
	changed, ok := r.outer.Correct(h[:], erasures)
	if !ok {
		return h, 0, false
	}
	words := r.wrap(&h)
	var all, kept fec.Fit // of every word, and of those that the outer code left alone
	for i, word := range words[:r.words()] {
		all.Add(r.softWord(i), word)
		if changed > 0 && word == r.best[i] {
			kept.Add(r.softWord(i), word)
		}
	}
	if changed == 0 {
		kept = all
	}
	for _, i := range erasures {
		if h[i] != r.hexbits[i] {
			changed--
		}
	}

	// A burst of errors spoils the soft evidence. So a codeword also passes if the
	// words that it left alone fit well, and either many check symbols went unused
	// or those words had no errors.
	nats, trust := all.Evidence(r.k * hexbit)
	keptNats, _ := kept.Evidence(r.k * hexbit)
	counted := spareNats(r.n, r.k, len(erasures), changed) >= sureNats || len(erasures) == 0 && kept.Errors() == 0
	ok = counted && keptNats >= sureNats || nats >= sureNats && r.likelier(&words, trust)
	return h, all.Errors(), ok
}

// spareNats is minus the log of the chance that random hexbits lie so near a
// word of an (n,k) code.
func spareNats(n, k, erased, errors int) float64 {
	ways := 1.0
	for i := range errors {
		ways *= float64(n-erased-i) / float64(i+1)
	}
	return float64(n-k-erased-errors)*hexbitNats - math.Log(ways)
}

// likelier reports whether words are far likelier than all other codewords
// together. Of any other hexbits, one choice in 64^(n-k) is a codeword.
func (r *reception) likelier(words *innerWords, trust float64) bool {
	nats := float64(r.n-r.k) * hexbitNats
	for i := 0; i < r.words() && nats >= sureNats; i++ {
		nats += math.Log(r.posterior(r.softWord(i), words[i], trust))
	}
	return nats >= sureNats
}

// posterior returns the probability that word was sent, by the inner code alone.
func (c *hexbitCode) posterior(soft []bitbuf.Soft, word uint64, trust float64) float64 {
	// odds holds the weight of each pattern of six bits against those of word, lowest six first.
	var odds [4][1 << hexbit]float64
	for i := range odds {
		odds[i][0] = 1
	}
	for bit := range c.wordBits {
		agreement := float64(soft[c.wordBits-1-bit]) * (float64(word>>bit&1)*2 - 1)
		flip, table, mask := math.Exp(-trust*agreement/bitbuf.Nat), &odds[bit/hexbit], 1<<(bit%hexbit)
		for low := range mask {
			table[mask|low] = table[low] * flip
		}
	}
	total := 0.0
	for data := range uint64(1) << (hexbit * c.perWord) {
		w := c.inner.Encode(data)
		total += odds[0][w&hexbitMask] * odds[1][w>>6&hexbitMask] * odds[2][w>>12&hexbitMask] * odds[3][w>>18&hexbitMask]
	}
	return 1 / total
}
