//go:build !purego

#include "textflag.h"
#include "constants.h"
#include "avx_amd64.h"

// SPLIT loads eight complex numbers as real parts in Y0 and imaginary parts in
// Y1, in the order 0 1 4 5 2 3 6 7. REORDER goes between that and the true order.
#define SPLIT \
	VMOVUPS (SI), Y2;          \
	VMOVUPS 32(SI), Y3;        \
	VSHUFPS $0x88, Y3, Y2, Y0; \
	VSHUFPS $0xDD, Y3, Y2, Y1; \
	ADDQ    $64, SI

#define REORDER(from, to) VPERMPD $0xD8, from, to

#define LOAD_TERMS(terms) \
	VBROADCASTSS terms+0(SB), Y12; \
	VBROADCASTSS terms+4(SB), Y13; \
	VBROADCASTSS terms+8(SB), Y14; \
	VBROADCASTSS terms+12(SB), Y15

// ODD_POLYNOMIAL replaces t, and overwrites Y6 and Y7.
#define ODD_POLYNOMIAL(t) \
	VMULPS      t, t, Y6;     \
	VMOVAPS     Y15, Y7;      \
	VFMADD213PS Y14, Y6, Y7;  \
	VFMADD213PS Y13, Y6, Y7;  \
	VFMADD213PS Y12, Y6, Y7;  \
	VMULPS      Y7, t, t

// func magnitudeSIMD(dst []float32, src []complex64)
TEXT ·magnitudeSIMD(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI

loop:
	SPLIT
	VMULPS      Y0, Y0, Y0
	VFMADD231PS Y1, Y1, Y0
	VSQRTPS     Y0, Y0
	REORDER(Y0, Y0)
	VMOVUPS     Y0, (DI)
	ADDQ        $32, DI
	SUBQ        $8, CX
	JNZ         loop
	VZEROUPPER
	RET

// func sineSIMD(dst []float32, src []complex64)
TEXT ·sineSIMD(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	SPLAT(SMALLEST_NORMAL, X9, Y9)

loop:
	SPLIT
	VMULPS      Y0, Y0, Y0
	VFMADD231PS Y1, Y1, Y0
	VMAXPS      Y9, Y0, Y0
	VSQRTPS     Y0, Y0
	VDIVPS      Y0, Y1, Y0
	REORDER(Y0, Y0)
	VMOVUPS     Y0, (DI)
	ADDQ        $32, DI
	SUBQ        $8, CX
	JNZ         loop
	VZEROUPPER
	RET

// func phaseSIMD(dst []float32, src []complex64)
TEXT ·phaseSIMD(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	SPLAT(SIGN_BIT, X8, Y8)
	SPLAT(SMALLEST_NORMAL, X9, Y9)
	SPLAT(QUARTER, X10, Y10)
	SPLAT(HALF, X11, Y11)
	LOAD_TERMS(·atanTerms)

loop:
	SPLIT
	VANDNPS   Y0, Y8, Y2     // |x|
	VANDNPS   Y1, Y8, Y3     // |y|
	VMINPS    Y3, Y2, Y4
	VMAXPS    Y3, Y2, Y5
	VMAXPS    Y9, Y5, Y5
	VDIVPS    Y5, Y4, Y4
	ODD_POLYNOMIAL(Y4)
	VCMPPS    $1, Y3, Y2, Y2 // |x| < |y|
	VSUBPS    Y4, Y10, Y5
	VBLENDVPS Y2, Y5, Y4, Y4
	VCMPPS    $1, Y8, Y0, Y0 // x < 0
	VSUBPS    Y4, Y11, Y5
	VBLENDVPS Y0, Y5, Y4, Y4
	VANDPS    Y8, Y1, Y1
	VORPS     Y1, Y4, Y4
	REORDER(Y4, Y4)
	VMOVUPS   Y4, (DI)
	ADDQ      $32, DI
	SUBQ      $8, CX
	JNZ       loop
	VZEROUPPER
	RET

// func phasorSIMD(dst []complex64, phase []float32)
TEXT ·phasorSIMD(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ phase_base+24(FP), SI
	SPLAT(SIGN_BIT, X8, Y8)
	SPLAT(QUARTER, X10, Y10)
	LOAD_TERMS(·sineTerms)

loop:
	REORDER((SI), Y0)
	VROUNDPS  $0, Y0, Y1
	VSUBPS    Y1, Y0, Y0
	VANDNPS   Y0, Y8, Y1
	VSUBPS    Y1, Y10, Y1 // its sine is the cosine
	VANDNPS   Y1, Y8, Y2
	VSUBPS    Y2, Y10, Y2
	ODD_POLYNOMIAL(Y1)
	ODD_POLYNOMIAL(Y2)
	VANDPS    Y8, Y0, Y0
	VXORPS    Y0, Y2, Y2
	VUNPCKLPS Y2, Y1, Y3
	VUNPCKHPS Y2, Y1, Y4
	VMOVUPS   Y3, (DI)
	VMOVUPS   Y4, 32(DI)
	ADDQ      $32, SI
	ADDQ      $64, DI
	SUBQ      $8, CX
	JNZ       loop
	VZEROUPPER
	RET
