#include "support/host.hpp"

#ifdef _WIN32
#include <initializer_list>
#define NOGDI
#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>
#endif

namespace meptt {

#ifdef _WIN32

int at_fork(void (*)(), void (*)(), void (*)()) { return 0; }

void *openmp_function(const char *name) {
  for (const char *runtime : {"libgomp-1.dll", "libomp.dll", "vcomp140.dll"})
    if (const HMODULE loaded = GetModuleHandleA(runtime))
      return reinterpret_cast<void *>(GetProcAddress(loaded, name));
  return nullptr;
}

double physical_memory() {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  return GlobalMemoryStatusEx(&status) ? static_cast<double>(status.ullTotalPhys) : 0;
}

#else

int at_fork(void (*before)(), void (*in_parent)(), void (*in_child)()) {
  return pthread_atfork(before, in_parent, in_child);
}

void *openmp_function(const char *name) { return dlsym(RTLD_DEFAULT, name); }

double physical_memory() {
  const auto pages = static_cast<double>(sysconf(_SC_PHYS_PAGES));
  const auto page_size = static_cast<double>(sysconf(_SC_PAGESIZE));
  return pages > 0 && page_size > 0 ? pages * page_size : 0;
}

#endif

} // namespace meptt
