// What differs from one operating system to the next.
#pragma once

namespace meptt {

/// Registers what a fork calls before it, and afterwards in the parent and the child. Returns 0 on
/// success, also where there is no fork.
int at_fork(void (*before)(), void (*in_parent)(), void (*in_child)());

/// A function of the OpenMP runtime that the process has loaded, or null.
void *openmp_function(const char *name);

/// In bytes, or 0 if the system does not tell.
double physical_memory();

} // namespace meptt
