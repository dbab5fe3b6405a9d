package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/trunkcodec/trunkcodec/afs"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const talkgroupAbout = `Usage: trunklog talkgroup [flags] ID...

Shows talkgroups in each of their notations.

An EDACS ID is decimal, or agency-fleet-subfleet as in 02-021. Without -afs it is
read by the commonest split that fits its form. Given several IDs from one system,
the likely splits of their bits are ranked.

A Motorola ID is decimal (32048), hex (7D3), a designator (802003) or, with a fleet
map, a Type I address (405-12).`

const talkgroupExamples = `  trunklog talkgroup -afs 4/4/3 02-021
  trunklog talkgroup 273 274 275 289 290 529 530 545
  trunklog talkgroup -protocol motorola 32048
  trunklog talkgroup -protocol motorola -notation designer 1001
  trunklog talkgroup -protocol motorola -fleetmap S4,S4,S12 100-12 8200`

// rankedSplits is how many candidates are shown; the rest are seldom plausible.
const rankedSplits = 5

func talkgroup(_ context.Context, con *console, args []string) error {
	var (
		protocol receiver.Protocol
		split    afs.Split
		fleet    motorola.FleetMap
		notation motorola.Notation
	)
	f := newFlagSet(talkgroupAbout, talkgroupExamples)
	f.text(&protocol, "protocol", "`name`: edacs (default) or motorola")
	f.text(&split, "afs", afsUsage)
	f.text(&fleet, "fleetmap", fleetMapUsage)
	f.text(&notation, "notation", "Motorola: the IDs' `form`: decimal, hex, designator or designer (default from their look)")
	ids, err := f.parse(con, args)
	if err != nil {
		return err
	}
	if len(ids) == 0 {
		return usagef("no talkgroup ID given")
	}

	out := bufio.NewWriter(con)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	switch isMotorola := protocol == receiver.Motorola || f.given("fleetmap", "notation"); {
	case protocol != receiver.Auto && protocol != receiver.EDACS && protocol != receiver.Motorola:
		return usagef("%s talkgroups are plain numbers; -protocol is edacs or motorola", protocol.Title())
	case isMotorola && (protocol == receiver.EDACS || f.given("afs")):
		return usagef("-afs is for EDACS, and -fleetmap and -notation are for Motorola")
	case isMotorola && f.given("notation"):
		err = motorolaTable(table, ids, fleet, notation.Parse)
	case isMotorola:
		err = motorolaTable(table, ids, fleet, motorola.ParseGroup)
	case f.given("afs"):
		err = edacsTable(table, ids, split)
	default:
		split, note := splitFromForm(ids)
		err = edacsTable(table, ids, split)
		fmt.Fprint(table, note)
	}
	if err != nil {
		err = usageError{err}
	}
	_ = table.Flush() // out keeps any error
	return cmp.Or(out.Flush(), err)
}

// splitFromForm returns the commonest split that fits ids and, unless that is
// the default, a note that says so. An ID that fits no split has no say.
func splitFromForm(ids []string) (split afs.Split, note string) {
	readable := slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return len(afs.SplitsOf(id)) == 0 })
	splits := afs.SplitsOf(readable...)
	if len(splits) == 0 || splits[0] == split {
		return split, ""
	}
	note = fmt.Sprintf("\nRead as %v, by the form.", splits[0])
	for _, other := range splits[1:] {
		note += fmt.Sprintf(" The rarer -afs %v also fits.", other)
	}
	return splits[0], note + "\n"
}

// edacsTable writes a row for each good ID, and returns what is wrong with the rest.
func edacsTable(w io.Writer, ids []string, given afs.Split) error {
	var groups []afs.Group
	var errs []error
	for _, id := range ids {
		g, err := given.Parse(id)
		if err == nil && g > afs.MaxGroup {
			err = fmt.Errorf("%d is above %d, and has no AFS form", g, afs.MaxGroup)
		}
		if err != nil {
			if _, _, other := motorola.ParseGroup(id); other == nil {
				err = fmt.Errorf("%w; for a Type II talkgroup give -protocol motorola", err)
			}
			errs = append(errs, err)
			continue
		}
		groups = append(groups, g)
	}
	if len(groups) == 0 {
		return errors.Join(errs...)
	}

	splits := afs.UsualSplits()
	if !slices.Contains(splits, given) {
		splits = slices.Insert(splits, 0, given)
	}
	fmt.Fprint(w, "decimal\thex")
	for _, split := range splits {
		fmt.Fprint(w, "\t", split)
	}
	fmt.Fprintf(w, "\tcall under %v\n", given)
	for _, g := range groups {
		fmt.Fprintf(w, "%d\t%03X", g, uint16(g))
		for _, split := range splits {
			fmt.Fprint(w, "\t", split.Format(g))
		}
		fmt.Fprintf(w, "\t%v\n", given.Scope(g))
	}
	if len(groups) > 1 {
		fmt.Fprint(w, "\nlikely split\tscore\n")
		for _, c := range afs.Rank(groups)[:rankedSplits] {
			fmt.Fprintf(w, "%v\t%.0f%%\n", c.Split, 100*c.Score)
		}
	}
	return errors.Join(errs...)
}

// motorolaTable is edacsTable for Motorola. A Type I ID has no Type II notations.
func motorolaTable(w io.Writer, ids []string, fleet motorola.FleetMap, parse func(string) (motorola.Group, motorola.Status, error)) error {
	var typeI, typeII []string
	var errs []error
	for _, text := range ids {
		id, err := motorolaID(text, fleet, parse)
		if err != nil {
			errs = append(errs, err)
		} else if a, ok := fleet.Address(id); ok {
			typeI = append(typeI, fmt.Sprintf("%d\t%04X\t%v\t%d\t%v\t%d\t%d\t%d", id, id, a, a.Block, fleet[a.Block], a.Fleet, a.Subfleet, a.Unit))
		} else {
			g, status := motorola.SplitID(id)
			typeII = append(typeII, fmt.Sprintf("%s\t%s\t%s\t%s\t%d\t%v", motorola.Decimal.Format(g), motorola.Hex.Format(g),
				motorola.Designator.Format(g), motorola.Designer.Format(g), g.Block(), status))
		}
	}
	var tables []string
	if len(typeII) > 0 {
		tables = append(tables, "decimal\thex\tdesignator\tdesigner\tblock\tstatus\n"+strings.Join(typeII, "\n")+"\n")
	}
	if len(typeI) > 0 {
		tables = append(tables, "decimal\thex\taddress\tblock\tsize\tfleet\tsubfleet\tunit\n"+strings.Join(typeI, "\n")+"\n")
	}
	fmt.Fprint(w, strings.Join(tables, "\n"))
	return errors.Join(errs...)
}

// motorolaID returns the 16 bits on the air that text stands for.
func motorolaID(text string, fleet motorola.FleetMap, parse func(string) (motorola.Group, motorola.Status, error)) (uint16, error) {
	if !strings.Contains(text, "-") {
		g, status, err := parse(text)
		return g.ID(status), err
	}
	a, err := motorola.ParseAddress(text)
	switch {
	case err != nil:
		return 0, err
	case fleet == motorola.FleetMap{}:
		return 0, fmt.Errorf("%s is a Type I address, which needs -fleetmap", text)
	}
	return fleet.ID(a)
}
