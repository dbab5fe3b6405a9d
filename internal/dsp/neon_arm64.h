// Go's assembler lacks most of NEON's floating-point instructions. These take
// register numbers in Go's order, with the destination last, and work on four
// float32s: FSUB4(m, n, d) is Vd = Vn - Vm.
#define OP3(code, m, n, d) WORD $(code | (m)<<16 | (n)<<5 | (d))
#define FADD4(m, n, d)  OP3(0x4E20D400, m, n, d)
#define FSUB4(m, n, d)  OP3(0x4EA0D400, m, n, d)
#define FMUL4(m, n, d)  OP3(0x6E20DC00, m, n, d)
#define FDIV4(m, n, d)  OP3(0x6E20FC00, m, n, d)
#define FMLA4(m, n, d)  OP3(0x4E20CC00, m, n, d)
#define FMLS4(m, n, d)  OP3(0x4EA0CC00, m, n, d)
#define FMAX4(m, n, d)  OP3(0x4E20F400, m, n, d)
#define FMIN4(m, n, d)  OP3(0x4EA0F400, m, n, d)
#define FADDP4(m, n, d) OP3(0x6E20D400, m, n, d)
#define FCMEQ4(m, n, d) OP3(0x4E20E400, m, n, d)
#define FCMGT4(m, n, d) OP3(0x6EA0E400, m, n, d)
#define FABS4(n, d)     OP3(0x4EA0F800, 0, n, d)
#define FNEG4(n, d)     OP3(0x6EA0F800, 0, n, d)
#define FSQRT4(n, d)    OP3(0x6EA1F800, 0, n, d)
#define FRINTN4(n, d)   OP3(0x4E218800, 0, n, d)
#define SCVTF4(n, d)    OP3(0x4E21D800, 0, n, d)

// These widen signed integers: eight bytes, and the low or high four halfwords.
#define SXTL_B(n, d)  OP3(0x0F08A400, 0, n, d)
#define SXTL_H(n, d)  OP3(0x0F10A400, 0, n, d)
#define SXTL2_H(n, d) OP3(0x4F10A400, 0, n, d)

// SPLAT fills a vector with a constant, by way of R9.
#define SPLAT(bits, v) \
	MOVD $bits, R9; \
	VDUP R9, v.S4

// CMUL multiplies complex numbers held as real parts in one register and
// imaginary parts in the next. d must differ from a and b.
#define CMUL(a, b, d) \
	FMUL4(a, b, d);       \
	FMUL4(a, b+1, d+1);   \
	FMLS4(a+1, b+1, d);   \
	FMLA4(a+1, b, d+1)

#define ZERO4(a, b, c, d) \
	VEOR a.B16, a.B16, a.B16; \
	VEOR b.B16, b.B16, b.B16; \
	VEOR c.B16, c.B16, c.B16; \
	VEOR d.B16, d.B16, d.B16
