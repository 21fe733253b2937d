#include "benchmarks/peer/exchange.hpp"

#include "support/error.hpp"

#include <fstream>

namespace meptt::bench {
namespace {

class Writer {
public:
  explicit Writer(const std::filesystem::path &path) : path_(path), file_(path, std::ios::binary) {}

  template <class T = double>
  void put(const Vector<T> &values) {
    file_.write(reinterpret_cast<const char *>(values.data()), length(values) * sizeof(T));
    require(file_.flush().good(), "cannot write ", path_);
  }

private:
  std::filesystem::path path_;
  std::ofstream file_;
};

class Reader {
public:
  explicit Reader(const std::filesystem::path &path) : path_(path), file_(path, std::ios::binary) {}

  template <class T = double>
  Vector<T> take(Index count) {
    Vector<T> values(count);
    file_.read(reinterpret_cast<char *>(values.data()), count * sizeof(T));
    require(file_.good(), "cannot read ", path_);
    return values;
  }
  double number() { return take(1).front(); }
  Index integer() { return static_cast<Index>(number()); }

private:
  std::filesystem::path path_;
  std::ifstream file_;
};

} // namespace

void write_problem(const std::filesystem::path &path, const Problem &problem, double target) {
  const Index m = problem.parameters();
  Writer file(path);
  file.put({target, static_cast<double>(m)});
  file.put(Vector<double>(problem.sizes().begin(), problem.sizes().end()));
  for (Index i = 0; i < m; ++i)
    for (Index l = 0; l <= m; ++l) {
      require(problem.matrix(i, l).is_real(), matrix_name(i, l), " is not real");
      file.put(problem.matrix(i, l).dense<double>().entries());
    }
}

Problem read_problem(const std::filesystem::path &path) {
  Reader file(path);
  file.number(); // The target is for the peer.
  Vector<Index> sizes(file.integer());
  for (Index &n : sizes)
    n = file.integer();
  Problem problem(sizes);
  for (Index i = 0; i < length(sizes); ++i)
    for (Index l = 0; l <= length(sizes); ++l) {
      const Index n = sizes[i];
      problem.set(i, l, Coefficient(Matrix<double>(n, n, file.take(n * n))));
    }
  return problem;
}

void write_outcome(const std::filesystem::path &path, const Outcome &outcome) {
  const Index m = outcome.tuples.empty() ? 0 : length(outcome.tuples.front());
  Writer file(path);
  file.put({outcome.seconds, outcome.kibibytes, static_cast<double>(outcome.tuples.size()),
            static_cast<double>(m)});
  for (const Tuple &tuple : outcome.tuples)
    file.put(tuple);
}

Outcome read_outcome(const std::filesystem::path &path) {
  Reader file(path);
  Outcome outcome{file.number(), file.number(), Vector<Tuple>(file.integer())};
  const Index m = file.integer();
  for (Tuple &tuple : outcome.tuples)
    tuple = file.take<Complex>(m);
  return outcome;
}

} // namespace meptt::bench
