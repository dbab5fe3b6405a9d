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

// STORE4 adds up each of four vectors, and stores the four complex sums.
#define STORE4(a, b, c, d) \
	VUNPCKLPD  b, a, Y8;        \
	VUNPCKHPD  b, a, Y9;        \
	VADDPS     Y9, Y8, a;       \
	VUNPCKLPD  d, c, Y8;        \
	VUNPCKHPD  d, c, Y9;        \
	VADDPS     Y9, Y8, c;       \
	VPERM2F128 $0x21, c, a, Y8; \
	VBLENDPS   $0xF0, c, a, Y9; \
	VADDPS     Y9, Y8, a;       \
	VMOVUPS    a, (DI);         \
	ADDQ       $32, DI

// SHARED applies op to the taps at R9 and the samples of eight outputs, which
// lie R10 bytes apart from R8 on. R11 is three such steps, and R12 is at the fourth.
#define SHARED(op) \
	VMOVUPS (R9), Y8;         \
	op (R8), Y8, Y0;          \
	op (R8)(R10*1), Y8, Y1;   \
	op (R8)(R10*2), Y8, Y2;   \
	op (R8)(R11*1), Y8, Y3;   \
	op (R12), Y8, Y4;         \
	op (R12)(R10*1), Y8, Y5;  \
	op (R12)(R10*2), Y8, Y6;  \
	op (R12)(R11*1), Y8, Y7;  \
	ADDQ $32, R8;             \
	ADDQ $32, R12;            \
	ADDQ $32, R9

// func filterSIMD(dst, src []complex64, t *table, at, by uint64)
TEXT ·filterSIMD(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ t+48(FP), DX
	MOVQ at+56(FP), BX
	MOVQ table_shift(DX), CX
	MOVQ table_width(DX), SI
	SHLQ $2, SI

	// With a whole step all outputs use one row, which nearly halves the loads.
	MOVQ  by+64(FP), R14
	TESTL R14, R14
	JNZ   by4
	MOVQ  R14, R10
	SHRQ  $(const_fractionBits-3), R10
	LEAQ  (R10)(R10*2), R11
	IMULQ $7, R14

by8:
	CMPQ dst_len+8(FP), $8
	JB   by4
	LOCATE(3, R8, R9)
	ADDQ R14, BX
	LEAQ (R8)(R10*4), R12
	LEAQ (R9)(SI*1), R13
	SHARED(VMULPS)
	CMPQ R9, R13
	JAE  store8

taps8:
	SHARED(VFMADD231PS)
	CMPQ R9, R13
	JB   taps8

store8:
	STORE4(Y0, Y1, Y2, Y3)
	STORE4(Y4, Y5, Y6, Y7)
	SUBQ $8, dst_len+8(FP)
	JMP  by8

by4:
	SUBQ $4, dst_len+8(FP)
	JB   done
	SUM4(3)
	STORE4(Y0, Y1, Y2, Y3)
	JMP  by4

done:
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
