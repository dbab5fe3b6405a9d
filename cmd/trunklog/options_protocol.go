package main

import (
	"errors"
	"strconv"
	"strings"

	"github.com/trunkcodec/trunkcodec/afs"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// protocolOptions is the flags of decode and scan that override what is detected,
// or give what one protocol's signal cannot tell.
type protocolOptions struct {
	config receiver.Config
	split  afs.Split
	plan   motorola.BandPlan
	fleet  motorola.FleetMap
	bands  []p25.Band
}

const (
	afsUsage      = "EDACS: the `bits` of agency, fleet and subfleet in a talkgroup (default 4/4/3)"
	fleetMapUsage = "Motorola: the `sizes` of a Type I or hybrid system's blocks, such as S4,S4,S12\n(default all Type II)"
)

func (o *protocolOptions) define(f *flagSet) {
	f.text(&o.split, "afs", afsUsage)
	parsed(f, &o.config.Addressing, "addressing", "EDACS: `mode` auto (default), standard or extended", oneOf[edacs.Addressing]("auto", "standard", "extended"))
	f.Func("esk", "EDACS: ESK `key` in hex such as A0, none, or auto (default)", o.setESK)
	f.Func("bandplan", "Motorola: `plan` 800-rebanded (default), 800-standard, 800-splinter, 800-international,\n"+
		"900, or obt:OFFSET/MHZ/KHZ,... such as obt:380/141.015/15", o.setBandPlan)
	f.text(&o.fleet, "fleetmap", fleetMapUsage)
	f.BoolVar(&o.config.Inbound, "inbound", false, "P25: the blocks are those that radios send to the site")
	f.text(&o.config.Seed, "seed", "P25 Phase 2: the scrambler's `seed` as WACN-SYSTEM-NAC in hex, such as BEE00-164-161\n(default found from the bursts)")
	f.Func("band", "P25: a `band` that the site does not announce, as ID:MHZ:KHZ or ID:MHZ:KHZ:SLOTS, such as\n"+
		"1:851.00625:6.25; may be repeated", o.addBand)
	f.text(&o.config.Numbering, "numbering", "NXDN: the `form` of channels in grants: channel, direct, or guess until the site says (default)")
	f.text(&o.config.Whitening, "whitening", "NXDN: the `seed` of the whitening, 1 to 511 (default 228)")
}

func (o *protocolOptions) addBand(text string) error {
	band, err := p25.ParseBand(text)
	o.bands = append(o.bands, band)
	return err
}

func (o *protocolOptions) setESK(text string) error {
	switch text = strings.ToLower(text); text {
	case "auto":
		o.config.FixESK = false
		return nil
	case "none":
		text = "0"
	}
	key, err := strconv.ParseUint(strings.TrimPrefix(text, "0x"), 16, 8)
	if err != nil {
		return errors.New("want two hex digits such as A0, none or auto")
	}
	o.config.ESK, o.config.FixESK = edacs.Key(key), true
	return nil
}

func (o *protocolOptions) setBandPlan(text string) (err error) {
	o.plan, err = motorola.ParseBandPlan(text)
	o.config.Band = o.plan.Band()
	return err
}

func parseSlot(text string) (dmr.Slot, error) {
	index, err := oneOf[dmr.Slot]("1", "2")(text)
	return index + 1, err
}
