//go:build !purego

#include "textflag.h"
#include "constants.h"
#include "avx_amd64.h"

// func mulSIMD(dst, a, b []float32)
TEXT ·mulSIMD(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	XORL AX, AX

loop:
	VMOVUPS (SI)(AX*4), Y0
	VMULPS  (DX)(AX*4), Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	ADDQ    $8, AX
	CMPQ    AX, CX
	JB      loop
	VZEROUPPER
	RET

// func mulConjSIMD(dst, a, b []complex64)
TEXT ·mulConjSIMD(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	XORL AX, AX

loop:
	VMOVUPS        (SI)(AX*8), Y0
	VMOVSLDUP      (DX)(AX*8), Y1
	VMOVSHDUP      (DX)(AX*8), Y2
	SWAP(Y0, Y3)
	VMULPS         Y2, Y3, Y3
	VFMSUBADD213PS Y3, Y1, Y0
	VMOVUPS        Y0, (DI)(AX*8)
	ADDQ           $4, AX
	CMPQ           AX, CX
	JB             loop
	VZEROUPPER
	RET

// func addScaledSIMD(dst, src []complex64, w complex64)
TEXT ·addScaledSIMD(SB), NOSPLIT, $0-56
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	VBROADCASTSS w_real+48(FP), Y2
	VBROADCASTSS w_imag+52(FP), Y3
	XORL         AX, AX

loop:
	VMOVUPS (SI)(AX*8), Y0
	CMUL(Y2, Y3, Y0, Y1)
	VADDPS  (DI)(AX*8), Y0, Y0
	VMOVUPS Y0, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JB      loop
	VZEROUPPER
	RET

#define ZERO4(a, b, c, d) \
	VXORPS a, a, a; \
	VXORPS b, b, b; \
	VXORPS c, c, c; \
	VXORPS d, d, d

#define DOT(offset, sum) \
	VMOVUPS     offset(SI), Y4; \
	VFMADD231PS offset(DX), Y4, sum

// func dotSIMD(a, b []float32) float32
TEXT ·dotSIMD(SB), NOSPLIT, $0-52
	MOVQ a_base+0(FP), SI
	MOVQ a_len+8(FP), CX
	MOVQ b_base+24(FP), DX
	ZERO4(Y0, Y1, Y2, Y3)

by32:
	CMPQ CX, $32
	JB   by8
	DOT(0, Y0)
	DOT(32, Y1)
	DOT(64, Y2)
	DOT(96, Y3)
	ADDQ $128, SI
	ADDQ $128, DX
	SUBQ $32, CX
	JMP  by32

by8:
	SUBQ $8, CX
	JB   sum
	DOT(0, Y0)
	ADDQ $32, SI
	ADDQ $32, DX
	JMP  by8

sum:
	VADDPS       Y1, Y0, Y0
	VADDPS       Y3, Y2, Y2
	VADDPS       Y2, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPS       X1, X0, X0
	VHADDPS      X0, X0, X0
	VHADDPS      X0, X0, X0
	VMOVSS       X0, ret+48(FP)
	VZEROUPPER
	RET

// DOTCONJ adds (ar·br, ai·bi) to like and (ai·br, ar·bi) to cross.
#define DOTCONJ(offset, like, cross) \
	VMOVUPS     offset(SI), Y4; \
	VMOVUPS     offset(DX), Y5; \
	VFMADD231PS Y5, Y4, like;   \
	SWAP(Y4, Y4);               \
	VFMADD231PS Y5, Y4, cross

// func dotConjSIMD(a, b []complex64) complex64
TEXT ·dotConjSIMD(SB), NOSPLIT, $0-56
	MOVQ a_base+0(FP), SI
	MOVQ a_len+8(FP), CX
	MOVQ b_base+24(FP), DX
	ZERO4(Y0, Y1, Y2, Y3)

loop:
	DOTCONJ(0, Y0, Y1)
	DOTCONJ(32, Y2, Y3)
	ADDQ $64, SI
	ADDQ $64, DX
	SUBQ $8, CX
	JNZ  loop

	VADDPS       Y2, Y0, Y0
	VADDPS       Y3, Y1, Y1
	VHADDPS      Y0, Y0, Y0
	VHSUBPS      Y1, Y1, Y1
	VUNPCKLPS    Y1, Y0, Y0 // four complex numbers
	VEXTRACTF128 $1, Y0, X1
	VADDPS       X1, X0, X0
	VMOVHLPS     X0, X0, X1
	VADDPS       X1, X0, X0
	VMOVSS       X0, ret_real+48(FP)
	VEXTRACTPS   $1, X0, ret_imag+52(FP)
	VZEROUPPER
	RET

// Correlation walks AX along the taps and BX along x, with each tap in Y8.
#define FIRST_TAP \
	XORL AX, AX; \
	MOVQ SI, BX

#define NEXT_TAP(label) \
	ADDQ R9, BX; \
	INCQ AX;     \
	CMPQ AX, R8; \
	JB   label

#define TAP4(offset, a, b, c, d) \
	VFMADD231PS (offset+0)(BX), Y8, a;  \
	VFMADD231PS (offset+32)(BX), Y8, b; \
	VFMADD231PS (offset+64)(BX), Y8, c; \
	VFMADD231PS (offset+96)(BX), Y8, d

#define STORE4(offset, a, b, c, d) \
	VMOVUPS a, (offset+0)(DI);  \
	VMOVUPS b, (offset+32)(DI); \
	VMOVUPS c, (offset+64)(DI); \
	VMOVUPS d, (offset+96)(DI)

#define ADVANCE(outputs) \
	ADDQ $(4*outputs), SI; \
	ADDQ $(4*outputs), DI; \
	SUBQ $outputs, CX

// func correlateSIMD(dst, x, taps []float32, stride int)
TEXT ·correlateSIMD(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ x_base+24(FP), SI
	MOVQ taps_base+48(FP), DX
	MOVQ taps_len+56(FP), R8
	MOVQ stride+72(FP), R9
	SHLQ $2, R9

by64:
	CMPQ CX, $64
	JB   by32
	ZERO4(Y0, Y1, Y2, Y3)
	ZERO4(Y4, Y5, Y6, Y7)
	FIRST_TAP

taps64:
	VBROADCASTSS (DX)(AX*4), Y8
	TAP4(0, Y0, Y1, Y2, Y3)
	TAP4(128, Y4, Y5, Y6, Y7)
	NEXT_TAP(taps64)
	STORE4(0, Y0, Y1, Y2, Y3)
	STORE4(128, Y4, Y5, Y6, Y7)
	ADVANCE(64)
	JMP          by64

by32:
	CMPQ CX, $32
	JB   by8
	ZERO4(Y0, Y1, Y2, Y3)
	FIRST_TAP

taps32:
	VBROADCASTSS (DX)(AX*4), Y8
	TAP4(0, Y0, Y1, Y2, Y3)
	NEXT_TAP(taps32)
	STORE4(0, Y0, Y1, Y2, Y3)
	ADVANCE(32)

by8:
	TESTQ  CX, CX
	JZ     done
	VXORPS Y0, Y0, Y0
	FIRST_TAP

taps8:
	VBROADCASTSS (DX)(AX*4), Y8
	VFMADD231PS  (BX), Y8, Y0
	NEXT_TAP(taps8)
	VMOVUPS      Y0, (DI)
	ADVANCE(8)
	JMP          by8

done:
	VZEROUPPER
	RET

// func skipBelowSIMD(x []float32, limit float32) int
TEXT ·skipBelowSIMD(SB), NOSPLIT, $0-40
	MOVQ         x_base+0(FP), SI
	MOVQ         x_len+8(FP), CX
	VBROADCASTSS limit+24(FP), Y1
	SPLAT(SIGN_BIT, X2, Y2)
	XORL         AX, AX

loop:
	VANDNPS (SI)(AX*4), Y2, Y0
	VCMPPS  $1, Y0, Y1, Y0     // limit < |x|
	VTESTPS Y0, Y0
	JNZ     done
	ADDQ    $8, AX
	CMPQ    AX, CX
	JB      loop

done:
	MOVQ AX, ret+32(FP)
	VZEROUPPER
	RET

// func inverseSpreadSIMD(dst, sums, squares []float32, share float32)
TEXT ·inverseSpreadSIMD(SB), NOSPLIT, $0-76
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         sums_base+24(FP), SI
	MOVQ         squares_base+48(FP), DX
	VBROADCASTSS share+72(FP), Y2
	SPLAT(SMALLEST_NORMAL, X3, Y3)
	SPLAT(ONE, X4, Y4)
	XORL         AX, AX

loop:
	VMOVUPS      (SI)(AX*4), Y0
	VMULPS       Y2, Y0, Y1
	VFNMADD213PS (DX)(AX*4), Y1, Y0
	VMAXPS       Y3, Y0, Y0
	VSQRTPS      Y0, Y0
	VDIVPS       Y0, Y4, Y0
	VMOVUPS      Y0, (DI)(AX*4)
	ADDQ         $8, AX
	CMPQ         AX, CX
	JB           loop
	VZEROUPPER
	RET
