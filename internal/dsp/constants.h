// The bits of float32 constants.
#define SIGN_BIT        0x80000000
#define SMALLEST_NORMAL 0x00800000
#define QUARTER         0x3E800000
#define HALF            0x3F000000
#define ONE             0x3F800000
#define U8_ZERO         0x42FF0000 // 127.5
#define U8_SCALE        0x3C008081 // 1/127.5
#define S8_SCALE        0x3C000000 // 1/128
#define S16_SCALE       0x38000000 // 1/32768
