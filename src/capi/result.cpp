#include "capi/handles.hpp"
#include "solve/derivative.hpp"
#include "solve/real_values.hpp"
#include "support/names.hpp"

#include <functional>

namespace {

using namespace meptt;
using namespace meptt::capi;

const Result &result_of(const meptt_result *result) { return deref(result, "result").value; }

void require_vectors(const Result &result, Index i, int32_t side) {
  require_index(i, length(result.sizes), "the equation index i");
  require(side == MEPTT_RIGHT || side == MEPTT_LEFT, "the side ", side,
          " is neither MEPTT_RIGHT (0) nor MEPTT_LEFT (1)");
}

const Vector<Complex> &vector_of(const Eigenpair &pair, Index i, int32_t side, const double *im) {
  require(im || is_real(pair.value), "the pair is complex, but 'im' is NULL; pass an array for it");
  return side == MEPTT_RIGHT ? pair.right[i] : pair.left[i];
}

[[noreturn]] void refuse_multi_indices(const Result &result) {
  fail(Fault::unsuitable, "only the index method gives multi-indices, and this result is from ",
       result.method, ": ", result.reason);
}

/// The numbers, or arrays of numbers, that `part` selects from each pair, one after another.
template <class T, class Part>
Vector<T> gather(const meptt_result *result, Part part) {
  Vector<T> all;
  for (const Eigenpair &pair : result_of(result).pairs) {
    const auto &own = std::invoke(part, pair);
    if constexpr (std::is_arithmetic_v<std::remove_cvref_t<decltype(own)>>)
      all.push_back(own);
    else
      all.insert(all.end(), own.begin(), own.end());
  }
  return all;
}

template <class T, class Part>
void write_all(const meptt_result *result, Part part, T *out, Index given, const char *name) {
  if (const Vector<T> all = gather<T>(result, part); !all.empty())
    write_array(all, out, given, name);
}

template <class Part>
void write_all_complex(const meptt_result *result, Part part, double *re, double *im, Index given) {
  if (const Vector<Complex> all = gather<Complex>(result, part); !all.empty())
    write_complex(all, re, im, given);
}

} // namespace

void meptt_result_destroy(meptt_result *result) { delete result; }

int64_t meptt_result_count(const meptt_result *result) {
  return guard([&] { return length(result_of(result).pairs); });
}

int32_t meptt_result_completeness(const meptt_result *result) {
  return guard([&] { return static_cast<int32_t>(result_of(result).claim.completeness()); });
}

int64_t meptt_result_parameters(const meptt_result *result) {
  return guard([&] { return length(result_of(result).sizes) + result->value.extra_rows; });
}

int64_t meptt_result_equations(const meptt_result *result) {
  return guard([&] { return length(result_of(result).sizes); });
}

int64_t meptt_result_size(const meptt_result *result, int64_t i) {
  return guard([&] {
    const Vector<Index> &sizes = result_of(result).sizes;
    require_index(i, length(sizes), "the equation index i");
    return sizes[i];
  });
}

int32_t meptt_result_is_singular(const meptt_result *result) {
  return guard([&] { return static_cast<int32_t>(result_of(result).singular); });
}

const char *meptt_result_method(const meptt_result *result) {
  return result ? result->value.method.c_str() : "";
}

const char *meptt_result_reason(const meptt_result *result) {
  return result ? result->value.reason.c_str() : "";
}

const char *meptt_result_warning(const meptt_result *result) {
  return result ? result->value.warning.c_str() : "";
}

int32_t meptt_result_is_real(const meptt_result *result, int64_t k) {
  return guard([&] { return static_cast<int32_t>(pair_of(result, k).real); });
}

int32_t meptt_result_has_real_value(const meptt_result *result, int64_t k) {
  return guard([&] { return static_cast<int32_t>(has_real_value(pair_of(result, k))); });
}

int32_t meptt_result_is_certified(const meptt_result *result, int64_t k) {
  return guard([&] {
    pair_of(result, k);
    const Vector<char> &flags = result->value.certified;
    return static_cast<int32_t>(k < length(flags) && flags[k] != 0);
  });
}

int64_t meptt_result_multiplicity(const meptt_result *result, int64_t k) {
  return guard([&] { return pair_of(result, k).multiplicity; });
}

meptt_status meptt_result_eigenvalue(const meptt_result *result, int64_t k, double *re, double *im,
                                     int64_t length) {
  return guard([&] { write_complex(pair_of(result, k).value, re, im, length); });
}

meptt_status meptt_result_eigenvector(const meptt_result *result, int64_t k, int64_t i,
                                      int32_t side, double *re, double *im, int64_t length) {
  return guard([&] {
    const Eigenpair &pair = pair_of(result, k);
    require_vectors(result->value, i, side);
    write_complex(vector_of(pair, i, side, im), re, im, length);
  });
}

meptt_status meptt_result_backward_error(const meptt_result *result, int64_t k, double *error) {
  return guard([&] { deref(error, "error") = pair_of(result, k).backward_error; });
}

meptt_status meptt_result_error_estimate(const meptt_result *result, int64_t k, double *errors,
                                         int64_t length) {
  return guard([&] { write_array(pair_of(result, k).error, errors, length, "errors"); });
}

int32_t meptt_result_has_multi_indices(const meptt_result *result) {
  return guard([&] { return static_cast<int32_t>(result_of(result).has_multi_indices); });
}

meptt_status meptt_result_multi_index(const meptt_result *result, int64_t k, int64_t *indices,
                                      int64_t length) {
  return guard([&] {
    const MultiIndex &multi_index = pair_of(result, k).multi_index;
    if (multi_index.empty())
      refuse_multi_indices(result->value);
    write_array(multi_index, indices, length, "indices");
  });
}

meptt_status meptt_result_eigenvalues(const meptt_result *result, double *re, double *im,
                                      int64_t length) {
  return guard([&] { write_all_complex(result, &Eigenpair::value, re, im, length); });
}

meptt_status meptt_result_eigenvectors(const meptt_result *result, int64_t i, int32_t side,
                                       double *re, double *im, int64_t length) {
  return guard([&] {
    require_vectors(result_of(result), i, side);
    const auto vector = [&](const Eigenpair &pair) { return vector_of(pair, i, side, im); };
    write_all_complex(result, vector, re, im, length);
  });
}

meptt_status meptt_result_real_flags(const meptt_result *result, int64_t *flags, int64_t length) {
  return guard([&] { write_all(result, &Eigenpair::real, flags, length, "flags"); });
}

meptt_status meptt_result_real_value_flags(const meptt_result *result, int64_t *flags,
                                           int64_t length) {
  return guard([&] { write_all(result, has_real_value, flags, length, "flags"); });
}

meptt_status meptt_result_certified_flags(const meptt_result *result, int64_t *flags,
                                          int64_t length) {
  return guard([&] {
    const Result &value = result_of(result);
    Vector<Index> all(value.certified.begin(), value.certified.end());
    all.resize(value.pairs.size());
    if (!all.empty())
      write_array(all, flags, length, "flags");
  });
}

meptt_status meptt_result_multiplicities(const meptt_result *result, int64_t *multiplicities,
                                         int64_t length) {
  return guard([&] {
    write_all(result, &Eigenpair::multiplicity, multiplicities, length, "multiplicities");
  });
}

meptt_status meptt_result_backward_errors(const meptt_result *result, double *errors,
                                          int64_t length) {
  return guard([&] { write_all(result, &Eigenpair::backward_error, errors, length, "errors"); });
}

meptt_status meptt_result_error_estimates(const meptt_result *result, double *errors,
                                          int64_t length) {
  return guard([&] { write_all(result, &Eigenpair::error, errors, length, "errors"); });
}

meptt_status meptt_result_multi_indices(const meptt_result *result, int64_t *indices,
                                        int64_t length) {
  return guard([&] {
    if (!result_of(result).has_multi_indices)
      refuse_multi_indices(result->value);
    write_all(result, &Eigenpair::multi_index, indices, length, "indices");
  });
}

meptt_status meptt_result_derivative(const meptt_result *result, const meptt_problem *rates,
                                     double *re, double *im, int64_t length) {
  return guard([&] {
    Vector<Complex> all;
    for (const Tuple &slope : derivative(result_of(result), deref(rates, "rates").value).slopes)
      for (const Complex &entry : slope)
        all.push_back(im || is_finite(entry) ? entry : entry.real());
    if (!all.empty())
      write_complex(all, re, im, length);
  });
}

meptt_status meptt_result_statistic(const meptt_result *result, const char *name, double *value) {
  return guard([&] {
    const StatisticEntry &entry = find_named(statistic_table, &deref(name, "name"), "statistic");
    deref(value, "value") = result_of(result).statistics.*entry.member;
  });
}

int64_t meptt_statistic_count(void) { return length(statistic_table); }

meptt_status meptt_statistic_describe(int64_t index, const char **name, const char **description) {
  return guard([&] {
    require_index(index, length(statistic_table), "the statistic index");
    write_optional(name, statistic_table[index].name);
    write_optional(description, statistic_table[index].description);
  });
}

meptt_status meptt_result_operator_ranks(const meptt_result *result, int32_t rounded,
                                         int64_t *ranks, int64_t length) {
  return guard([&] {
    const Result &value = result_of(result);
    require(rounded == 0 || rounded == 1, "'rounded' is ", rounded, "; it must be 0 or 1");
    Vector<Index> all = rounded ? value.statistics.rounded_ranks : value.statistics.exact_ranks;
    all.resize(meptt::length(value.sizes) + value.extra_rows + 1);
    write_array(all, ranks, length, "ranks");
  });
}
