/*
 * What differs between x86-64 and aarch64: the instructions that a CPU may lack, and the register that controls
 * floating-point arithmetic. DEFAULT_ARITHMETIC rounds to nearest, keeps subnormal numbers, and never traps.
 */
#include <stdbool.h>

#ifdef __x86_64__
#include <xmmintrin.h>

enum { DEFAULT_ARITHMETIC = 0x1f80 };

static inline bool cpu_is_supported(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
}

static inline unsigned get_arithmetic(void) { return _mm_getcsr(); }

static inline void set_arithmetic(unsigned mode) { _mm_setcsr(mode); }

#else

enum { DEFAULT_ARITHMETIC = 0 };

/* Every aarch64 CPU that runs Linux has NEON, with fused multiply-add. */
static inline bool cpu_is_supported(void) { return true; }

static inline unsigned get_arithmetic(void)
{
    unsigned long mode;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
}

static inline void set_arithmetic(unsigned mode) { __asm__ volatile("msr fpcr, %0" : : "r"((unsigned long)mode)); }

#endif
