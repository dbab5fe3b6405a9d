//go:build !purego

#include "textflag.h"
#include "neon_arm64.h"

// SETUP points R1 to R4 at the quarters of src. A quarter is R8 bytes long, and
// the first ends at R13.
#define SETUP \
	MOVD dst_base+0(FP), R0;       \
	MOVD src_base+24(FP), R1;      \
	MOVD src_len+32(FP), R8;       \
	MOVD twiddles_base+48(FP), R5; \
	LSL  $1, R8;                   \
	ADD  R8, R1, R2;               \
	ADD  R8, R2, R3;               \
	ADD  R8, R3, R4;               \
	MOVD R2, R13

// BUTTERFLY reads four values from each quarter, and with the twiddles in V24
// to V29 leaves the outputs in V16 to V23. Real parts are in even registers.
#define BUTTERFLY \
	VLD2.P 32(R1), [V0.S4, V1.S4];     \
	VLD2.P 32(R2), [V2.S4, V3.S4];     \
	VLD2.P 32(R3), [V4.S4, V5.S4];     \
	VLD2.P 32(R4), [V6.S4, V7.S4];     \
	FADD4(4, 0, 8); FADD4(5, 1, 9);     \
	FSUB4(4, 0, 10); FSUB4(5, 1, 11);   \
	FADD4(6, 2, 12); FADD4(7, 3, 13);   \
	FSUB4(6, 2, 14); FSUB4(7, 3, 15);   \
	FADD4(12, 8, 16); FADD4(13, 9, 17); \
	FADD4(15, 10, 2); FSUB4(14, 11, 3); \
	FSUB4(12, 8, 4); FSUB4(13, 9, 5);   \
	FSUB4(15, 10, 6); FADD4(14, 11, 7); \
	CMUL(24, 2, 18);                   \
	CMUL(26, 4, 20);                   \
	CMUL(28, 6, 22)

// INTERLEAVE joins real and imaginary parts into two pairs of complex numbers.
#define INTERLEAVE(re, im, low, high) \
	VZIP1 im.S4, re.S4, low.S4; \
	VZIP2 im.S4, re.S4, high.S4

// func firstPassSIMD(dst, src, twiddles []complex64)
TEXT ·firstPassSIMD(SB), NOSPLIT, $0-72
	SETUP
	ADD R8, R5, R6
	ADD R8, R6, R7

loop:
	VLD2.P 32(R5), [V24.S4, V25.S4]
	VLD2.P 32(R6), [V26.S4, V27.S4]
	VLD2.P 32(R7), [V28.S4, V29.S4]
	BUTTERFLY
	INTERLEAVE(V16, V17, V0, V4)
	INTERLEAVE(V18, V19, V1, V5)
	INTERLEAVE(V20, V21, V2, V6)
	INTERLEAVE(V22, V23, V3, V7)
	VST4.P [V0.D2, V1.D2, V2.D2, V3.D2], 64(R0)
	VST4.P [V4.D2, V5.D2, V6.D2, V7.D2], 64(R0)
	CMP    R13, R1
	BLO    loop
	RET

// func laterPassSIMD(dst, src, twiddles []complex64, run int)
TEXT ·laterPassSIMD(SB), NOSPLIT, $0-80
	SETUP
	MOVD run+72(FP), R9
	UDIV R9, R8, R8     // bytes in each of the three sets of twiddles
	ADD  R8, R5, R6
	ADD  R8, R6, R7
	LSL  $3, R9         // bytes in a run

runs:
	VLD2R.P 8(R5), [V24.S4, V25.S4]
	VLD2R.P 8(R6), [V26.S4, V27.S4]
	VLD2R.P 8(R7), [V28.S4, V29.S4]
	ADD     R9, R0, R10
	ADD     R9, R10, R11
	ADD     R9, R11, R12
	ADD     R9, R1, R14

loop:
	BUTTERFLY
	VST2.P [V16.S4, V17.S4], 32(R0)
	VST2.P [V18.S4, V19.S4], 32(R10)
	VST2.P [V20.S4, V21.S4], 32(R11)
	VST2.P [V22.S4, V23.S4], 32(R12)
	CMP    R14, R1
	BLO    loop

	MOVD R12, R0
	CMP  R13, R1
	BLO  runs
	RET
