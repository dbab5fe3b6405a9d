package site

import (
	"fmt"
	"strings"
)

type talkgroup struct {
	id                uint32
	name, description string
	encrypted         bool
}

var talkgroups = []talkgroup{
	{1101, "Police North", "Patrol dispatch, north", false},
	{1102, "Police South", "Patrol dispatch, south", false},
	{1110, "Police Tac 1", "Tactical operations", true},
	{1120, "Detectives", "Investigations", true},
	{2101, "Fire Dispatch", "Fire and rescue dispatch", false},
	{2104, "Fireground 2", "On-scene operations", false},
	{3101, "EMS Dispatch", "Ambulance dispatch", false},
	{3110, "Hospital", "Ambulance to emergency room", true},
	{4101, "Transit Ops", "Bus operations", false},
	{5101, "Public Works", "Roads and water", false},
	{5201, "Harbour", "Harbour master", false},
	{patch, "Mutual Aid", "Fire and ambulance", false},
}

// TalkgroupCSV returns the names of the site's talkgroups, as a user's file would hold them.
func TalkgroupCSV() string {
	var csv strings.Builder
	csv.WriteString("Decimal,Alpha Tag,Description\n")
	for _, group := range talkgroups {
		fmt.Fprintf(&csv, "%d,%q,%q\n", group.id, group.name, group.description)
	}
	return csv.String()
}
