package main

import (
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/receiver"
)

// listProtocols joins the names or titles of all protocols, as in "a, b or c".
func listProtocols(name func(receiver.Protocol) string, conjunction string) string {
	var names []string
	for _, p := range receiver.Protocols() {
		names = append(names, name(p))
	}
	return list(names, conjunction)
}

func list(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// protocolNames lists the values of -protocol but auto.
func protocolNames() string { return listProtocols(receiver.Protocol.String, "or") }

// interfaces returns the modes of each air interface of p, the usual one first.
func interfaces(p receiver.Protocol) (all [][]receiver.Mode) {
	for _, m := range p.Modes() {
		if n := len(all) - 1; n >= 0 && all[n][0].Interface == m.Interface {
			all[n] = append(all[n], m)
		} else {
			all = append(all, []receiver.Mode{m})
		}
	}
	return all
}

// waveformNames returns the values of -waveform.
func waveformNames() (names []string) {
	for _, p := range receiver.Protocols() {
		for _, m := range p.Modes() {
			if !slices.Contains(names, m.Name) {
				names = append(names, m.Name)
			}
		}
	}
	return names
}

// waveformUsage lists the waveforms of each air interface that has a choice.
func waveformUsage() string {
	usage := "`name`, where there is a choice:"
	for _, p := range receiver.Protocols() {
		for _, modes := range interfaces(p) {
			names := []string{modes[0].Name + " (default)"}
			for _, m := range modes[1:] {
				names = append(names, m.Name)
			}
			if len(names) > 1 {
				usage += "\n  for " + modes[0].Interface + ", " + list(names, "or")
			}
		}
	}
	return usage
}
