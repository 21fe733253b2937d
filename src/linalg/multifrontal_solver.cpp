#include "linalg/kept_analyses.hpp"
#include "linalg/large_step.hpp"
#include "linalg/library_lock.hpp"
#include "linalg/mumps.hpp"
#include "linalg/ordering.hpp"
#include "linalg/sparse_solver.hpp"
#include "linalg/zero_pivots.hpp"

#include <array>
#include <list>

namespace meptt {
namespace {

/// Dense fronts beat KLU from this many operations for each entry of the factor, and in all. Below
/// that, KLU has less overhead, and serves several threads at once.
constexpr double least_operations_of_entry = 40, least_operations = 3e6;

/// Measured on meshes in two and three dimensions.
constexpr double work_of_operation = 1.2, work_of_entry = 700;

/// Mirror images may differ by this share of their columns, as sums in another order do. The
/// elimination itself errs by more.
constexpr double asymmetry = 8 * epsilon;

/// How a matrix goes to MUMPS. The last two are symmetric matrices made from it.
enum class Form {
  general,
  symmetric,      ///< by its lower triangle
  symmetric_part, ///< twice that, from all entries
  real_hermitian  ///< each a + ib of its lower triangle as [a, -b; b, a], for lack of L D L^H
};

/// Calls visit(row, column, value) for the entries that MUMPS is given. `value` is a T or a double.
template <class T, class Visit>
void for_each_entry(const Pattern &pattern, const Vector<T> &values, Form form, Visit visit) {
  for (Index j = 0; j < pattern.size(); ++j)
    for (Index k = pattern.starts[j]; k < pattern.starts[j + 1]; ++k) {
      const Index i = pattern.rows[k];
      if (form == Form::symmetric_part) {
        visit(i, j, (i == j ? 2.0 : 1.0) * values[k]);
      } else if (form == Form::general || (form == Form::symmetric && i >= j)) {
        visit(i, j, values[k]);
      } else if (i >= j) {
        visit(2 * i, 2 * j, std::real(values[k]));
        visit(2 * i + 1, 2 * j + 1, std::real(values[k]));
        visit(2 * i + 1, 2 * j, i == j ? 0 : std::imag(values[k]));
        if (i > j)
          visit(2 * i, 2 * j + 1, -std::imag(values[k]));
      }
    }
}

template <class T>
bool is_symmetric(const Pattern &pattern, const Vector<T> &values) {
  const Index n = pattern.size();
  Vector<double> largest(n);
  for (Index j = 0; j < n; ++j)
    for (Index k = pattern.starts[j]; k < pattern.starts[j + 1]; ++k)
      largest[j] = std::max(largest[j], magnitude(values[k]));
  Vector<Index> next(pattern.starts.begin(), pattern.starts.end() - 1);
  for (Index j = 0; j < n; ++j)
    for (Index k = pattern.starts[j]; k < pattern.starts[j + 1]; ++k) {
      const Index i = pattern.rows[k];
      while (next[i] + 1 < pattern.starts[i + 1] && pattern.rows[next[i]] < j)
        ++next[i];
      const T mirror = pattern.rows[next[i]] == j ? values[next[i]] : T(0);
      if (!(magnitude(values[k] - mirror) <= asymmetry * std::min(largest[i], largest[j])))
        return false;
    }
  return true;
}

template <class T>
struct Slot {
  Slot(Form own, typename Mumps<T>::Input input) : form(own), mumps(std::move(input)) {}
  Form form;
  Mumps<T> mumps;
};

/// A pattern with its order, and the instances of MUMPS that have analysed it and are not in use.
class Analysis {
public:
  Analysis(Pattern own, Ordering chosen) : pattern(std::move(own)), ordering(std::move(chosen)) {}
  ~Analysis() {
    const std::lock_guard lock(library_locks().calls);
    idle_ = {};
  }
  Analysis(const Analysis &) = delete;
  Analysis &operator=(const Analysis &) = delete;

  /// An instance that holds factors, until this ends. Giving it back needs no call of MUMPS, so it
  /// does not wait for other threads.
  template <class T>
  class Lease {
  public:
    explicit Lease(Analysis &owner) : owner_(owner) {}
    ~Lease() {
      const std::lock_guard lock(library_locks().lists);
      auto &idle = std::get<Slots<T>>(owner_.idle_);
      idle.splice(idle.end(), own_);
    }
    Lease(const Lease &) = delete;
    Lease &operator=(const Lease &) = delete;

    /// False if a pivot is exactly 0. Values that are moved in are freed before the factors need
    /// room.
    template <class Values>
    bool factor(Values &&values, Form form) {
      const char *what = "a sparse factorisation";
      const double work = operation_work<T> * owner_.work(form);
      before_step(work, what);
      const std::lock_guard lock(library_locks().calls);
      require_time(work, what);
      owner_.lend(own_, values, form);
      Vector<T> given;
      given.reserve(values.size());
      for_each_entry(owner_.pattern, values, form,
                     [&](Index, Index, auto value) { given.push_back(scalar_cast<T>(value)); });
      if constexpr (!std::is_reference_v<Values>)
        values = Values();
      return own_.front().mumps.factor(given);
    }

    void solve(View<T> b, Op op) const {
      before_step(dense_work<T>(4, static_cast<Index>(owner_.ordering.entries), b.cols, 1),
                  "a sparse solve");
      const std::lock_guard lock(library_locks().calls);
      own_.front().mumps.solve(b, op);
    }
    const Mumps<T> &mumps() const { return own_.front().mumps; }

  private:
    Analysis &owner_;
    mutable std::list<Slot<T>> own_;
  };

  double work(Form form) const {
    const double entries = form == Form::general ? 2 : form == Form::real_hermitian ? 4 : 1;
    const double operations = form == Form::real_hermitian ? 8 : entries;
    return operations * work_of_operation * ordering.operations +
           entries * work_of_entry * ordering.entries;
  }

  const Pattern pattern;
  const Ordering ordering;

private:
  template <class T>
  using Slots = std::list<Slot<T>>;
  using AllSlots = std::tuple<Slots<double>, Slots<Complex>>;

  /// The idle instances that are not taken go, since they hold the memory of their last factors.
  template <class T, class S>
  void lend(Slots<T> &own, const Vector<S> &values, Form form) {
    AllSlots idle;
    {
      const std::lock_guard lock(library_locks().lists);
      idle.swap(idle_);
    }
    auto &same = std::get<Slots<T>>(idle);
    const auto found = std::find_if(same.begin(), same.end(),
                                    [&](const Slot<T> &slot) { return slot.form == form; });
    if (found != same.end())
      return own.splice(own.end(), same, found);
    idle = {};
    const Index parts = form == Form::real_hermitian ? 2 : 1;
    typename Mumps<T>::Input input{
        {}, {}, Vector<MUMPS_INT>(parts * pattern.size()), form != Form::general};
    for (Index k = 0; k < parts * pattern.size(); ++k)
      input.steps[parts * ordering.order[k / parts] + k % parts] = static_cast<MUMPS_INT>(k + 1);
    for_each_entry(pattern, values, form, [&](Index i, Index j, auto) {
      input.rows.push_back(static_cast<MUMPS_INT>(i + 1));
      input.columns.push_back(static_cast<MUMPS_INT>(j + 1));
    });
    own.emplace_back(form, std::move(input));
  }

  AllSlots idle_;
};

template <class T>
struct MultifrontalLu final : Factorization<T> {
  MultifrontalLu(Analysis &analysis, bool was_moved) : lease(analysis), is_singular(was_moved) {}
  void solve(View<T> b, Op op) const override { lease.solve(b, op); }
  Complex log_determinant() const override {
    return is_singular ? -infinity : lease.mumps().log_determinant();
  }

  Analysis::Lease<T> lease;
  bool is_singular;
};

/// The real form of a complex matrix has each eigenvalue twice, and takes a complex vector as it
/// lies in memory.
template <class T>
struct MultifrontalLdl final : Ldl<T> {
  static constexpr Index parts = is_complex<T> ? 2 : 1;

  explicit MultifrontalLdl(Analysis &analysis) : lease(analysis) {}
  void solve(View<T> b) const override {
    lease.solve({reinterpret_cast<double *>(b.data), parts * b.rows, b.cols, parts * b.ld},
                Op::none);
  }
  Index negative() const override { return lease.mumps().negative_pivots() / parts; }

  Analysis::Lease<double> lease;
};

class MultifrontalSolver final : public SparseSolver {
public:
  explicit MultifrontalSolver(std::shared_ptr<Analysis> analysis)
      : analysis_(std::move(analysis)) {}

  std::unique_ptr<Factorization<double>> factor(Vector<double> values) const override {
    return factor_any(values);
  }
  std::unique_ptr<Factorization<Complex>> factor(Vector<Complex> values) const override {
    return factor_any(values);
  }
  std::unique_ptr<Ldl<double>> ldl(Vector<double> values) const override {
    return ldl_any(std::move(values), Form::symmetric);
  }
  std::unique_ptr<Ldl<Complex>> ldl(Vector<Complex> values) const override {
    return ldl_any(std::move(values), Form::real_hermitian);
  }
  Index negative_pivots(Vector<double> values) const override {
    const auto factors = ldl_any(std::move(values), Form::symmetric_part);
    return factors && factors->negative() == 0 ? 0 : -1;
  }
  Index negative_pivots(Vector<Complex>) const override { return -1; }
  double factor_entries() const override { return 2 * analysis_->ordering.entries; }
  double factor_work() const override { return analysis_->work(Form::symmetric); }
  std::shared_ptr<const Pattern> own_pattern() const override {
    return {analysis_, &analysis_->pattern};
  }

private:
  template <class T>
  std::unique_ptr<Factorization<T>> factor_any(Vector<T> &values) const {
    const Pattern &pattern = analysis_->pattern;
    if (!all_finite<T>(values))
      fail(Fault::numerical, "a sparse factorisation met an overflow; rescale the input");
    return avoid_zero_pivots(pattern, values, [&](bool was_moved) {
      auto lu = std::make_unique<MultifrontalLu<T>>(*analysis_, was_moved);
      const Form form = is_symmetric(pattern, values) ? Form::symmetric : Form::general;
      return lu->lease.factor(values, form) ? std::move(lu) : nullptr;
    });
  }

  template <class T>
  std::unique_ptr<Ldl<T>> ldl_any(Vector<T> values, Form form) const {
    auto factors = std::make_unique<MultifrontalLdl<T>>(*analysis_);
    if (!all_finite<T>(values) || !factors->lease.factor(std::move(values), form) ||
        factors->lease.mumps().negative_pivots() % MultifrontalLdl<T>::parts != 0)
      return nullptr;
    return factors;
  }

  std::shared_ptr<Analysis> analysis_;
};

/// The analyses that are in use. One solve has several equations with one pattern: the given, the
/// scaled and the Hermitian one.
Vector<std::weak_ptr<Analysis>> &live_analyses() {
  static Vector<std::weak_ptr<Analysis>> list;
  return list;
}

struct Kept {
  Index keepers = 0;
  std::array<std::shared_ptr<Analysis>, 2> latest; ///< more would hold the memory of their factors
};

Kept &kept() {
  static Kept all;
  return all;
}

/// The one that it displaces ends after the lock, since that needs the other lock.
void keep(std::shared_ptr<Analysis> analysis) {
  const std::lock_guard lock(library_locks().lists);
  live_analyses().push_back(analysis);
  if (auto &[keepers, latest] = kept(); keepers > 0) {
    latest[0].swap(latest[1]);
    latest[1].swap(analysis);
  }
}

std::shared_ptr<Analysis> live_analysis(const Pattern &pattern) {
  Vector<std::weak_ptr<Analysis>> all;
  {
    const std::lock_guard lock(library_locks().lists);
    std::erase_if(live_analyses(), [](const auto &entry) { return entry.expired(); });
    all = live_analyses();
  }
  for (const std::weak_ptr<Analysis> &entry : all)
    if (std::shared_ptr<Analysis> analysis = entry.lock();
        analysis && analysis->pattern.starts == pattern.starts &&
        analysis->pattern.rows == pattern.rows)
      return analysis;
  return nullptr;
}

bool gains_by_fronts(const Ordering &ordering) {
  return ordering.operations >=
         std::max(least_operations, least_operations_of_entry * ordering.entries);
}

} // namespace

KeptAnalyses::KeptAnalyses() {
  const std::lock_guard lock(library_locks().lists);
  ++kept().keepers;
}

KeptAnalyses::~KeptAnalyses() {
  decltype(Kept::latest) released;
  const std::lock_guard lock(library_locks().lists);
  if (--kept().keepers == 0)
    released.swap(kept().latest);
}

std::unique_ptr<SparseSolver> multifrontal_solver(const Pattern &pattern, bool forced) {
  if (!forced && std::pow(pattern.size(), 3) / 3 < least_operations)
    return nullptr;
  std::shared_ptr<Analysis> analysis = live_analysis(pattern);
  if (!analysis) {
    Ordering ordering = fill_reducing_order(pattern);
    if (!forced && !gains_by_fronts(ordering))
      return nullptr;
    analysis = std::make_shared<Analysis>(pattern, std::move(ordering));
    keep(analysis);
  }
  if (!forced && !gains_by_fronts(analysis->ordering))
    return nullptr;
  return std::make_unique<MultifrontalSolver>(std::move(analysis));
}

} // namespace meptt
