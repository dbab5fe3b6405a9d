//go:build !purego

#include "textflag.h"
#include "go_asm.h"
#include "neon_arm64.h"

// A lane is a level. Phases lie in the top half of their lane.

#define FMINP4(m, n, d)     OP3(0x6EA0F400, m, n, d)
#define SQRDMULH_H(m, n, d) OP3(0x6E60B400, m, n, d)

// These move the low or the high four halfwords to the tops of the lanes.
#define SHLL_H(n, d)  OP3(0x2E613800, 0, n, d)
#define SHLL2_H(n, d) OP3(0x6E613800, 0, n, d)

// BRANCH extends the path that ends in one level. V0 holds the paths' costs, V1
// their expected turns, and V2 the weight. The branch's cost goes to V(16+before),
// and the path's to V(8+before).
#define BRANCH(before, turns, error, total) \
	VDUP V1.S[before], error.S4;       \
	VSUB turns.S4, error.S4, error.S4; \
	VDUP V0.S[before], total.S4;       \
	SCVTF4(4+before, 3);               \
	FMUL4(2, 3, 16+before);            \
	FMUL4(3, 16+before, 16+before);    \
	FADD4(16+before, 8+before, 8+before)

// BETTER leaves the cheaper of two paths in the first.
#define BETTER(a, b, error, otherError) \
	FCMGT4(8+b, 8+a, 3);  \
	FMIN4(8+b, 8+a, 8+a); \
	VBIT V3.B16, otherError.B16, error.B16

// func decide4SIMD(odds [][2]float32, stages []Stage, steps []Step, turns *Turns)
TEXT ·decide4SIMD(SB), NOSPLIT, $0-80
	MOVD odds_base+0(FP), R0
	MOVD odds_len+8(FP), R3
	MOVD stages_base+24(FP), R1
	MOVD steps_base+48(FP), R2
	MOVD turns+72(FP), R4
	VLD1 (R4), [V0.H8, V1.H8]
	SHLL_H(0, 24)
	SHLL2_H(0, 25)
	SHLL_H(1, 26)
	SHLL2_H(1, 27)
	SPLAT(0x1F800000, V28) // 2^-64: a squared phase to cycles
	VEOR V0.B16, V0.B16, V0.B16
	VEOR V4.B16, V4.B16, V4.B16
	MOVD R3, R5

forward:
	VLD2R.P 4(R2), [V20.H8, V21.H8] // the turn and the carry
	VLD1R.P 4(R2), [V2.S4]
	VSHL    $16, V20.S4, V20.S4
	FMUL4(28, 2, 2)
	SQRDMULH_H(21, 4, 1)
	VADD    V20.S4, V1.S4, V1.S4
	BRANCH(0, V24, V4, V8)
	BRANCH(1, V25, V5, V9)
	BRANCH(2, V26, V6, V10)
	BRANCH(3, V27, V7, V11)
	BETTER(0, 1, V4, V5)
	BETTER(2, 3, V6, V7)
	BETTER(0, 2, V4, V6)
	VMOV    V8.B16, V0.B16
	VST1.P  [V16.S4, V17.S4, V18.S4, V19.S4], 64(R1)
	VST1.P  [V8.S4], 16(R1)
	SUBS    $1, R5
	BNE     forward

	ADD  R3<<3, R0
	VEOR V0.B16, V0.B16, V0.B16

backward:
	SUB     $Stage__size, R1
	VLD1    (R1), [V16.S4, V17.S4, V18.S4, V19.S4]
	FMOVQ   Stage_ahead(R1), F1
	FADD4(0, 1, 1)
	VEXT    $4, V1.B16, V1.B16, V2.B16
	FMIN4(2, 1, 1)                     // of levels 0 and 1, 1 and 2, 2 and 3, 3 and 0
	VEXT    $8, V1.B16, V1.B16, V2.B16
	FSUB4(1, 2, 3)
	FSUB4(2, 1, 2)
	VMOV    V2.S[1], V3.S[1]
	FMOVD.W F3, -8(R0)
	FADD4(0, 16, 16)
	FADD4(0, 17, 17)
	FADD4(0, 18, 18)
	FADD4(0, 19, 19)
	FMINP4(17, 16, 16)
	FMINP4(19, 18, 18)
	FMINP4(18, 16, 0)
	SUBS    $1, R3
	BNE     backward
	RET
