// Package activitylog writes and reads the activity log of Uniden's HomePatrol-1
// scanner, for EDACS, Motorola, P25, DMR and NXDN.
//
// A [Logger] turns a codec's events into entries. An [Entry] has two forms: a
// short line for a display, and a line of the tab-separated file, version 2.00.
// A [Writer] writes that file and a [Reader] reads it, also after a spreadsheet
// has saved it. A [Decoder] turns the entries back into events.
//
// The format has a fixed list of kinds, and messages of any other are left out.
// Its DMR and NXDN sections, and the kinds for vendors' calls and voice channels,
// are this project's extensions.
package activitylog
