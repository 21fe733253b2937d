#include "methods/neighbours/hyperplanes.hpp"

#include "linalg/products.hpp"
#include "linalg/small_kernels.hpp"
#include "mep/diagonal_form.hpp"

#include <map>

namespace meptt::neighbours {
namespace {

using small::times;

/// A value this near to a box, relative to its size, is left to TRQI to place. It allows for the
/// backward error of a diagonal form at a condition of 1e4.
constexpr double box_margin = 1e-6;
/// Choices between two readings of the clock and the progress callback: about 30 ms.
constexpr Index choices_per_step = 1'000'000;

/// Depth first over the equations. With w = (1, -lambda), hyperplane k of equation i is
/// diagonals(k, :) w = 0. The columns of spaces_[i] span the w on the chosen ones before i.
class Intersection {
public:
  Intersection(Context &context, Vector<DiagonalForm> forms)
      : context_(context), query_(context.query), forms_(std::move(forms)), m_(length(forms_)),
        choice_(m_), value_(m_) {
    for (Index i = 0; i < m_; ++i) {
      spaces_.emplace_back(m_ + 1, m_ + 1 - i);
      rows_.emplace_back(forms_[i].diagonals.rows(), m_ + 1 - i);
    }
    spaces_[0] = Matrix<Complex>::identity(m_ + 1);
  }

  bool run() {
    descend(0);
    submit();
    return confirmed_;
  }

private:
  struct Corner {
    Tuple value;
    MultiIndex choice;
  };

  void descend(Index i) {
    gemm<Complex>(1, forms_[i].diagonals, Op::none, spaces_[i], Op::none, 0, rows_[i]);
    for (Index &k = choice_[i] = 0; k < rows_[i].rows(); ++k)
      if (i + 1 == m_)
        consider(rows_[i](k, 0), rows_[i](k, 1));
      else if (restrict_space(i, k))
        descend(i + 1);
      else
        confirmed_ = false; // The hyperplanes share more than they should: a curve.
  }

  /// One step of Gaussian elimination, with the largest pivot.
  bool restrict_space(Index i, Index k) {
    const Matrix<Complex> &rows = rows_[i];
    Index pivot = 0;
    for (Index c = 1; c < rows.cols(); ++c)
      pivot = magnitude(rows(k, c)) > magnitude(rows(k, pivot)) ? c : pivot;
    if (rows(k, pivot) == 0.0)
      return false;
    const Complex inverse = -1.0 / rows(k, pivot);
    for (Index c = 0; c + 1 < rows.cols(); ++c) {
      const Index from = c < pivot ? c : c + 1;
      const Complex factor = times(rows(k, from), inverse);
      for (Index l = 0; l <= m_; ++l)
        spaces_[i + 1](l, c) = spaces_[i](l, from) + times(factor, spaces_[i](l, pivot));
    }
    return true;
  }

  /// The last hyperplane takes the values f and g on the two columns that are left.
  void consider(Complex f, Complex g) {
    if (++choices_ % choices_per_step == 0)
      context_.step("hyperplanes");
    const Matrix<Complex> &space = spaces_.back();
    const auto w = [&](Index l) { return times(g, space(l, 0)) - times(f, space(l, 1)); };
    const Complex first = w(0);
    const Complex inverse = -std::conj(first) / std::norm(first);
    const auto complete = [&] {
      for (Index j = 0; j < m_; ++j)
        value_[j] = times(w(j + 1), inverse);
    };
    if (query_.kind == Query::Kind::tuple)
      complete();
    else
      value_[query_.parameter] = times(w(query_.parameter + 1), inverse);
    const double distance = query_.distance(value_);
    const bool is_box = query_.count == 0;
    if (!(distance <
          (is_box ? query_.box_reach + box_margin * magnitude(value_[query_.parameter]) : reach_)))
      return;
    complete();
    corners_.insert({distance, {value_, choice_}});
    if (is_box && length(corners_) == context_.batch_size()) {
      submit();
    } else if (!is_box && length(corners_) > query_.count) {
      corners_.erase(std::prev(corners_.end()));
      reach_ = corners_.rbegin()->first;
    }
  }

  void submit() {
    while (!corners_.empty()) {
      Vector<Guess> guesses;
      while (!corners_.empty() && length(guesses) < context_.batch_size())
        guesses.push_back(guess_for(corners_.extract(corners_.begin()).mapped()));
      for (const FoundSet::Placement &placement : context_.submit(guesses))
        confirmed_ = confirmed_ && placement.position >= 0;
      context_.step("hyperplanes");
    }
  }

  Guess guess_for(const Corner &corner) const {
    Guess guess{corner.value, {}};
    bool real = is_real(context_.system);
    for (Index i = 0; i < m_; ++i) {
      guess.right.push_back(forms_[i].right.column_vector(corner.choice[i]));
      real = real && is_real(guess.right.back());
    }
    if (real)
      guess.value = vector_cast<Complex>(vector_cast<double>(guess.value));
    return guess;
  }

  Context &context_;
  const Query &query_;
  Vector<DiagonalForm> forms_;
  Index m_;
  Vector<Matrix<Complex>> spaces_; ///< (m + 1) x (m + 1 - i)
  Vector<Matrix<Complex>> rows_;   ///< diagonals times spaces, n_i x (m + 1 - i)
  MultiIndex choice_;
  Tuple value_;
  std::multimap<double, Corner> corners_; ///< the nearest so far, by distance
  double reach_ = infinity;
  Index choices_ = 0;
  bool confirmed_ = true;
};

} // namespace

bool intersect_hyperplanes(Context &context) {
  Vector<DiagonalForm> forms;
  for (const Equation &equation : context.system) {
    context.control.check_time();
    std::optional<DiagonalForm> form = diagonal_form(equation);
    if (!form)
      return false;
    forms.push_back(std::move(*form));
  }
  return Intersection(context, std::move(forms)).run();
}

} // namespace meptt::neighbours
