//go:build !purego

#include "textflag.h"
#include "constants.h"
#include "avx_amd64.h"

// Both passes keep the bytes in a quarter of src in R8, and three times that in
// R9. The first quarter ends at R13.

// BUTTERFLY reads four values from each quarter and leaves its outputs, before
// their twiddles, in Y0 to Y3. Y15 holds the sign bit of each real part.
#define BUTTERFLY \
	VMOVUPS (SI), Y0;           \
	VMOVUPS (SI)(R8*1), Y1;     \
	VMOVUPS (SI)(R8*2), Y2;     \
	VMOVUPS (SI)(R9*1), Y3;     \
	VADDPS  Y2, Y0, Y4;         \
	VSUBPS  Y2, Y0, Y5;         \
	VADDPS  Y3, Y1, Y6;         \
	VSUBPS  Y3, Y1, Y7;         \
	SWAP(Y7, Y7);               \
	VXORPS  Y15, Y7, Y7;        \
	VADDPS  Y6, Y4, Y0;         \
	VSUBPS  Y7, Y5, Y1;         \
	VSUBPS  Y6, Y4, Y2;         \
	VADDPS  Y7, Y5, Y3;         \
	ADDQ    $32, SI

#define TWIDDLE \
	CMUL(Y8, Y9, Y1, Y4);   \
	CMUL(Y10, Y11, Y2, Y5); \
	CMUL(Y12, Y13, Y3, Y6)

#define SETUP \
	MOVQ         dst_base+0(FP), DI;       \
	MOVQ         src_base+24(FP), SI;      \
	MOVQ         twiddles_base+48(FP), DX; \
	MOVQ         src_len+32(FP), R8;       \
	SHLQ         $1, R8;                   \
	LEAQ         (R8)(R8*2), R9;           \
	LEAQ         (SI)(R8*1), R13;          \
	SPLAT(SIGN_BIT, X15, Y15);             \
	VPSRLQ       $32, Y15, Y15

// func firstPassSIMD(dst, src, twiddles []complex64)
TEXT ·firstPassSIMD(SB), NOSPLIT, $0-72
	SETUP

loop:
	VMOVSLDUP (DX), Y8
	VMOVSHDUP (DX), Y9
	VMOVSLDUP (DX)(R8*1), Y10
	VMOVSHDUP (DX)(R8*1), Y11
	VMOVSLDUP (DX)(R8*2), Y12
	VMOVSHDUP (DX)(R8*2), Y13
	BUTTERFLY
	TWIDDLE

	// Transpose, since each butterfly's four outputs are adjacent.
	VUNPCKLPD  Y1, Y0, Y4
	VUNPCKHPD  Y1, Y0, Y5
	VUNPCKLPD  Y3, Y2, Y6
	VUNPCKHPD  Y3, Y2, Y7
	VPERM2F128 $0x20, Y6, Y4, Y0
	VPERM2F128 $0x20, Y7, Y5, Y1
	VPERM2F128 $0x31, Y6, Y4, Y2
	VPERM2F128 $0x31, Y7, Y5, Y3
	VMOVUPS    Y0, (DI)
	VMOVUPS    Y1, 32(DI)
	VMOVUPS    Y2, 64(DI)
	VMOVUPS    Y3, 96(DI)
	ADDQ       $128, DI
	ADDQ       $32, DX
	CMPQ       SI, R13
	JB         loop
	VZEROUPPER
	RET

// func laterPassSIMD(dst, src, twiddles []complex64, run int)
TEXT ·laterPassSIMD(SB), NOSPLIT, $0-80
	SETUP
	MOVQ run+72(FP), R11
	BSFQ R11, CX
	MOVQ R8, R10
	SHRQ CX, R10           // bytes in each of the three sets of twiddles
	SHLQ $3, R11           // bytes in a run
	LEAQ (R11)(R11*2), R12

runs:
	VBROADCASTSS (DX), Y8
	VBROADCASTSS 4(DX), Y9
	VBROADCASTSS (DX)(R10*1), Y10
	VBROADCASTSS 4(DX)(R10*1), Y11
	VBROADCASTSS (DX)(R10*2), Y12
	VBROADCASTSS 4(DX)(R10*2), Y13
	LEAQ         (SI)(R11*1), BX

loop:
	BUTTERFLY
	TWIDDLE
	VMOVUPS Y0, (DI)
	VMOVUPS Y1, (DI)(R11*1)
	VMOVUPS Y2, (DI)(R11*2)
	VMOVUPS Y3, (DI)(R12*1)
	ADDQ    $32, DI
	CMPQ    SI, BX
	JB      loop

	ADDQ R12, DI
	ADDQ $8, DX
	CMPQ SI, R13
	JB   runs
	VZEROUPPER
	RET
