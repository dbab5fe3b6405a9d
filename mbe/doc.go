// Package mbe removes and adds the error correction of vocoder frames, and reads
// and writes the .imb and .amb files in which DSD keeps them. It makes no sound.
//
// [DecodeIMBE] takes the 144 bits of a P25 Phase 1 frame (TIA-102.BABA) to 88.
// [DecodeAMBE] takes the 72 bits of a half-rate AMBE+2 frame (TIA-102.BABA-1), as
// P25 Phase 2, DMR and NXDN send it, to 49. Both give a [Frame], which a [Writer]
// stores. Neither code can tell when it has failed: judge a frame by its count of
// corrected bits. Encryption lies under the coding, so that count holds for an
// encrypted call too.
package mbe
