//go:build !purego

#include "textflag.h"
#include "go_asm.h"
#include "avx_amd64.h"

// TAP adds tap i times the guesses to the parts of both outputs: Y0 and Y2 get the
// products with its real part, and Y1 and Y3 those with its imaginary part.
#define TAP(i) \
	VBROADCASTSS (8*i)(SI), Y4;          \
	VBROADCASTSS (8*i+4)(SI), Y5;        \
	VFMADD231PS  (32*i)(DX), Y4, Y0;     \
	VFMADD231PS  (32*i)(DX), Y5, Y1;     \
	VFMADD231PS  (32*i+32)(DX), Y4, Y2;  \
	VFMADD231PS  (32*i+32)(DX), Y5, Y3

// MISS joins such parts, and leaves in re their distance from an output.
#define MISS(output, re, im) \
	SWAP(im, im);            \
	VADDSUBPS    im, re, re; \
	VBROADCASTSD output, im; \
	VSUBPS       im, re, re

// func missesSIMD(dst *[4]float32, t *Tracker, guesses *Guesses, o *Observation)
TEXT ·missesSIMD(SB), NOSPLIT, $0-32
	MOVQ   dst+0(FP), DI
	MOVQ   t+8(FP), SI
	MOVQ   guesses+16(FP), DX
	MOVQ   o+24(FP), BX
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y2, Y2, Y2
	VXORPS Y3, Y3, Y3
	TAP(0)
	TAP(1)
	TAP(2)
	TAP(3)
	MISS(0(BX), Y0, Y1)
	MISS(8(BX), Y2, Y3)
	VMULPS       Y0, Y0, Y0
	VFMADD231PS  Y2, Y2, Y0
	VEXTRACTF128 $1, Y0, X1
	VHADDPS      X1, X0, X0
	VMOVUPS      X0, (DI)
	VZEROUPPER
	RET

// In updateSIMD, Y0 to Y3 are the covariance's columns, Y4 the taps, Y14 is -1, and
// Y15 flips the sign of imaginary parts.

#define ADD_COLUMN(j, column) \
	VBROADCASTSS (8*j)(SP), Y9;    \
	VBROADCASTSS (8*j+4)(SP), Y10; \
	VFMADD231PS  Y7, Y9, column;   \
	VFMADD231PS  Y8, Y10, column

// ADD_OUTER adds Y7·vᴴ to the covariance, and leaves -i·Y7 in Y8.
#define ADD_OUTER(v) \
	VMOVUPS v, (SP);     \
	SWAP(Y7, Y8);        \
	VXORPS  Y15, Y8, Y8; \
	ADD_COLUMN(0, Y0);   \
	ADD_COLUMN(1, Y1);   \
	ADD_COLUMN(2, Y2);   \
	ADD_COLUMN(3, Y3)

// ADD_DIAGONAL adds Y5 to one part of a column.
#define ADD_DIAGONAL(part, column) \
	VADDPS   Y5, column, Y6; \
	VBLENDPS $(1<<part), Y6, column, column

#define GAIN(at, op, column) \
	VBROADCASTSS (at)(DX), Y9;    \
	VBROADCASTSS (at+4)(DX), Y10; \
	op           column, Y9, Y5;  \
	op           column, Y10, Y6

// OBSERVE learns from the output at an offset, whose inputs start at the same offset.
// The gain is formed in Y5. Y9 then sums the inputs' products with the taps (real and
// imaginary) and with the gain.
#define OBSERVE(at) \
	GAIN(at, VMULPS, Y0);           \
	GAIN(at+8, VFMADD231PS, Y1);    \
	GAIN(at+16, VFMADD231PS, Y2);   \
	GAIN(at+24, VFMADD231PS, Y3);   \
	SWAP(Y6, Y6);                   \
	VXORPS       Y15, Y6, Y6;       \
	VADDPS       Y6, Y5, Y5;        \
	VMOVUPS      (at)(DX), Y6;      \
	VXORPS       Y15, Y6, Y11;      \
	SWAP(Y6, Y6);                   \
	VMULPS       Y4, Y11, Y9;       \
	VMULPS       Y4, Y6, Y10;       \
	VMULPS       Y5, Y11, Y11;      \
	VHADDPS      Y10, Y9, Y9;       \
	VHADDPS      Y11, Y11, Y11;     \
	VHADDPS      Y11, Y9, Y9;       \
	VPERM2F128   $1, Y9, Y9, Y10;   \
	VADDPS       Y10, Y9, Y9;       \
	VPERMILPS    $0xAA, Y9, Y10;    \
	VSUBPS       Y10, Y14, Y10;     \
	VDIVPS       Y10, Y5, Y7;       \
	VBROADCASTSD (at)(BX), Y10;     \
	VSUBPS       Y9, Y10, Y9;       \
	VPERMILPS    $0x00, Y9, Y11;    \
	VPERMILPS    $0x55, Y9, Y12;    \
	ADD_OUTER(Y5);                  \
	VFNMADD231PS Y7, Y11, Y4;       \
	VFMADD231PS  Y8, Y12, Y4

// func updateSIMD(t, from *Tracker, in *Inputs, o *Observation, turn complex64)
TEXT ·updateSIMD(SB), NOSPLIT, $32-40
	MOVQ t+0(FP), DI
	MOVQ from+8(FP), SI
	MOVQ in+16(FP), DX
	MOVQ o+24(FP), BX
	SPLAT(0xBF800000, X14, Y14)
	VPCMPEQD Y15, Y15, Y15
	VPSLLQ   $63, Y15, Y15
	VMOVUPS  Tracker_Taps(SI), Y4
	VMOVUPS  Tracker_Covariance(SI), Y0
	VMOVUPS  (Tracker_Covariance+32)(SI), Y1
	VMOVUPS  (Tracker_Covariance+64)(SI), Y2
	VMOVUPS  (Tracker_Covariance+96)(SI), Y3

	VBROADCASTSS Observation_Apart(BX), Y5
	ADD_DIAGONAL(0, Y0)
	ADD_DIAGONAL(2, Y1)
	ADD_DIAGONAL(4, Y2)
	ADD_DIAGONAL(6, Y3)
	VBROADCASTSS Observation_Common(BX), Y7
	VMULPS       Y4, Y7, Y7
	ADD_OUTER(Y4)
	OBSERVE(0)
	OBSERVE(8)

	VBROADCASTSS turn_real+32(FP), Y5
	VBROADCASTSS turn_imag+36(FP), Y6
	CMUL(Y5, Y6, Y4, Y7)
	VMOVUPS      Y4, Tracker_Taps(DI)
	VMOVUPS      Y0, Tracker_Covariance(DI)
	VMOVUPS      Y1, (Tracker_Covariance+32)(DI)
	VMOVUPS      Y2, (Tracker_Covariance+64)(DI)
	VMOVUPS      Y3, (Tracker_Covariance+96)(DI)
	VZEROUPPER
	RET
