//go:build !purego

#include "textflag.h"
#include "constants.h"
#include "avx_amd64.h"

// func fromU8SIMD(dst []float32, src []byte)
TEXT ·fromU8SIMD(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	SPLAT(U8_ZERO, X1, Y1)
	SPLAT(U8_SCALE, X2, Y2)
	XORL AX, AX

loop:
	VPMOVZXBD (SI)(AX*1), Y0
	VCVTDQ2PS Y0, Y0
	VSUBPS    Y1, Y0, Y0
	VMULPS    Y2, Y0, Y0
	VMOVUPS   Y0, (DI)(AX*4)
	ADDQ      $8, AX
	CMPQ      AX, CX
	JB        loop
	VZEROUPPER
	RET

// func fromS8SIMD(dst []float32, src []byte)
TEXT ·fromS8SIMD(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	SPLAT(S8_SCALE, X2, Y2)
	XORL AX, AX

loop:
	VPMOVSXBD (SI)(AX*1), Y0
	VCVTDQ2PS Y0, Y0
	VMULPS    Y2, Y0, Y0
	VMOVUPS   Y0, (DI)(AX*4)
	ADDQ      $8, AX
	CMPQ      AX, CX
	JB        loop
	VZEROUPPER
	RET

// func fromS16SIMD(dst []float32, src []byte)
TEXT ·fromS16SIMD(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	SPLAT(S16_SCALE, X2, Y2)
	XORL AX, AX

loop:
	VPMOVSXWD (SI)(AX*2), Y0
	VCVTDQ2PS Y0, Y0
	VMULPS    Y2, Y0, Y0
	VMOVUPS   Y0, (DI)(AX*4)
	ADDQ      $8, AX
	CMPQ      AX, CX
	JB        loop
	VZEROUPPER
	RET

// func sanitizeSIMD(dst, src []float32, limit float32)
TEXT ·sanitizeSIMD(SB), NOSPLIT, $0-52
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	VBROADCASTSS limit+48(FP), Y2
	VXORPS       Y3, Y3, Y3
	VSUBPS       Y2, Y3, Y3
	XORL         AX, AX

loop:
	VMOVUPS (SI)(AX*4), Y0
	VCMPPS  $0, Y0, Y0, Y1 // equal to itself, unless NaN
	VANDPS  Y1, Y0, Y0
	VMINPS  Y2, Y0, Y0
	VMAXPS  Y3, Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	ADDQ    $8, AX
	CMPQ    AX, CX
	JB      loop
	VZEROUPPER
	RET
