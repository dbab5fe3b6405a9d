package main

func Example() {
	main()
	// Output:
	// voted     4C38521725 (copies outvoted: 101)
	// checked   4C38121 (bits corrected: 1)
	// unmasked  EC38121
	// parsed    group_update lcn=7 group=289
	// meaning   talkgroup 289 is on channel 7
	// encoded   4C38121725
}
