//go:build !purego

#include "textflag.h"
#include "go_asm.h"
#include "neon_arm64.h"

// SETUP leaves the taps in R2, the shift in R6 and the bytes in a row in R7.
#define SETUP \
	MOVD dst_base+0(FP), R0;   \
	MOVD dst_len+8(FP), R3;    \
	MOVD src_base+24(FP), R1;  \
	MOVD t+48(FP), R8;         \
	MOVD at+56(FP), R4;        \
	MOVD by+64(FP), R5;        \
	MOVD table_taps(R8), R2;   \
	MOVD table_shift(R8), R6;  \
	MOVD table_width(R8), R7;  \
	LSL  $2, R7

// LOCATE points x and taps at one output's samples and row, and steps on.
#define LOCATE(sampleShift, x, taps) \
	LSR   $const_fractionBits, R4, x; \
	ADD   x<<sampleShift, R1, x;      \
	MOVWU R4, taps;                   \
	LSR   R6, taps;                   \
	MADD  R7, R2, taps, taps;         \
	ADD   R5, R4

#define PRODUCTS(x, taps, sum) \
	VLD1.P 32(x), [V16.S4, V17.S4];    \
	VLD1.P 32(taps), [V18.S4, V19.S4]; \
	FMLA4(18, 16, sum);                \
	FMLA4(19, 17, sum+4)

// SUM4 leaves the products for four outputs in V0 to V3.
#define SUM4(sampleShift) \
	LOCATE(sampleShift, R8, R9);   \
	LOCATE(sampleShift, R10, R11); \
	LOCATE(sampleShift, R12, R13); \
	LOCATE(sampleShift, R14, R15); \
	ZERO4(V0, V1, V2, V3);         \
	ZERO4(V4, V5, V6, V7);         \
	MOVD R7, R19;                  \
more:                              \
	PRODUCTS(R8, R9, 0);           \
	PRODUCTS(R10, R11, 1);         \
	PRODUCTS(R12, R13, 2);         \
	PRODUCTS(R14, R15, 3);         \
	SUBS $32, R19;                 \
	BNE  more;                     \
	FADD4(4, 0, 0);                \
	FADD4(5, 1, 1);                \
	FADD4(6, 2, 2);                \
	FADD4(7, 3, 3)

// func filterSIMD(dst, src []complex64, t *table, at, by uint64)
TEXT ·filterSIMD(SB), NOSPLIT, $0-72
	SETUP

loop:
	SUM4(3)
	VZIP1  V1.D2, V0.D2, V4.D2
	VZIP2  V1.D2, V0.D2, V5.D2
	VZIP1  V3.D2, V2.D2, V6.D2
	VZIP2  V3.D2, V2.D2, V7.D2
	FADD4(5, 4, 0)
	FADD4(7, 6, 1)
	VST1.P [V0.S4, V1.S4], 32(R0)
	SUBS   $4, R3
	BNE    loop
	RET

// func filterRealSIMD(dst, src []float32, t *table, at, by uint64)
TEXT ·filterRealSIMD(SB), NOSPLIT, $0-72
	SETUP

loop:
	SUM4(2)
	FADDP4(1, 0, 0)
	FADDP4(3, 2, 2)
	FADDP4(2, 0, 0)
	VST1.P [V0.S4], 16(R0)
	SUBS   $4, R3
	BNE    loop
	RET
