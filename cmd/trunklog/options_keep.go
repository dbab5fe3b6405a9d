package main

// keepOptions is the flags of decode and scan that keep what is heard of the calls.
type keepOptions struct {
	recordDir    string
	saveChannels string
}

func (o *keepOptions) define(f *flagSet) {
	f.StringVar(&o.recordDir, "record", "", "keep each call in this `directory`: its vocoder frames as .imb or .amb, and a JSON file")
	f.StringVar(&o.saveChannels, "savechannels", "", "write the channel map that is learned to this new `file`, for -channels")
}
