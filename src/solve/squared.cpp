#include "solve/squared.hpp"

#include "linalg/products.hpp"
#include "mep/parity.hpp"
#include "mep/rounding.hpp"
#include "mep/work.hpp"
#include "solve/method_table.hpp"
#include "solve/solve.hpp"
#include "support/error.hpp"

namespace meptt {
namespace {

class Squared {
public:
  explicit Squared(const Equation &equation) : equation_(equation), parity_(equation.size()) {
    for (Index l = 0; l < equation.terms(); ++l) {
      const Index degree = degrees_.emplace_back(equation.term(l).exponents(1)[0]);
      is_quadratic_ = is_quadratic_ && degree <= 2;
      equation.matrix(l).for_each([&](Index i, Index j, Complex value) {
        if (value != 0.0)
          parity_.link(i, j, degree == 1 ? 1 : 0);
        if (degree == 1 && value.real() != 0)
          phase_ = 1;
      });
    }
    for (Index k = 0; k < equation.size(); ++k)
      is_odd_.push_back(parity_.is_odd(k) ? 1 : 0);
  }

  bool exists() const { return is_quadratic_ && parity_.is_free(0); }

  bool has_linear_term() const { return std::count(degrees_.begin(), degrees_.end(), 1) > 0; }

  /// A x = z^2 B x
  Problem pencil() const {
    const Index n = equation_.size();
    Matrix<Complex> a(n, n);
    Matrix<Complex> b(n, n);
    for (Index l = 0; l < equation_.terms(); ++l)
      equation_.matrix(l).for_each([&](Index i, Index j, Complex value) {
        if (degrees_[l] != 1)
          (degrees_[l] == 0 ? a : b)(i, j) += value;
        else if (is_odd_[i] != 0)
          b(i, j) += value * phase_;
        else
          a(i, j) -= value * std::conj(phase_);
      });
    Problem problem({n});
    problem.set(0, 0, Coefficient(std::move(a)));
    problem.set(0, 1, Coefficient(std::move(b)));
    return problem;
  }

  /// The pair of W at z, from that of L at its square.
  Eigenpair root(Eigenpair pair, Complex z) const {
    const Complex factor = z * phase_;
    const Complex inverse = 1.0 / factor;
    for (Index k = 0; k < length(is_odd_); ++k)
      if (is_odd_[k] != 0) {
        pair.right[0][k] *= inverse;
        pair.left[0][k] *= std::conj(factor);
      }
    normalize<Complex>(pair.right[0]);
    normalize<Complex>(pair.left[0]);
    pair.value = {z};
    pair.error = {root_error(pair.error[0], z)};
    pair.real = pair.real && z.imag() == 0 && equation_.is_real() && is_real(pair.right[0]);
    pair.multi_index.clear();
    return pair;
  }

  /// While the error is well below z^2.
  static double root_error(double error, Complex z) {
    return error / (std::abs(z) + std::sqrt(std::norm(z) - error)) + epsilon * std::abs(z);
  }

private:
  const Equation &equation_;
  Parity parity_;
  Vector<Index> degrees_;
  Vector<char> is_odd_;
  bool is_quadratic_ = true;
  Complex phase_{0, 1}; ///< a further factor of the second class, which makes an imaginary B real
};

/// The least and the largest square of the numbers in a range.
std::pair<double, double> squares(double lower, double upper) {
  const double nearest = std::clamp(0.0, lower, upper);
  return {nearest * nearest, std::max(lower * lower, upper * upper)};
}

/// One whose answer holds the squares of all wanted values; or nothing.
std::optional<Options> question_in_squares(const Query &query) {
  Options options;
  const Box &box = query.box;
  if (query.kind == Query::Kind::nearest && query.target == 0.0) {
    options.settings.count = (query.count + 1) / 2;
  } else if (query.kind == Query::Kind::all) {
    options.question = Query::Kind::all;
  } else if (query.count == 0 && box.is_bounded()) {
    const auto [least_x, most_x] = squares(box.re_min, box.re_max);
    const auto [least_y, most_y] = squares(box.im_min, box.im_max);
    const auto [least, most] = std::minmax({box.re_min * box.im_min, box.re_min * box.im_max,
                                            box.re_max * box.im_min, box.re_max * box.im_max});
    // The edges of the box itself are judged afterwards.
    const double margin = (most_x + most_y) / far_out;
    options.question = Query::Kind::region;
    options.lower = least_x - most_y - margin;
    options.upper = most_x - least_y + margin;
    options.im_lower = 2 * least - margin;
    options.im_upper = 2 * most + margin;
  } else {
    return std::nullopt;
  }
  return options;
}

} // namespace

bool run_squared(Context &context, const Options &options, Result &result) {
  // Below the first order nothing is gained. Beyond the second, as for a sparse equation, a search
  // on W itself is as quick.
  constexpr Index least_order = 16, largest_order = 512;
  // A search with its count beats the census beyond this order, if the last point had few values.
  constexpr Index largest_for_census = 150, order_for_value = 6;
  // The vectors of a square that is less than this many errors from 0 would lose digits.
  constexpr double least_errors = 1e4;
  const System &system = context.system;
  const Query &query = context.query;
  const Equation &equation = system[0];
  if (equation.parameters() > 1 || equation.is_linear() || !equation.is_polynomial() ||
      equation.is_sparse() || equation.size() < least_order || equation.size() > largest_order ||
      options.settings.method != "auto")
    return false;
  std::optional<Options> question = question_in_squares(query);
  const Squared squared(equation);
  if (!question || !squared.exists())
    return false;

  Settings &settings = question->settings;
  const Index count = settings.count;
  settings = context.control.settings;
  settings.count = count;
  settings.target = settings.target_imag = 0;
  settings.certify = 0;
  question->is_differentiated = false;
  // Near a cut-off the squares crowd at 0, where they are far harder to tell apart than their
  // roots.
  if (squared.has_linear_term())
    question->most_work = method_named("dense")->seconds(context) * work_per_second;
  // A linear term makes L unsymmetric, and auto would spend a third of the time on finding that
  // out.
  const Index expected = options.warm_start ? length(*options.warm_start) : equation.size();
  const bool searches = equation.size() > largest_for_census && query.kind != Query::Kind::all &&
                        order_for_value * expected <= equation.size();
  const auto pencil_by = [&](std::string_view method) {
    settings.method = squared.has_linear_term() ? method : "auto";
    settings.time_limit = context.control.settings.time_limit - context.control.seconds();
    return solve(squared.pencil(), *question);
  };
  Result inner;
  try {
    inner = pencil_by(searches ? "krylov" : "dense");
    if (searches && !inner.claim && inner.ending != Ending::stopped)
      inner = pencil_by("dense");
  } catch (const Error &) { // The other methods name the cause in the user's terms.
    return false;
  }
  if (inner.ending == Ending::stopped)
    throw Stop{};
  if (!inner.claim || inner.singular ||
      std::any_of(inner.pairs.begin(), inner.pairs.end(), [](const Eigenpair &pair) {
        return !(std::abs(pair.value[0]) > least_errors * pair.error[0]);
      }))
    return false;

  for (const double sign : {1, -1})
    for (const Eigenpair &square : inner.pairs) {
      const Complex z =
          sign * std::sqrt(square.value[0]) + Complex(0, 0); // The sum turns -0 into 0.
      if (query.count == 0 &&
          is_clear(query.box.excess(z), Squared::root_error(square.error[0], z)))
        continue;
      Eigenpair pair = squared.root(square, z);
      pair.backward_error = backward_error(system, pair.value, pair.right);
      context.found.append(std::move(pair));
    }
  context.control.statistics = inner.statistics;
  context.control.factorizations += static_cast<Index>(inner.statistics.factorizations);
  result.method = inner.method;
  result.claim = inner.claim;
  result.explain("by its symmetry, the equation was solved for the square of its parameter");
  constexpr std::string_view named = "it was asked for; ";
  result.explain(
      std::string_view(inner.reason).substr(inner.reason.starts_with(named) ? named.size() : 0));
  return true;
}

} // namespace meptt
