// The eigenvalues of one W(lambda) in standard form, by their rank.
#pragma once

#include "verify/definite/standard_form.hpp"

namespace meptt::index {

using definite::Point;

/// The error of a mode's vector in a reduced basis. That of its eigenvalue is about the square.
inline constexpr double vector_accuracy = 1e-5;

/// An eigenvector of W(lambda), in the coordinates of a Spectrum.
struct Mode {
  Vector<double> row; ///< y^H M_l x / y^H x for l = 0..m
  Vector<Complex> right, left;
  Index position = 0; ///< on the diagonal, for a diagonal equation

  /// The eigenvalue, to first order about the lambda at which the mode was computed.
  double value(const Point &lambda) const {
    double sum = row[0];
    for (Index j = 0; j < length(lambda); ++j)
      sum -= lambda[j] * row[j + 1];
    return sum;
  }
};

/// A model of the equation: the equation itself, or its projection on a basis that grows on demand.
/// Threads may call the const members at once.
class Spectrum {
public:
  virtual ~Spectrum() = default;

  /// The k-th smallest eigenvalue's mode. Refuses if the spectrum is not real up to there.
  virtual Mode mode(const Point &lambda, Index k) const = 0;
  /// The vector of the equation in standard form.
  virtual Vector<Complex> vector(const Mode &mode) const = 0;

  /// Whether follow and has_rank together are cheaper than mode.
  virtual bool can_follow() const { return false; }
  /// A cheap start for follow.
  virtual Mode rough_mode(const Point &lambda, Index k) const { return mode(lambda, k); }
  /// One step of Rayleigh quotient iteration. Returns the sine of the angle that the mode turned.
  virtual double follow(const Point &, Mode &) const { return 1; }
  virtual bool has_rank(const Point &, const Mode &, Index) const { return false; }

  /// Makes room for the modes up to k.
  virtual void reserve(Index) {}
  /// What the basis lacks for this mode: a vector for enrich, or nothing if the mode is accurate.
  virtual Vector<Complex> defect(const Point &, const Mode &) const { return {}; }
  virtual void enrich(const Vector<Vector<Complex>> &) {}
  /// Makes the model much larger. False if it has been the equation itself since the last call.
  virtual bool enlarge() { return false; }
  /// The basis of a reduced equation that is not symmetric; otherwise empty.
  virtual Matrix<double> collocation_basis() const { return {}; }

  /// mode, after growing the basis until it is accurate.
  Mode accurate_mode(const Point &lambda, Index k) {
    for (reserve(k);;) {
      Mode result = mode(lambda, k);
      Vector<Complex> missing = defect(lambda, result);
      if (missing.empty())
        return result;
      enrich({std::move(missing)});
    }
  }
};

/// For a form of the structure `diagonal`, which outlives the result.
std::unique_ptr<Spectrum> diagonal_spectrum(const definite::StandardForm &form);
/// For any other, which is that of equation i.
std::unique_ptr<Spectrum> matrix_spectrum(const definite::StandardForm &form, Index i,
                                          double memory_limit);

} // namespace meptt::index
