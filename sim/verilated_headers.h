// What every model with an adapter starts with. It is precompiled at run time, so it has no `#pragma once`.
#include <cstdio>
#define VL_PRINTF(...) std::fprintf(stderr, __VA_ARGS__)

#include <verilated.h>

#include <functional>
#include <mutex>

// On one thread it never returns. Knowing so, the compiler keeps a model's flags in registers.
void VL_FATAL_MT(const char*, int, const char*, const char*) __attribute__((noreturn));  // NOLINT
