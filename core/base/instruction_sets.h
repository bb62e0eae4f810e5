#pragma once

/// Compiles a hot function twice, with all that it calls: once for any x86-64 processor, and once for those with
/// POPCNT, BMI2 and AVX2. The loader picks one when the program starts. That code runs before a sanitizer is set up and
/// would crash, so sanitized builds get the plain function, as do other platforms.
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__clang__) && __GNUC__ >= 12 &&                          \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define QUARBOR_FOR_EACH_PROCESSOR [[gnu::target_clones("default", "arch=x86-64-v3"), gnu::flatten]]
#else
#define QUARBOR_FOR_EACH_PROCESSOR
#endif
