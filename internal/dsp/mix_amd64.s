//go:build !purego

#include "textflag.h"
#include "constants.h"
#include "avx_amd64.h"

// MIX multiplies four samples by their oscillators, then turns those by Y4 and Y5.
#define MIX(offset, osc) \
	SWAP(osc, Y6);                 \
	VMOVSLDUP      offset(SI), Y7; \
	VMOVSHDUP      offset(SI), Y8; \
	VMULPS         Y6, Y8, Y8;     \
	VFMADDSUB231PS osc, Y7, Y8;    \
	VMOVUPS        Y8, offset(DI); \
	VMULPS         Y5, Y6, Y6;     \
	VFMADDSUB213PS Y6, Y4, osc

// func mixSIMD(dst, src []complex64, osc *[16]complex64, turn complex64)
TEXT ·mixSIMD(SB), NOSPLIT, $0-64
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	MOVQ         osc+48(FP), DX
	VBROADCASTSS turn_real+56(FP), Y4
	VBROADCASTSS turn_imag+60(FP), Y5
	VMOVUPS      (DX), Y0
	VMOVUPS      32(DX), Y1
	VMOVUPS      64(DX), Y2
	VMOVUPS      96(DX), Y3

loop:
	MIX(0, Y0)
	MIX(32, Y1)
	MIX(64, Y2)
	MIX(96, Y3)
	ADDQ $128, SI
	ADDQ $128, DI
	SUBQ $16, CX
	JNZ  loop

	VMOVUPS Y0, (DX)
	VMOVUPS Y1, 32(DX)
	VMOVUPS Y2, 64(DX)
	VMOVUPS Y3, 96(DX)
	VZEROUPPER
	RET
