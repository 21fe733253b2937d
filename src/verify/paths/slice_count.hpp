// The argument principle for any number of parameters. By Poisson's formula, the characteristic
// polynomial of one parameter is the product of det W of one equation over the slice of the others.
#pragma once

#include "mep/paths/slice.hpp"
#include "verify/contour/area.hpp"
#include "verify/verdict.hpp"

namespace meptt::verify {

/// Whether the slice has as many points as the degrees allow. None is then infinite at any mu, and
/// so the product has no poles. May throw Stop.
bool is_whole(const paths::Slice &slice, const Control &control);

/// An ellipse in a chart. Seen from a target far outside the spectrum, most eigenvalues lie at one
/// point just beyond the wanted circle. A pole there spreads them out.
struct Contour {
  /// The area's boundary. Takes the pole only if that is a circle, with the pole outside and not
  /// far from it.
  Contour(const Ellipse &area, Complex bulk);

  paths::Chart chart;
  Ellipse ellipse;
};

class SliceCount {
public:
  /// `bulk` is a guess at where most of the other eigenvalues lie. It changes only the cost.
  SliceCount(paths::Slice &slice, Complex bulk) : slice_(slice), bulk_(bulk) {}

  /// Keeps its samples for as long as their contour encloses the wanted values. May throw Stop.
  Verdict examine(Context &context);

  /// After a verdict without a claim: values of mu near which eigenvalues seem to be missing.
  const Vector<Complex> &suspects() const { return suspects_; }
  const paths::Chart &chart() const { return contour_.value().chart; }

private:
  /// Keeps the contour and its samples if they still serve.
  void enclose(const Ellipse &area, Context &context);
  bool sample(Context &context, Index count);
  Vector<Complex> logs_at(Context &context, const Vector<Complex> &points);
  Complex divided(Complex log, Complex w, const Vector<Complex> &known) const;

  paths::Slice &slice_;
  Complex bulk_;
  std::optional<Contour> contour_;
  double degree_ = 0;    ///< of the polynomial, at most
  Vector<Complex> logs_; ///< of the polynomial, at the nodes
  Complex probe_log_;
  Vector<Complex> suspects_;
};

} // namespace meptt::verify
