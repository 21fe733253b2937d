// The MEX function. `[outputs..., returned] = libmeptt('name', inputs...)` calls meptt_name, and
// raises an error for a negative status. It serves the package, and trusts its lengths as C does.
#include "call.hpp"
#include "callbacks.hpp"

#include <new>
#include <string_view>
#include <unordered_map>

namespace gateway {
namespace {

using Constants = std::unordered_map<std::string_view, int32_t>;
using Functions = std::unordered_map<std::string_view, void (*)(Call &)>;

#include "generated.inc"

void for_each_handle(Call &call, void (Handles::*act)(int64_t)) {
  const int64_t *numbers = call.wholes(0);
  for (std::size_t k = 0; k < call.entries(0); ++k)
    (handles.*act)(numbers[k]);
}

const Functions ownership = {
    {"mark", [](Call &c) { c.finish(0, handles.mark()); }},
    {"release", [](Call &c) { handles.release(c.whole(0)); }},
    {"keep", [](Call &c) { for_each_handle(c, &Handles::keep); }},
    {"destroy", [](Call &c) { for_each_handle(c, &Handles::destroy); }},
    {"handles", [](Call &c) { c.finish(0, handles.count()); }},
};

void dispatch(int outputs, mxArray **output, int inputs, const mxArray **input) {
  char name[64] = "";
  if (inputs > 0 && mxIsChar(input[0]))
    mxGetString(input[0], name, sizeof name);
  for (const Functions *table : {&functions, &ownership})
    if (const auto found = table->find(name); found != table->end()) {
      Call call(inputs - 1, input + 1, outputs, output);
      found->second(call);
      return;
    }
  throw Failure{MEPTT_ERROR_ARGUMENT, std::string("there is no C function meptt_") + name};
}

} // namespace

int32_t constant(const std::string &name) {
  const auto found = constants.find(name);
  if (found == constants.end())
    throw Failure{MEPTT_ERROR_ARGUMENT, "there is no constant MEPTT_" + name};
  return found->second;
}

} // namespace gateway

#ifdef MEPTT_OCTAVE_MEX_SOVERSION
// Octave refuses a module without this name, which mkoctfile would add.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
extern "C" const int __octave_mex_soversion__ = MEPTT_OCTAVE_MEX_SOVERSION;
#endif

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  // "clear all" must not unload the library while handles or a solve need it.
  if (!mexIsLocked()) {
    mexLock();
    mexAtExit([] { gateway::handles.clear(); });
  }
  mxArray *failure[2] = {};
  try {
    gateway::dispatch(nlhs, plhs, nrhs, prhs);
    return;
  } catch (const gateway::Failure &caught) {
    failure[0] = mxCreateDoubleScalar(caught.status);
    failure[1] = mxCreateString(caught.message.c_str());
  } catch (const std::bad_alloc &) {
    failure[0] = mxCreateDoubleScalar(MEPTT_ERROR_MEMORY);
    failure[1] = mxCreateString("out of memory; free some, or solve a smaller problem");
  }
  mexCallMATLAB(0, nullptr, 2, failure, "meptt.internal.raise");
}
