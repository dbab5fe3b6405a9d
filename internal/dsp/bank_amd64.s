//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// Both filters keep the position in BX, the table in DX and its shift in CX.

// LOCATE points x and taps at one output's samples and row, and steps on.
#define LOCATE(sampleShift, x, taps) \
	MOVQ  BX, x;                 \
	SHRQ  $const_fractionBits, x; \
	SHLQ  $sampleShift, x;       \
	ADDQ  src_base+24(FP), x;    \
	MOVL  BX, taps;              \
	SHRQ  CX, taps;              \
	IMULQ SI, taps;              \
	ADDQ  table_taps(DX), taps;  \
	ADDQ  by+64(FP), BX

#define START(x, taps, sum) \
	VMOVUPS (x), sum; \
	VMULPS  (taps), sum, sum

#define ADD(x, taps, sum) \
	VMOVUPS     (x)(AX*1), Y4; \
	VFMADD231PS (taps)(AX*1), Y4, sum

// SUM4 leaves the products for four outputs in Y0 to Y3. A row is SI bytes long.
#define SUM4(sampleShift) \
	LOCATE(sampleShift, R8, R9);   \
	LOCATE(sampleShift, R10, R11); \
	LOCATE(sampleShift, R12, R13); \
	LOCATE(sampleShift, R14, R15); \
	START(R8, R9, Y0);             \
	START(R10, R11, Y1);           \
	START(R12, R13, Y2);           \
	START(R14, R15, Y3);           \
	MOVL $32, AX;                  \
	CMPQ AX, SI;                   \
	JAE  summed;                   \
more:                              \
	ADD(R8, R9, Y0);               \
	ADD(R10, R11, Y1);             \
	ADD(R12, R13, Y2);             \
	ADD(R14, R15, Y3);             \
	ADDQ $32, AX;                  \
	CMPQ AX, SI;                   \
	JB   more;                     \
summed:

// func filterSIMD(dst, src []complex64, t *table, at, by uint64)
TEXT ·filterSIMD(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ t+48(FP), DX
	MOVQ at+56(FP), BX
	MOVQ table_shift(DX), CX
	MOVQ table_width(DX), SI
	SHLQ $2, SI

loop:
	SUM4(3)
	VUNPCKLPD  Y1, Y0, Y4
	VUNPCKHPD  Y1, Y0, Y5
	VADDPS     Y5, Y4, Y0
	VUNPCKLPD  Y3, Y2, Y4
	VUNPCKHPD  Y3, Y2, Y5
	VADDPS     Y5, Y4, Y2
	VPERM2F128 $0x21, Y2, Y0, Y4
	VBLENDPS   $0xF0, Y2, Y0, Y5
	VADDPS     Y5, Y4, Y0
	VMOVUPS    Y0, (DI)
	ADDQ       $32, DI
	SUBQ       $4, dst_len+8(FP)
	JNZ        loop
	VZEROUPPER
	RET

// func filterRealSIMD(dst, src []float32, t *table, at, by uint64)
TEXT ·filterRealSIMD(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ t+48(FP), DX
	MOVQ at+56(FP), BX
	MOVQ table_shift(DX), CX
	MOVQ table_width(DX), SI
	SHLQ $2, SI

loop:
	SUM4(2)
	VHADDPS      Y1, Y0, Y0
	VHADDPS      Y3, Y2, Y2
	VHADDPS      Y2, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPS       X1, X0, X0
	VMOVUPS      X0, (DI)
	ADDQ         $16, DI
	SUBQ         $4, dst_len+8(FP)
	JNZ          loop
	VZEROUPPER
	RET
