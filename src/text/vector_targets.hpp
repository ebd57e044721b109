#pragma once

// Before Highway's headers, in each file that it compiles once for each instruction set. Its library is not
// linked, as that measures the clock for 5 ms whenever a program starts. So the choice among them is made
// here.

// NOLINTBEGIN(cppcoreguidelines-macro-usage)
#define HWY_DISABLED_TARGETS \
  (HWY_SSE4 | HWY_AVX3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)

#include <hwy/detect_targets.h>

#if HWY_TARGETS & HWY_AVX2
#define SUJET_ADD_AVX2(list, name) \
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) (list).push_back(N_AVX2::name)
#else
#define SUJET_ADD_AVX2(list, name)
#endif
#if HWY_TARGETS & HWY_SSSE3
#define SUJET_ADD_NARROW(list, name) \
  if (__builtin_cpu_supports("ssse3")) (list).push_back(N_SSSE3::name)
#elif HWY_STATIC_TARGET == HWY_NEON && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define SUJET_ADD_NARROW(list, name) (list).push_back(N_NEON::name)
#else
#define SUJET_ADD_NARROW(list, name)
#endif
// NOLINTEND(cppcoreguidelines-macro-usage)
