// SWAP exchanges the real and imaginary parts of four complex numbers.
#define SWAP(from, to) VPERMILPS $0xB1, from, to

// SPLAT fills a vector with a constant, by way of AX.
#define SPLAT(bits, x, y) \
	MOVL         $bits, AX; \
	VMOVD        AX, x;     \
	VPBROADCASTD x, y

// CMUL multiplies z by the numbers whose parts are doubled up in re and im.
#define CMUL(re, im, z, tmp) \
	SWAP(z, tmp);                \
	VMULPS         im, tmp, tmp; \
	VFMADDSUB213PS tmp, re, z
