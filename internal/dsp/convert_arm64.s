//go:build !purego

#include "textflag.h"
#include "constants.h"
#include "neon_arm64.h"

// TO_FLOAT converts the eight halfwords of V0 into V1 and V2.
#define TO_FLOAT \
	SXTL_H(0, 1);  \
	SXTL2_H(0, 2); \
	SCVTF4(1, 1);  \
	SCVTF4(2, 2)

#define SCALE_AND_STORE \
	FMUL4(4, 1, 1); \
	FMUL4(4, 2, 2); \
	VST1.P [V1.S4, V2.S4], 32(R0)

// func fromU8SIMD(dst []float32, src []byte)
TEXT ·fromU8SIMD(SB), NOSPLIT, $0-48
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD src_base+24(FP), R1
	SPLAT(U8_SCALE, V4)
	SPLAT(U8_ZERO, V5)

loop:
	VLD1.P 8(R1), [V0.B8]
	VUXTL  V0.B8, V0.H8
	TO_FLOAT
	FSUB4(5, 1, 1)
	FSUB4(5, 2, 2)
	SCALE_AND_STORE
	SUBS   $8, R3
	BNE    loop
	RET

// func fromS8SIMD(dst []float32, src []byte)
TEXT ·fromS8SIMD(SB), NOSPLIT, $0-48
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD src_base+24(FP), R1
	SPLAT(S8_SCALE, V4)

loop:
	VLD1.P 8(R1), [V0.B8]
	SXTL_B(0, 0)
	TO_FLOAT
	SCALE_AND_STORE
	SUBS   $8, R3
	BNE    loop
	RET

// func fromS16SIMD(dst []float32, src []byte)
TEXT ·fromS16SIMD(SB), NOSPLIT, $0-48
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R3
	MOVD src_base+24(FP), R1
	SPLAT(S16_SCALE, V4)

loop:
	VLD1.P 16(R1), [V0.B16]
	TO_FLOAT
	SCALE_AND_STORE
	SUBS   $8, R3
	BNE    loop
	RET

// func sanitizeSIMD(dst, src []float32, limit float32)
TEXT ·sanitizeSIMD(SB), NOSPLIT, $0-52
	MOVD  dst_base+0(FP), R0
	MOVD  dst_len+8(FP), R3
	MOVD  src_base+24(FP), R1
	MOVWU limit+48(FP), R4
	VDUP  R4, V4.S4
	FNEG4(4, 5)

loop:
	VLD1.P 32(R1), [V0.S4, V1.S4]
	FCMEQ4(0, 0, 2)               // equal to itself, unless NaN
	FCMEQ4(1, 1, 3)
	VAND   V2.B16, V0.B16, V0.B16
	VAND   V3.B16, V1.B16, V1.B16
	FMIN4(4, 0, 0)
	FMIN4(4, 1, 1)
	FMAX4(5, 0, 0)
	FMAX4(5, 1, 1)
	VST1.P [V0.S4, V1.S4], 32(R0)
	SUBS   $8, R3
	BNE    loop
	RET
