//go:build !purego

#include "textflag.h"
#include "go_asm.h"
#include "avx_amd64.h"

// A lane is a level. Phases lie in the top half of their lane. Costs are never
// negative, so they are compared as integers, which is quicker.

// TURNS loads the turns after one level.
#define TURNS(before, to) \
	VPMOVZXWD (8*before)(BX), to; \
	VPSLLD    $16, to, to

// BRANCH extends the path that ends in one level. X0 holds the paths' costs, X1
// their expected turns, and X2 the weight.
#define BRANCH(before, turns, error, total) \
	VPSHUFD   $(0x55*before), X1, error;         \
	VPSUBD    turns, error, error;               \
	VCVTDQ2PS error, X3;                         \
	VMULPS    X2, X3, total;                     \
	VMULPS    X3, total, total;                  \
	VMOVUPS   total, (Stage_branch+16*before)(DX); \
	VPSHUFD   $(0x55*before), X0, X3;            \
	VADDPS    X3, total, total

// BETTER leaves the cheaper of two paths in the first.
#define BETTER(error, total, otherError, otherTotal) \
	VPCMPGTD  otherTotal, total, X3;    \
	VPMINSD   otherTotal, total, total; \
	VBLENDVPS X3, otherError, error, error

// FOLD takes the minimum of pairs of lanes: those of a go to the even lanes.
#define FOLD(a, b) \
	VUNPCKLPS b, a, X3; \
	VUNPCKHPS b, a, a;  \
	VPMINSD   X3, a, a

// func decide4SIMD(odds [][2]float32, stages []Stage, steps []Step, turns *Turns)
TEXT ·decide4SIMD(SB), NOSPLIT, $0-80
	MOVQ   odds_base+0(FP), DI
	MOVQ   odds_len+8(FP), CX
	MOVQ   stages_base+24(FP), DX
	MOVQ   steps_base+48(FP), SI
	MOVQ   turns+72(FP), BX
	TURNS(0, X12)
	TURNS(1, X13)
	TURNS(2, X14)
	TURNS(3, X15)
	SPLAT(0x1F800000, X11, X11) // 2^-64: a squared phase to cycles
	VPXOR  X0, X0, X0
	VPXOR  X4, X4, X4

forward:
	VPBROADCASTW Step_Carry(SI), X1
	VPBROADCASTW Step_Turn(SI), X3
	VBROADCASTSS Step_Weight(SI), X2
	VPSLLD       $16, X3, X3
	VMULPS       X11, X2, X2
	VPMULHRSW    X4, X1, X1
	VPADDD       X3, X1, X1
	BRANCH(0, X12, X4, X5)
	BRANCH(1, X13, X6, X7)
	BETTER(X4, X5, X6, X7)
	BRANCH(2, X14, X6, X7)
	BRANCH(3, X15, X8, X9)
	BETTER(X6, X7, X8, X9)
	BETTER(X4, X5, X6, X7)
	VMOVAPS      X5, X0
	VMOVUPS      X5, Stage_ahead(DX)
	ADDQ         $Step__size, SI
	ADDQ         $Stage__size, DX
	DECQ         CX
	JNZ          forward

	MOVQ  odds_len+8(FP), CX
	VPXOR X0, X0, X0

backward:
	SUBQ      $Stage__size, DX
	VADDPS    Stage_ahead(DX), X0, X1
	VPSHUFD   $0x06, X1, X2           // levels 2, 1, 0, 0
	VPSHUFD   $0xDB, X1, X1           // levels 3, 2, 1, 3
	VPMINSD   X2, X1, X1
	VMOVHLPS  X1, X1, X2
	VSUBPS    X2, X1, X1
	VMOVQ     X1, -8(DI)(CX*8)
	VADDPS    Stage_branch(DX), X0, X4
	VADDPS    (Stage_branch+16)(DX), X0, X5
	VADDPS    (Stage_branch+32)(DX), X0, X6
	VADDPS    (Stage_branch+48)(DX), X0, X7
	FOLD(X4, X5)
	FOLD(X6, X7)
	VUNPCKLPD X6, X4, X0
	VUNPCKHPD X6, X4, X4
	VPMINSD   X4, X0, X0
	DECQ      CX
	JNZ       backward
	RET
