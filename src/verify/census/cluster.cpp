#include "verify/census/cluster.hpp"

#include "linalg/eigen.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "support/random.hpp"

namespace meptt::verify {
namespace {

/// A ring of so many members already has a radius of 0.1, so higher powers show nothing more.
constexpr Index highest_power = 16;
/// Blocks with larger errors, relative to the tuple, would pass any test of their power sums.
constexpr double largest_block_error = 1e-5;

Complex trace(const Matrix<Complex> &a) {
  Complex sum = 0;
  for (Index k = 0; k < a.rows(); ++k)
    sum += a(k, k);
  return sum;
}

Matrix<Complex> shifted(Matrix<Complex> a, Complex shift) {
  for (Index k = 0; k < a.rows(); ++k)
    a(k, k) -= shift;
  return a;
}

/// A large block gets the power method, which overestimates until the chains have died out.
double spectral_radius(Matrix<Complex> a, Random &random) {
  constexpr Index steps = 96;
  constexpr double shortfall = 1.2; // of a mean growth over so many
  if (a.rows() <= steps)
    return extent(eigen(std::move(a), Vectors::none).values);
  Vector<Complex> x = random.vector<Complex>(a.rows());
  double logarithm = 0;
  for (Index step = 0; step < 2 * steps; ++step) {
    x = multiply_vector<Complex>(a, x);
    const double growth = std::log(normalize<Complex>(x));
    logarithm += step < steps ? 0 : growth;
  }
  return shortfall * std::exp(logarithm / steps);
}

} // namespace

/// The radius is that of the spectrum after a random change as large as the errors.
void Cluster::measure() {
  const Index k = size();
  Random random(13);
  mean.clear();
  radius = noise;
  for (Index l = 0; l < length(blocks); ++l) {
    mean.push_back(trace(blocks[l]) / static_cast<double>(k));
    Matrix<Complex> moved = shifted(blocks[l], mean[l]);
    if (!all_finite<Complex>(moved) || !meptt::is_finite(noise[l])) {
      radius[l] = infinity;
    } else if (const double size = norm<Complex>(moved); !is_clear(size, noise[l])) {
      radius[l] += size;
    } else {
      axpy<Complex>(noise[l], Matrix<Complex>(k, k, random.vector<Complex>(k * k)), moved);
      radius[l] = std::max(radius[l], spectral_radius(std::move(moved), random));
    }
  }
}

bool Cluster::is_finite() const {
  // The radius of a ring is no estimate of first order, and grows only like a root of the errors.
  return is_clear(std::abs(mean[0]), noise[0]) && std::abs(mean[0]) > 2 * radius[0];
}

Index Cluster::eigenvectors() const {
  const Index k = size();
  Matrix<Complex> stacked(k, 0);
  for (Index l = 0; l < length(blocks); ++l) {
    Matrix<Complex> part = adjoint<Complex>(shifted(blocks[l], mean[l]));
    scale<Complex>(1 / (noise[l] + std::numeric_limits<double>::min()), part);
    stacked.append(part);
  }
  if (!is_clear(norm<Complex>(stacked), 1))
    return k;
  const Vector<double> s = svd(std::move(stacked)).s;
  return std::max<Index>(
      1, std::count_if(s.begin(), s.end(), [](double x) { return !is_clear(x, 1); }));
}

Remainder::Remainder(const Cluster &cluster, const Vector<Member> &known)
    : cluster_(cluster), known_(known), size_(cluster.size()), mean_(cluster.mean) {
  scale<Complex>(static_cast<double>(size_), mean_);
  for (const Member &member : known) {
    size_ -= member.multiplicity;
    axpy<Complex>(-static_cast<double>(member.multiplicity), member.gamma, mean_);
  }
  scale<Complex>(1 / static_cast<double>(std::max<Index>(size_, 1)), mean_);
}

Vector<double> Remainder::mean_error() const {
  Vector<double> error = cluster_.noise;
  scale<double>(static_cast<double>(cluster_.size()), error);
  for (const Member &member : known_)
    axpy<double>(static_cast<double>(member.multiplicity), member.error, error);
  scale<double>(1 / static_cast<double>(std::max<Index>(size_, 1)), error);
  return error;
}

bool Remainder::is_accurate(Index l) const {
  return cluster_.noise[l] <= largest_block_error * extent(cluster_.mean);
}

bool Remainder::is_scattered() const {
  return is_accurate(0) && !is_infinite() && !(cluster_.is_finite() && is_one_point());
}

/// An error E changes the trace of N^p by p tr(N^(p-1) E), to first order.
bool Remainder::is_concentrated(Index l, Complex point) const {
  const double noise = cluster_.noise[l];
  if (!is_accurate(l))
    return false;
  const Matrix<Complex> centred = shifted(cluster_.blocks[l], point);
  if (known_.empty() && !is_clear(norm<Complex>(centred), noise))
    return true;
  Matrix<Complex> power = Matrix<Complex>::identity(centred.rows());
  Vector<double> norms{norm<Complex>(power)};
  for (Index p = 1; p <= std::min(size_, highest_power); ++p) {
    power = p == 1 ? centred : multiply<Complex>(power, centred);
    norms.push_back(norm<Complex>(power));
    double error = noise * norms[p - 1];
    for (Index q = 1; q < p; ++q) // the rounding errors of each product
      error += epsilon * norms[q] * norms[1] * norms[p - 1 - q];
    Complex sum = trace(power);
    for (const Member &member : known_) {
      const Complex offset = member.gamma[l] - point;
      const Complex lower = static_cast<double>(member.multiplicity) *
                            (p > 1 ? std::pow(offset, static_cast<int>(p - 1)) : 1.0);
      sum -= lower * offset;
      error += std::abs(lower) * member.error[l];
    }
    if (is_clear(std::abs(sum),
                 static_cast<double>(p) * error + std::numeric_limits<double>::min()))
      return false;
    if (known_.empty() && norms[p] <= error)
      break; // The block is nilpotent.
  }
  return true;
}

bool Remainder::is_infinite() const { return size_ == 0 || is_concentrated(0, 0); }

bool Remainder::is_one_point() const {
  for (Index l = 0; l < length(mean_); ++l)
    if (!is_concentrated(l, mean_[l]))
      return false;
  return true;
}

} // namespace meptt::verify
