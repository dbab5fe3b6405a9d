//go:build !purego

#include "textflag.h"
#include "go_asm.h"
#include "neon_arm64.h"

// Complex numbers are held as in CMUL: real parts in one register, and imaginary
// parts in the next.

// These multiply Vn by lane i of Vm, and add that to Vd or take it away.
#define BY_LANE(code, m, i, n, d) OP3(code | ((i)&1)<<21 | ((i)>>1)<<11, m, n, d)
#define FMLA1(m, i, n, d) BY_LANE(0x4F801000, m, i, n, d)
#define FMLS1(m, i, n, d) BY_LANE(0x4F805000, m, i, n, d)

// SUB_PRODUCT takes a·b[i] from d.
#define SUB_PRODUCT(b, i, a, d) \
	FMLS1(b, i, a, d);     \
	FMLS1(b, i, a+1, d+1); \
	FMLA1(b+1, i, a+1, d); \
	FMLS1(b+1, i, a, d+1)

// ADD_CONJ adds a·conj(b[i]) to d.
#define ADD_CONJ(b, i, a, d) \
	FMLA1(b, i, a, d);     \
	FMLA1(b, i, a+1, d+1); \
	FMLA1(b+1, i, a+1, d); \
	FMLS1(b+1, i, a, d+1)

// func missesSIMD(dst *[4]float32, t *Tracker, guesses *Guesses, o *Observation)
TEXT ·missesSIMD(SB), NOSPLIT, $0-32
	MOVD   dst+0(FP), R0
	MOVD   t+8(FP), R1
	MOVD   guesses+16(FP), R2
	MOVD   o+24(FP), R3
	VLD4R  (R3), [V0.S4, V1.S4, V2.S4, V3.S4]
	VLD2   (R1), [V4.S4, V5.S4]
	VLD2.P 32(R2), [V6.S4, V7.S4]
	VLD2.P 32(R2), [V8.S4, V9.S4]
	VLD2.P 32(R2), [V10.S4, V11.S4]
	VLD2.P 32(R2), [V12.S4, V13.S4]
	VLD2   (R2), [V14.S4, V15.S4]
	SUB_PRODUCT(4, 0, 6, 0)
	SUB_PRODUCT(4, 0, 8, 2)
	SUB_PRODUCT(4, 1, 8, 0)
	SUB_PRODUCT(4, 1, 10, 2)
	SUB_PRODUCT(4, 2, 10, 0)
	SUB_PRODUCT(4, 2, 12, 2)
	SUB_PRODUCT(4, 3, 12, 0)
	SUB_PRODUCT(4, 3, 14, 2)
	FMUL4(0, 0, 0)
	FMUL4(2, 2, 2)
	FMLA4(1, 1, 0)
	FMLA4(3, 3, 2)
	FADD4(2, 0, 0)
	VST1   [V0.S4], (R0)
	RET

// In updateSIMD, V0 to V7 are the covariance's columns, V8 and V9 the taps, and V31 is -1.

// ADD_OUTER adds weight·v·vᴴ to the covariance, and leaves weight·v in V14 and V15.
#define ADD_OUTER(v, weight) \
	FMUL4(weight, v, 14);   \
	FMUL4(weight, v+1, 15); \
	ADD_CONJ(v, 0, 14, 0);  \
	ADD_CONJ(v, 1, 14, 2);  \
	ADD_CONJ(v, 2, 14, 4);  \
	ADD_CONJ(v, 3, 14, 6)

// ADD_DIAGONAL adds V20 to a column, and moves it on by a lane.
#define ADD_DIAGONAL(column) \
	FADD4(20, column, column); \
	VEXT $12, V20.B16, V20.B16, V20.B16

// SUM sets every lane to the sum of all four.
#define SUM(v) \
	FADDP4(v, v, v); \
	FADDP4(v, v, v)

// func updateSIMD(t, from *Tracker, in *Inputs, o *Observation, turn complex64)
TEXT ·updateSIMD(SB), NOSPLIT, $0-40
	MOVD   t+0(FP), R0
	MOVD   from+8(FP), R1
	MOVD   in+16(FP), R2
	MOVD   o+24(FP), R3
	SPLAT(0xBF800000, V31)
	VLD2.P 32(R1), [V8.S4, V9.S4]
	VLD2.P 32(R1), [V0.S4, V1.S4]
	VLD2.P 32(R1), [V2.S4, V3.S4]
	VLD2.P 32(R1), [V4.S4, V5.S4]
	VLD2   (R1), [V6.S4, V7.S4]

	FMOVS Observation_Apart(R3), F20
	ADD_DIAGONAL(0)
	ADD_DIAGONAL(2)
	ADD_DIAGONAL(4)
	ADD_DIAGONAL(6)
	MOVWU Observation_Common(R3), R4
	VDUP  R4, V20.S4
	ADD_OUTER(8, 20)
	MOVD  $2, R5

observe:
	VLD2    (R2), [V10.S4, V11.S4]
	ADD     $8, R2
	VLD2R.P 8(R3), [V18.S4, V19.S4]

	// The gain, in V12 and V13.
	VEOR V12.B16, V12.B16, V12.B16
	VEOR V13.B16, V13.B16, V13.B16
	ADD_CONJ(10, 0, 0, 12)
	ADD_CONJ(10, 1, 2, 12)
	ADD_CONJ(10, 2, 4, 12)
	ADD_CONJ(10, 3, 6, 12)

	// The miss, in V18 and V19, and -1/variance, in V20.
	CMUL(8, 10, 16)
	FMUL4(10, 12, 20)
	FMLS4(11, 13, 20)
	SUM(16)
	SUM(17)
	SUM(20)
	FSUB4(16, 18, 18)
	FSUB4(17, 19, 19)
	FSUB4(31, 20, 20)
	FDIV4(20, 31, 20)

	ADD_OUTER(12, 20)
	SUB_PRODUCT(18, 0, 14, 8)
	SUBS $1, R5
	BNE  observe

	MOVWU  turn_real+32(FP), R4
	MOVWU  turn_imag+36(FP), R5
	VDUP   R4, V10.S4
	VDUP   R5, V11.S4
	CMUL(8, 10, 12)
	VST2.P [V12.S4, V13.S4], 32(R0)
	VST2.P [V0.S4, V1.S4], 32(R0)
	VST2.P [V2.S4, V3.S4], 32(R0)
	VST2.P [V4.S4, V5.S4], 32(R0)
	VST2   [V6.S4, V7.S4], (R0)
	RET
