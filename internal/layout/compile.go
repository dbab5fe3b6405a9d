package layout

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// compiler turns the tags and codes of one row into its plan. They are source
// code, so a fault in them panics; any test of the table finds it.
type compiler struct {
	plan
	typ      reflect.Type
	tag      string
	tags     []string
	wordBits int
	length   int
	reach    int // the position after the last bit of any place

	own      map[string]string // the places that the row gives, by field, until they are used
	untagged bool              // the row gives every place itself
	shift    int               // added to the places in tags
}

func (c compiler) compile(codes string) *plan {
	rest := c.takePlaces(strings.Fields(codes))
	c.addStruct(c.typ, 0)
	for name := range c.own {
		c.fail("there is no field %s", name)
	}
	for _, code := range rest {
		c.addCode(code)
	}
	spareBits := 8 * int(c.spare.size)
	if length := cmp.Or(c.length, c.reach); spareBits > 0 && spareBits < length {
		c.fail("Spare has %d bits, and the message %d", spareBits, length)
	}
	c.words = (max(c.reach, spareBits) + 63) / 64
	return &c.plan
}

// takePlaces notes the codes that say where the fields are, and returns the others.
func (c *compiler) takePlaces(codes []string) (rest []string) {
	c.own = map[string]string{}
	moved := false
	for _, code := range codes {
		name, where, placed := strings.Cut(code, "@")
		sign := strings.IndexAny(code, "+-")
		switch {
		case placed:
			c.own[name] = where
		case sign >= 0:
			c.tag = code[:sign]
			if c.tag != "bits" && !slices.Contains(c.tags, c.tag) {
				c.fail("%q is not among the table's Tags", c.tag)
			}
			c.shift, moved = c.number(code[sign:]), true
		default:
			rest = append(rest, code)
		}
	}
	c.untagged = len(c.own) > 0 && !moved
	return rest
}

// placeOf returns where f is, or "" if it is not on the air, and how far to move it.
func (c *compiler) placeOf(f reflect.StructField) (text string, shift int) {
	if text, ok := c.own[fieldName(f)]; ok || c.untagged {
		delete(c.own, fieldName(f))
		return text, 0
	}
	if text, ok := f.Tag.Lookup(c.tag); ok {
		return text, c.shift
	}
	return f.Tag.Get("bits"), c.shift
}

func (c *compiler) fail(format string, args ...any) {
	panic(fmt.Sprintf("layout of %v: ", c.typ) + fmt.Sprintf(format, args...))
}

func (c *compiler) addStruct(typ reflect.Type, base uintptr) {
	for f := range typ.Fields() {
		c.checkTags(f)
		offset := base + f.Offset
		tag, shift := c.placeOf(f)
		switch {
		case f.Name == "Spare":
			c.addSpare(f.Type, offset)
		case f.Anonymous:
			c.addStruct(f.Type, offset)
		case tag == "":
			c.fixed = append(c.fixed, fixedField{fieldName(f), f.Type, offset})
		case f.Type.Kind() == reflect.Array:
			c.addArray(fieldName(f), f.Type, offset, tag, shift)
		default:
			c.addField(fieldName(f), f.Type, offset, c.places(tag, shift))
		}
	}
}

// checkTags refuses a tag that no table reads, which would leave its field off the air.
func (c *compiler) checkTags(f reflect.StructField) {
	for rest := string(f.Tag); rest != ""; {
		key, value, _ := strings.Cut(strings.TrimLeft(rest, " "), ":")
		quoted, err := strconv.QuotedPrefix(value)
		if err != nil {
			c.fail("the tag of %s is malformed at %q", f.Name, rest)
		}
		if key != "json" && key != "bits" && key != c.tag && !slices.Contains(c.tags, key) {
			c.fail("%s has the tag %q, which is not among the table's Tags", f.Name, key)
		}
		rest = value[len(quoted):]
	}
}

func (c *compiler) addSpare(typ reflect.Type, offset uintptr) {
	if typ.Kind() != reflect.Array || typ.Elem().Kind() != reflect.Uint8 || typ.Len() == 0 || 8*typ.Len() > maxBits {
		c.fail("Spare is a %v, not an array of 1 to %d bytes", typ, maxBits/8)
	}
	c.spare = slot{offset, typ.Size()}
}

func (c *compiler) addArray(name string, typ reflect.Type, offset uintptr, tag string, shift int) {
	if run, width, partial := strings.Cut(tag, "/"); partial {
		n := c.parsePlace(run).width / max(c.number(width), 1)
		if n < 1 || n > typ.Len() {
			c.fail("%s has %d elements and %d places", name, typ.Len(), n)
		}
		rest := reflect.ArrayOf(typ.Len()-n, typ.Elem())
		if rest.Len() > 0 {
			c.fixed = append(c.fixed, fixedField{"the end of " + name, rest, offset + uintptr(n)*typ.Elem().Size()})
		}
		typ, tag = reflect.ArrayOf(n, typ.Elem()), run
	}
	tags := strings.Split(tag, ",")
	if len(tags) != 1 && len(tags) != typ.Len() {
		c.fail("%s has %d elements and %d places", name, typ.Len(), len(tags))
	}
	for i := range typ.Len() {
		places := c.places(tags[i%len(tags)], shift)
		if len(tags) == 1 { // the elements share one place equally
			width := places[0].width / typ.Len()
			places = []place{{places[0].pos + i*width, width}}
		}
		c.addField(name, typ.Elem(), offset+uintptr(i)*typ.Elem().Size(), places)
	}
}

func (c *compiler) addField(name string, typ reflect.Type, offset uintptr, places []place) {
	f := field{slot: slot{offset, typ.Size()}, name: name, places: places}
	for _, at := range places {
		if c.known.Uint(at.pos, at.width) != 0 {
			c.fail("%s overlaps another field", name)
		}
		c.claim(at)
		f.width += at.width
	}
	room := 0
	switch zero := reflect.Zero(typ); {
	case typ.Kind() == reflect.Bool:
		room = 1
	case zero.CanUint(), zero.CanInt():
		room, f.signed = typ.Bits(), zero.CanInt()
	}
	if f.width > room {
		c.fail("%s, a %v, cannot hold %d bits", name, typ, f.width)
	}
	if at := places[0]; len(places) == 1 && !f.signed && at.pos%64+at.width <= 64 {
		f.simple, f.word, f.shift, f.mask = true, uint8(at.pos/64), uint8(64-at.pos%64-at.width), 1<<at.width-1
	}
	c.fields = append(c.fields, f)
}

func (c *compiler) addCode(code string) {
	if where, ok := strings.CutSuffix(code, "?"); ok {
		at := c.place(where)
		c.onceSpare.SetUint(at.pos, at.width, ^uint64(0))
		return
	}
	if where, value, ok := strings.Cut(code, "="); ok {
		at := c.place(where)
		c.code.SetUint(at.pos, at.width, c.value(value, at))
		c.codeMask.SetUint(at.pos, at.width, ^uint64(0))
		c.claim(at)
		return
	}
	where, value, _ := strings.Cut(code, "~")
	at := c.place(where)
	if !strings.ContainsAny(value, ":[") {
		c.usual.SetUint(at.pos, at.width, c.value(value, at))
		return
	}
	from := c.place(value)
	if from.width != at.width || c.known.Uint(at.pos, at.width) != 0 {
		c.fail("repeat %s overlaps a field or differs in width", code)
	}
	c.repeats = append(c.repeats, repeat{at, from})
}

func (c *compiler) claim(at place) {
	c.known.SetUint(at.pos, at.width, ^uint64(0))
	c.end = max(c.end, at.pos+at.width)
}

func (c *compiler) value(text string, at place) uint64 {
	v, err := strconv.ParseUint(text, 16, 64)
	if err != nil || v>>at.width != 0 {
		c.fail("%q is not a hex value of %d bits", text, at.width)
	}
	return v
}

func (c *compiler) places(tag string, shift int) (places []place) {
	for part := range strings.SplitSeq(tag, "+") {
		places = append(places, c.movedPlace(part, shift))
	}
	return places
}

func (c *compiler) place(text string) place { return c.movedPlace(text, 0) }

func (c *compiler) movedPlace(text string, shift int) place {
	at := c.parsePlace(text)
	at.pos += shift
	if at.pos < 0 || at.width < 1 || at.pos+at.width > maxBits {
		c.fail("%q is not a place within %d bits", text, maxBits)
	}
	c.reach = max(c.reach, at.pos+at.width)
	return at
}

func (c *compiler) parsePlace(text string) place {
	word, span, inWord := strings.Cut(strings.TrimSuffix(text, "]"), "[")
	if !inWord {
		pos, width, _ := strings.Cut(text, ":")
		return place{c.number(pos), c.number(width)}
	}
	high, low, isRange := strings.Cut(span, ":")
	if !isRange {
		low = high
	}
	end := int(word[0]-'A'+1) * c.wordBits
	return place{end - 1 - c.number(high), c.number(high) - c.number(low) + 1}
}

func (c *compiler) number(text string) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		c.fail("%v", err)
	}
	return n
}
