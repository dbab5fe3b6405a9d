package afs_test

import (
	"fmt"
	"log"

	"github.com/trunkcodec/trunkcodec/afs"
)

func ExampleSplit() {
	var scanner afs.Split
	fmt.Println(scanner, scanner.Format(765))
	fmt.Printf("%+v\n", scanner.Address(765))
	fmt.Println(scanner.Format(760), "is a", scanner.Scope(760), "call")
	// Output:
	// 4/4/3 05-155
	// {Agency:5 Fleet:15 Subfleet:5}
	// 05-150 is a fleet call
}

func ExampleRegroup() {
	system, err := afs.ParseSplit("3/4/4")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(afs.Regroup("02-021", afs.Split{}, system))
	// Output: 1-0101 <nil>
}

func ExampleRank() {
	// A scanner shows these with even agencies and even fleets only.
	heard := []afs.Group{273, 274, 275, 289, 290, 305, 529, 530, 545, 785}
	best := afs.Rank(heard)[0].Split
	fmt.Println(best)
	for _, g := range heard[5:8] {
		fmt.Println(afs.Split{}.Format(g), "is", best.Format(g))
	}
	// Output:
	// 3/4/4
	// 02-061 is 1-0301
	// 04-021 is 2-0101
	// 04-022 is 2-0102
}
