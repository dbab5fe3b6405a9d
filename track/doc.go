// Package track turns the events of any codec into calls, patches,
// affiliations and a description of the site, in terms common to all of them.
//
// A [Tracker] follows one channel. Give it each event with [Tracker.Add], and it
// reports every call's start, changes and end. It has no clock or goroutine: it
// runs on stream time, so a replay gives the same result, and its state is bounded.
//
// A [System] does the same for many channels at once. It joins each grant to its
// voice, and learns the frequencies that a site does not announce. Either gives a
// call's vocoder frames, whatever the protocol, if [Tracker.Frames] is set.
//
// [LoadTalkgroups] and [LoadChannelMap] read the files that listeners already keep, and
// say what they passed over. [ReadTalkgroups] and [ReadChannelMap] are their strict forms.
package track
