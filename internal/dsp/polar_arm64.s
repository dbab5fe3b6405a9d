//go:build !purego

#include "textflag.h"
#include "constants.h"
#include "neon_arm64.h"

#define LOAD_TERMS(terms) \
	MOVD  $terms(SB), R9; \
	VLD4R (R9), [V20.S4, V21.S4, V22.S4, V23.S4]

// ODD_POLYNOMIAL replaces t, and overwrites V16 to V18.
#define ODD_POLYNOMIAL(t) \
	FMUL4(t, t, 16);        \
	VMOV V22.B16, V17.B16;  \
	FMLA4(16, 23, 17);      \
	VMOV V21.B16, V18.B16;  \
	FMLA4(16, 17, 18);      \
	VMOV V20.B16, V17.B16;  \
	FMLA4(16, 18, 17);      \
	FMUL4(17, t, t)

// func magnitudeSIMD(dst []float32, src []complex64)
TEXT ·magnitudeSIMD(SB), NOSPLIT, $0-48
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD src_base+24(FP), R1

loop:
	VLD2.P 32(R1), [V0.S4, V1.S4]
	FMUL4(0, 0, 0)
	FMLA4(1, 1, 0)
	FSQRT4(0, 0)
	VST1.P [V0.S4], 16(R0)
	SUBS   $4, R3
	BNE    loop
	RET

// func sineSIMD(dst []float32, src []complex64)
TEXT ·sineSIMD(SB), NOSPLIT, $0-48
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD src_base+24(FP), R1
	SPLAT(SMALLEST_NORMAL, V9)

loop:
	VLD2.P 32(R1), [V0.S4, V1.S4]
	FMUL4(0, 0, 0)
	FMLA4(1, 1, 0)
	FMAX4(9, 0, 0)
	FSQRT4(0, 0)
	FDIV4(0, 1, 0)
	VST1.P [V0.S4], 16(R0)
	SUBS   $4, R3
	BNE    loop
	RET

// func phaseSIMD(dst []float32, src []complex64)
TEXT ·phaseSIMD(SB), NOSPLIT, $0-48
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD src_base+24(FP), R1
	SPLAT(SIGN_BIT, V8)
	SPLAT(SMALLEST_NORMAL, V9)
	SPLAT(QUARTER, V10)
	SPLAT(HALF, V11)
	LOAD_TERMS(·atanTerms)

loop:
	VLD2.P 32(R1), [V0.S4, V1.S4]
	FABS4(0, 2)
	FABS4(1, 3)
	FMIN4(3, 2, 4)
	FMAX4(3, 2, 5)
	FMAX4(9, 5, 5)
	FDIV4(5, 4, 4)
	ODD_POLYNOMIAL(4)
	FCMGT4(2, 3, 2)               // |y| > |x|
	FSUB4(4, 10, 5)
	VBIT   V2.B16, V5.B16, V4.B16
	FCMGT4(0, 8, 0)               // 0 > x
	FSUB4(4, 11, 5)
	VBIT   V0.B16, V5.B16, V4.B16
	VBIT   V8.B16, V1.B16, V4.B16 // the sign of y
	VST1.P [V4.S4], 16(R0)
	SUBS   $4, R3
	BNE    loop
	RET

// func phasorSIMD(dst []complex64, phase []float32)
TEXT ·phasorSIMD(SB), NOSPLIT, $0-48
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD phase_base+24(FP), R1
	SPLAT(SIGN_BIT, V8)
	SPLAT(QUARTER, V10)
	LOAD_TERMS(·sineTerms)

loop:
	VLD1.P 16(R1), [V0.S4]
	FRINTN4(0, 1)
	FSUB4(1, 0, 0)
	FABS4(0, 1)
	FSUB4(1, 10, 1)               // its sine is the cosine
	FABS4(1, 2)
	FSUB4(2, 10, 2)
	ODD_POLYNOMIAL(1)
	ODD_POLYNOMIAL(2)
	VBIT   V8.B16, V0.B16, V2.B16 // the sign of the phase
	VST2.P [V1.S4, V2.S4], 32(R0)
	SUBS   $4, R3
	BNE    loop
	RET
