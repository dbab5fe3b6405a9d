//go:build !purego

#include "textflag.h"
#include "constants.h"
#include "neon_arm64.h"

// func mulSIMD(dst, a, b []float32)
TEXT ·mulSIMD(SB), NOSPLIT, $0-72
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD a_base+24(FP), R1
	MOVD b_base+48(FP), R2

loop:
	VLD1.P 32(R1), [V0.S4, V1.S4]
	VLD1.P 32(R2), [V2.S4, V3.S4]
	FMUL4(2, 0, 0)
	FMUL4(3, 1, 1)
	VST1.P [V0.S4, V1.S4], 32(R0)
	SUBS   $8, R3
	BNE    loop
	RET

// func mulConjSIMD(dst, a, b []complex64)
TEXT ·mulConjSIMD(SB), NOSPLIT, $0-72
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD a_base+24(FP), R1
	MOVD b_base+48(FP), R2

loop:
	VLD2.P 32(R1), [V0.S4, V1.S4]
	VLD2.P 32(R2), [V2.S4, V3.S4]
	FMUL4(2, 0, 4)
	FMUL4(2, 1, 5)
	FMLA4(3, 1, 4)
	FMLS4(3, 0, 5)
	VST2.P [V4.S4, V5.S4], 32(R0)
	SUBS   $4, R3
	BNE    loop
	RET

// func addScaledSIMD(dst, src []complex64, w complex64)
TEXT ·addScaledSIMD(SB), NOSPLIT, $0-56
	MOVD  dst_base+0(FP), R0
	MOVD  dst_len+8(FP), R3
	MOVD  src_base+24(FP), R1
	MOVWU w_real+48(FP), R4
	MOVWU w_imag+52(FP), R5
	VDUP  R4, V4.S4
	VDUP  R5, V5.S4

loop:
	VLD2.P 32(R1), [V0.S4, V1.S4]
	VLD2   (R0), [V2.S4, V3.S4]
	FMLA4(4, 0, 2)
	FMLA4(4, 1, 3)
	FMLS4(5, 1, 2)
	FMLA4(5, 0, 3)
	VST2.P [V2.S4, V3.S4], 32(R0)
	SUBS   $4, R3
	BNE    loop
	RET

// func dotSIMD(a, b []float32) float32
TEXT ·dotSIMD(SB), NOSPLIT, $0-52
	MOVD a_base+0(FP), R1
	MOVD a_len+8(FP), R3
	MOVD b_base+24(FP), R2
	VEOR V0.B16, V0.B16, V0.B16
	VEOR V1.B16, V1.B16, V1.B16

loop:
	VLD1.P 32(R1), [V4.S4, V5.S4]
	VLD1.P 32(R2), [V6.S4, V7.S4]
	FMLA4(6, 4, 0)
	FMLA4(7, 5, 1)
	SUBS   $8, R3
	BNE    loop

	FADD4(1, 0, 0)
	FADDP4(0, 0, 0)
	FADDP4(0, 0, 0)
	FMOVS F0, ret+48(FP)
	RET

// func dotConjSIMD(a, b []complex64) complex64
TEXT ·dotConjSIMD(SB), NOSPLIT, $0-56
	MOVD a_base+0(FP), R1
	MOVD a_len+8(FP), R3
	MOVD b_base+24(FP), R2
	ZERO4(V0, V1, V2, V3)

loop:
	VLD2.P 32(R1), [V4.S4, V5.S4]
	VLD2.P 32(R2), [V6.S4, V7.S4]
	FMLA4(6, 4, 0)
	FMLA4(6, 5, 1)
	FMLA4(7, 5, 2)
	FMLS4(7, 4, 3)
	SUBS   $4, R3
	BNE    loop

	FADD4(2, 0, 0)
	FADD4(3, 1, 1)
	FADDP4(1, 0, 0)
	FADDP4(0, 0, 0)
	VMOV  V0.S[1], R4
	FMOVS F0, ret_real+48(FP)
	MOVW  R4, ret_imag+52(FP)
	RET

// Correlation walks R6 along the taps and R7 along x, and counts down R8.
#define FIRST_TAP \
	MOVD R2, R6; \
	MOVD R1, R7; \
	MOVD R4, R8

#define NEXT_TAP(label) \
	ADD  R5, R7; \
	SUBS $1, R8; \
	BNE  label

// func correlateSIMD(dst, x, taps []float32, stride int)
TEXT ·correlateSIMD(SB), NOSPLIT, $0-80
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD x_base+24(FP), R1
	MOVD taps_base+48(FP), R2
	MOVD taps_len+56(FP), R4
	MOVD stride+72(FP), R5
	LSL  $2, R5

by32:
	CMP $32, R3
	BLO by8
	ZERO4(V0, V1, V2, V3)
	ZERO4(V4, V5, V6, V7)
	FIRST_TAP

taps32:
	VLD1R.P 4(R6), [V8.S4]
	ADD     $64, R7, R9
	VLD1    (R7), [V16.S4, V17.S4, V18.S4, V19.S4]
	VLD1    (R9), [V20.S4, V21.S4, V22.S4, V23.S4]
	FMLA4(8, 16, 0)
	FMLA4(8, 17, 1)
	FMLA4(8, 18, 2)
	FMLA4(8, 19, 3)
	FMLA4(8, 20, 4)
	FMLA4(8, 21, 5)
	FMLA4(8, 22, 6)
	FMLA4(8, 23, 7)
	NEXT_TAP(taps32)
	VST1.P  [V0.S4, V1.S4, V2.S4, V3.S4], 64(R0)
	VST1.P  [V4.S4, V5.S4, V6.S4, V7.S4], 64(R0)
	ADD     $128, R1
	SUB     $32, R3
	B       by32

by8:
	CBZ  R3, done
	VEOR V0.B16, V0.B16, V0.B16
	VEOR V1.B16, V1.B16, V1.B16
	FIRST_TAP

taps8:
	VLD1R.P 4(R6), [V8.S4]
	VLD1    (R7), [V16.S4, V17.S4]
	FMLA4(8, 16, 0)
	FMLA4(8, 17, 1)
	NEXT_TAP(taps8)
	VST1.P  [V0.S4, V1.S4], 32(R0)
	ADD     $32, R1
	SUB     $8, R3
	B       by8

done:
	RET

// func skipBelowSIMD(x []float32, limit float32) int
TEXT ·skipBelowSIMD(SB), NOSPLIT, $0-40
	MOVD  x_base+0(FP), R1
	MOVD  x_len+8(FP), R3
	MOVWU limit+24(FP), R4
	VDUP  R4, V2.S4
	MOVD  ZR, R0

loop:
	VLD1.P 32(R1), [V0.S4, V1.S4]
	FABS4(0, 0)
	FABS4(1, 1)
	FCMGT4(2, 0, 0)               // |x| > limit
	FCMGT4(2, 1, 1)
	VORR   V1.B16, V0.B16, V0.B16
	VMOV   V0.D[0], R4
	VMOV   V0.D[1], R5
	ORR    R5, R4
	CBNZ   R4, done
	ADD    $8, R0
	CMP    R3, R0
	BLO    loop

done:
	MOVD R0, ret+32(FP)
	RET

// func inverseSpreadSIMD(dst, sums, squares []float32, share float32)
TEXT ·inverseSpreadSIMD(SB), NOSPLIT, $0-76
	MOVD  dst_base+0(FP), R0
	MOVD  dst_len+8(FP), R3
	MOVD  sums_base+24(FP), R1
	MOVD  squares_base+48(FP), R2
	MOVWU share+72(FP), R4
	VDUP  R4, V4.S4
	SPLAT(SMALLEST_NORMAL, V5)
	SPLAT(ONE, V6)

loop:
	VLD1.P 16(R1), [V0.S4]
	VLD1.P 16(R2), [V1.S4]
	FMUL4(4, 0, 2)
	FMLS4(2, 0, 1)
	FMAX4(5, 1, 1)
	FSQRT4(1, 1)
	FDIV4(1, 6, 1)
	VST1.P [V1.S4], 16(R0)
	SUBS   $4, R3
	BNE    loop
	RET
