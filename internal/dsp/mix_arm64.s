//go:build !purego

#include "textflag.h"
#include "constants.h"
#include "neon_arm64.h"

// MIX multiplies four samples by their oscillators, then turns those by V8 and V9.
#define MIX(osc) \
	VLD2.P 32(R1), [V10.S4, V11.S4]; \
	CMUL(10, osc, 12);               \
	FMUL4(9, osc, 14);               \
	FMUL4(8, osc, osc);              \
	FMLS4(9, osc+1, osc);            \
	FMUL4(8, osc+1, osc+1);          \
	FADD4(14, osc+1, osc+1);         \
	VST2.P [V12.S4, V13.S4], 32(R0)

// func mixSIMD(dst, src []complex64, osc *[16]complex64, turn complex64)
TEXT ·mixSIMD(SB), NOSPLIT, $0-64
	MOVD   dst_base+0(FP), R0
	MOVD   dst_len+8(FP), R3
	MOVD   src_base+24(FP), R1
	MOVD   osc+48(FP), R2
	MOVWU  turn_real+56(FP), R4
	MOVWU  turn_imag+60(FP), R5
	VDUP   R4, V8.S4
	VDUP   R5, V9.S4
	MOVD   R2, R4
	VLD2.P 32(R4), [V0.S4, V1.S4]
	VLD2.P 32(R4), [V2.S4, V3.S4]
	VLD2.P 32(R4), [V4.S4, V5.S4]
	VLD2.P 32(R4), [V6.S4, V7.S4]

loop:
	MIX(0)
	MIX(2)
	MIX(4)
	MIX(6)
	SUBS $16, R3
	BNE  loop

	VST2.P [V0.S4, V1.S4], 32(R2)
	VST2.P [V2.S4, V3.S4], 32(R2)
	VST2.P [V4.S4, V5.S4], 32(R2)
	VST2.P [V6.S4, V7.S4], 32(R2)
	RET
