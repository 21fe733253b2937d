// What the tensor-train handles hold. Real values stay in real arithmetic.
#pragma once

#include "capi/tt/arguments.hpp"
#include "linalg/host_state.hpp"
#include "meptt/tt.h"
#include "tt/operator.hpp"

#include <variant>

struct meptt_train {
  std::variant<meptt::Train<double>, meptt::Train<meptt::Complex>> value;
};
struct meptt_operator {
  std::variant<meptt::TtOperator<double>, meptt::TtOperator<meptt::Complex>> value;
};

namespace meptt::capi {

/// The scalar of a train or an operator.
template <class Cores>
struct ScalarOfCores;
template <class T>
struct ScalarOfCores<Train<T>> {
  using Type = T;
};
template <class T>
struct ScalarOfCores<TtOperator<T>> {
  using Type = T;
};
template <class Cores>
using ScalarOf = typename ScalarOfCores<std::remove_cvref_t<Cores>>::Type;

template <class T>
bool is_finite_core(const Core<T> &core) {
  return all_finite<T>(tall(core));
}
template <class T>
bool is_finite_core(const OperatorCore<T> &core) {
  return std::all_of(core.terms.begin(), core.terms.end(), [](const CoreTerm<T> &term) {
    return all_finite<T>(term.matrix) &&
           std::all_of(term.links.begin(), term.links.end(),
                       [](const Link<T> &link) { return is_finite(link.weight); });
  });
}

/// Runs an entry point that makes a train or an operator from make(), which returns a handle's
/// value. No handle ever holds NaN or an infinity.
template <class Handle, class Make>
meptt_status create_finite(Handle **handle, const char *name, Make make) noexcept {
  return create(handle, name, [&] {
    const NumericalScope scope;
    decltype(Handle::value) value = make();
    std::visit(
        [](const auto &cores) {
          for (const auto &core : cores)
            require_no_overflow(is_finite_core(core));
        },
        value);
    return value;
  });
}

/// The handle's cores, as a Result made by use(cores).
template <class Result, class Handle, class Use>
Result with(const Handle *handle, const char *name, Use use) {
  return std::visit([&](const auto &cores) -> Result { return use(cores); },
                    deref(handle, name).value);
}

/// use(a, b) for two handles with the same modes, in complex arithmetic if either is complex.
template <class Result, class A, class B, class Use>
Result with_both(const A &first, const B &second, Use use) {
  return std::visit(
      [&](const auto &a, const auto &b) -> Result {
        require_same_modes(sizes_of(a), sizes_of(b));
        if constexpr (std::is_same_v<ScalarOf<decltype(a)>, ScalarOf<decltype(b)>>)
          return use(a, b);
        else if constexpr (is_complex<ScalarOf<decltype(a)>>)
          return use(a, complex_copy(b));
        else
          return use(complex_copy(a), b);
      },
      first.value, second.value);
}

/// (re + i im) times a train or an operator.
template <class Handle>
decltype(Handle::value) scaled_value(const Handle &handle, double re, double im) {
  const Complex factor(re, im);
  require(is_finite(factor), "the factor is NaN or an infinity");
  if (const auto *real = std::get_if<0>(&handle.value)) {
    if (im == 0)
      return scaled(re, *real);
    return scaled(factor, complex_copy(*real));
  }
  return scaled(factor, std::get<1>(handle.value));
}

/// The entries of the cores of a train with the sizes of a, and the ranks rank(of a, of b).
template <class A, class B, class Rank>
double combined_entries(const A &a, const B &b, Rank rank) {
  double entries = 0;
  for (Index k = 0; k < length(a); ++k)
    entries += rank(static_cast<double>(left_rank(a[k])), static_cast<double>(left_rank(b[k]))) *
               static_cast<double>(mode_size(a[k])) *
               rank(static_cast<double>(right_rank(a[k])), static_cast<double>(right_rank(b[k])));
  return entries;
}

using TrainValue = decltype(meptt_train::value);
using OperatorValue = decltype(meptt_operator::value);

} // namespace meptt::capi
