#include "linearize/monomials.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace meptt::linearize {

Index degree(const Exponents &a) { return std::accumulate(a.begin(), a.end(), Index{0}); }

Index degree(const Equation &p) {
  Index highest = 1;
  for (Index l = 1; l < p.terms(); ++l)
    highest = std::max(highest, degree(monomial_of(p, l)));
  return highest;
}

Exponents product(Exponents a, const Exponents &b) {
  std::transform(a.begin(), a.end(), b.begin(), a.begin(), std::plus<>());
  return a;
}

bool divides(const Exponents &a, const Exponents &b) {
  return std::equal(a.begin(), a.end(), b.begin(), std::less_equal<>());
}

Exponents quotient(Exponents a, const Exponents &b) {
  std::transform(a.begin(), a.end(), b.begin(), a.begin(), std::minus<>());
  return a;
}

Vector<Exponents> linear_monomials(Index m) {
  Vector<Exponents> list(m + 1, Exponents(m));
  for (Index j = 0; j < m; ++j)
    list[j + 1][j] = 1;
  return list;
}

double monomial_count(Index n, Index k) {
  if (n == 0)
    return k == 0 ? 1 : 0;
  double count = 1;
  for (Index step = 1; step <= std::min(k, n - 1); ++step)
    count = count * static_cast<double>(n + k - step) / static_cast<double>(step);
  return count;
}

Vector<Word> all_words(Index n, Index k) {
  Vector<Word> list;
  for (Word word(k);;) {
    list.push_back(word);
    Index place = 0;
    while (place < k && word[place] == (place + 1 < k ? word[place + 1] : n - 1))
      ++place;
    if (place == k)
      return list;
    ++word[place];
    std::fill_n(word.begin(), place, 0);
  }
}

Index position(const Word &word) {
  double sum = 0;
  for (Index place = 0; place < length(word); ++place)
    sum += monomial_count(word[place], place + 1);
  return static_cast<Index>(sum);
}

Word with_factor(Word word, Index factor) {
  word.insert(std::upper_bound(word.begin(), word.end(), factor), factor);
  return word;
}

} // namespace meptt::linearize
