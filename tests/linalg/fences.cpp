// No routine reads past its arrays. OpenBLAS's kernels are assembly, which the sanitizers cannot
// see into, so this file replaces the executable's operator new by one that can end each block at
// an unreadable page. A read past it crashes the test.
#include "linalg/dense_lu.hpp"
#include "linalg/eigen.hpp"
#include "linalg/host_state.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "linalg/sparse_solver.hpp"
#include "tests/linalg/plain.hpp"

#include <cstdlib>
#include <sys/mman.h>
#include <unistd.h>

using namespace meptt;
using namespace meptt::plain;

namespace {

/// While one lives, the thread's blocks come from it. None of them may outlive it.
class Fences {
public:
  Fences() {
    REQUIRE(first_ != MAP_FAILED);
    current = this;
  }
  ~Fences() {
    current = nullptr;
    munmap(first_, capacity);
  }
  Fences(const Fences &) = delete;
  Fences &operator=(const Fences &) = delete;

  void *allocate(std::size_t bytes) {
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    const std::size_t readable = (bytes / page + 1) * page;
    char *block = static_cast<char *>(first_) + used_;
    used_ += readable + 4 * page;
    if (used_ > capacity || mprotect(block, readable, PROT_READ | PROT_WRITE) != 0)
      return nullptr;
    return block + readable - (bytes + 15) / 16 * 16;
  }
  bool owns(void *block) const {
    return block >= first_ && block < static_cast<char *>(first_) + used_;
  }

  static inline thread_local Fences *current = nullptr;

private:
  static constexpr std::size_t capacity = std::size_t{1} << 26;
  void *first_ = mmap(nullptr, capacity, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  std::size_t used_ = 0;
};

void *allocate(std::size_t bytes) {
  return Fences::current ? Fences::current->allocate(bytes) : std::malloc(bytes > 0 ? bytes : 1);
}

void release(void *block) {
  if (!Fences::current || !Fences::current->owns(block))
    std::free(block);
}

template <class T>
bool runs_fenced(Index n) {
  const Fences fences;
  const Matrix<T> a = random_matrix<T>(n, n);
  const Matrix<T> hermitian = multiply<T>(a, a, Op::adjoint);
  const DenseLu<T> lu(a);
  Sparse<T> band;
  for (Index j = 0; j < n; ++j) {
    for (Index i = std::max<Index>(0, j - 5); i < std::min(n, j + 3); ++i) {
      band.pattern.rows.push_back(i);
      band.values.push_back(a(i, j));
    }
    band.pattern.starts.push_back(length(band.values));
  }
  const auto band_lu = band_solver(band.pattern)->factor(band.values);
  bool finite = lu.reciprocal_condition(1) > 0 && negative_pivots(hermitian) == 0;
  for (const Op op : {Op::none, Op::adjoint})
    for (const Index cols : {1, 2}) {
      Matrix<T> x = multiply<T>(a, random_matrix<T>(n, cols), op);
      lu.solve(x, op);
      band_lu->solve(x, op);
      finite = finite && is_finite(norm<T>(x));
    }
  for (const Index other : {Index{3}, n - 1, n}) {
    for (const Matrix<T> &b : {random_matrix<T>(n, other), random_matrix<T>(other, n)})
      finite = finite && all_finite<T>(svd(b).vh) && all_finite<T>(qr(b).q);
  }
  const Schur<T> form = schur(a);
  Matrix<T> c = a;
  solve_sylvester(form.t, schur(hermitian).t, c);
  return finite && all_finite<T>(c) && all_finite<Complex>(eigen(a, Vectors::both).left) &&
         all_finite<T>(hermitian_eigen(hermitian, 0, n).vectors) &&
         all_finite<T>(hermitian_eigen(hermitian, n - 1, 1).vectors) &&
         inverse_cholesky(hermitian).rows() == n;
}

} // namespace

[[gnu::noinline]] void *operator new(std::size_t bytes) {
  if (void *block = allocate(bytes))
    return block;
  throw std::bad_alloc();
}
[[gnu::noinline]] void *operator new(std::size_t bytes, const std::nothrow_t &) noexcept {
  return allocate(bytes);
}
[[gnu::noinline]] void operator delete(void *block) noexcept { release(block); }
[[gnu::noinline]] void operator delete(void *block, std::size_t) noexcept { release(block); }

TEST_CASE_TEMPLATE("no routine reads past its arrays", T, double, Complex) {
  const NumericalScope scope;
  // Each remainder modulo 4, below and above the sizes at which LAPACK and OpenBLAS work in blocks.
  for (const Index n : {1, 2, 3, 4, 5, 6, 7, 17, 18, 19, 20, 65, 66, 67, 68, 162}) {
    CAPTURE(n);
    const bool finite = runs_fenced<T>(n);
    CHECK(finite);
  }
}
