// The options by name, the questions, and the page that lists options and statistics.
#include "tests/capi/models.hpp"
#include "tests/common/tables.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

using namespace meptt;
using namespace meptt::client;

namespace {

struct Description {
  const char *name, *default_value, *range, *meaning;
  int32_t type;
};

Vector<Description> all_options() {
  Vector<Description> all(meptt_option_count());
  for (Index k = 0; k < length(all); ++k)
    require_ok(meptt_option_describe(k, &all[k].name, &all[k].type, &all[k].default_value,
                                     &all[k].range, &all[k].meaning));
  return all;
}

void check_defaults(const meptt_options *options) {
  for (const Description &option : all_options()) {
    INFO(std::string(option.name));
    Index whole = 0;
    double real = 0;
    const char *string = nullptr;
    if (option.type == MEPTT_OPTION_INT) {
      require_ok(meptt_options_get_int(options, option.name, &whole));
      CHECK(whole == std::stoll(option.default_value));
    } else if (option.type == MEPTT_OPTION_REAL) {
      require_ok(meptt_options_get_real(options, option.name, &real));
      CHECK(real == std::stod(option.default_value));
    } else {
      require_ok(meptt_options_get_string(options, option.name, &string));
      CHECK(std::string(string) == option.default_value);
    }
  }
}

std::string option_rows() {
  constexpr std::array types{"int", "real", "string"};
  std::ostringstream out;
  out << "|---|---|---|---|---|\n";
  for (const Description &option : all_options())
    out << "| `" << option.name << "` | " << types.at(option.type) << " | " << option.default_value
        << " | " << option.range << " | " << option.meaning << " |\n";
  return out.str();
}

std::string statistic_rows() {
  std::ostringstream out;
  out << "|---|---|\n";
  for (Index k = 0; k < meptt_statistic_count(); ++k) {
    const char *name = nullptr;
    const char *meaning = nullptr;
    require_ok(meptt_statistic_describe(k, &name, &meaning));
    out << "| `" << name << "` | " << meaning << " |\n";
  }
  return out.str();
}

/// The page, with these rows in the table that has this heading.
std::string with_rows(std::string page, const char *heading, const std::string &rows) {
  REQUIRE(page.find(heading) != std::string::npos);
  const std::size_t first = page.find('\n', page.find(heading)) + 1;
  std::size_t end = first;
  while (end < page.size() && page[end] == '|')
    end = std::min(page.find('\n', end), page.size() - 1) + 1;
  return page.replace(first, end - first, rows);
}

} // namespace

TEST_CASE("docs/options.md lists the options and statistics of the library") {
  const std::string path = meptt::test::reference_folder() + "/../../docs/options.md";
  std::ostringstream page;
  page << std::ifstream(path).rdbuf();
  const std::string wanted = with_rows(with_rows(page.str(), "| option |", option_rows()),
                                       "| statistic |", statistic_rows());
  if (std::getenv("MEPTT_REWRITE_DOCS"))
    std::ofstream(path) << wanted;
  else
    CHECK_MESSAGE(bool(page.str() == wanted), "run MEPTT_REWRITE_DOCS=1 ./dev test capi");
}

TEST_CASE("a bad option is refused with a cure, and changes nothing") {
  meptt_options *o = nullptr;
  require_ok(meptt_options_create(&o));
  const Options owner(o, meptt_options_destroy);
  CHECK(refused(meptt_options_set_int(o, "cuont", 1), "'cuont'; did you mean 'count'"));
  CHECK(refused(meptt_options_set_real(o, "tol", 0.1), "did you mean 'tolerance'"));
  CHECK(refused(meptt_options_set_real(o, "time-limit", 1), "did you mean 'time_limit'"));
  CHECK(refused(meptt_options_set_int(o, "", 1), "unknown option"));
  CHECK(refused(meptt_options_set_int(o, std::string(100000, 'x').c_str(), 1), "did you mean"));
  CHECK(refused(meptt_options_set_int(o, "%s%n%s%n", 1), "'%s%n%s%n'"));
  CHECK(refused(meptt_options_set_string(o, "method", "%s%n%s%n"), "'%s%n%s%n'"));
  for (const char *method : methods)
    CHECK(refused(meptt_options_set_string(o, "method", "qz"), method));
  CHECK(refused(meptt_options_set_int(o, "count", 0), "[1, inf)"));
  CHECK(refused(meptt_options_set_int(o, "threads", INT64_MAX), "'threads'"));
  CHECK(refused(meptt_options_set_real(o, "tolerance", 0), "(0, 1)"));
  CHECK(refused(meptt_options_set_real(o, "target_imag", infinity), "'target_imag'"));
  CHECK(refused(meptt_options_set_real(o, "count", 3), "integer"));
  CHECK(refused(meptt_options_set_string(o, "target", "3"), "real"));
  CHECK(refused(meptt_options_set_int(o, "method", 3), "string"));
  for (const Description &option : all_options())
    CHECK(refused(meptt_options_set_real(o, option.name, not_a_number), option.name));
  CHECK(refused(meptt_options_set_int(o, nullptr, 1), "'name'"));
  CHECK(refused(meptt_options_set_string(o, "method", nullptr), "'value'"));
  CHECK(refused(meptt_options_set_int(nullptr, "count", 1), "'options'"));
  CHECK(refused(meptt_options_get_int(o, "count", nullptr), "'value'"));
  const Index negative[] = {0, -1};
  const double tuple[] = {0, not_a_number};
  CHECK(refused(meptt_options_set_interval(o, 2, 1), "reversed"));
  CHECK(refused(meptt_options_set_interval(o, not_a_number, 1), "NaN"));
  CHECK(refused(meptt_options_set_multi_index(o, negative, 2), "negative"));
  CHECK(refused(meptt_options_set_target_tuple(o, tuple, nullptr, 2), "NaN"));
  check_defaults(o);
  const Model model = chain({4, 5});
  check_nearest(model, pairs_of(solve(to_problem(model), owner)), 10);
}

TEST_CASE("an int sets a real option, and a copy is independent") {
  const Options options = nearest(3);
  require_ok(meptt_options_set_int(options.get(), "target", 7));
  meptt_options *copy = nullptr;
  require_ok(meptt_options_copy(options.get(), &copy));
  require_ok(meptt_options_set_real(options.get(), "target", 8));
  double target = 0;
  require_ok(meptt_options_get_real(copy, "target", &target));
  CHECK(target == 7);
  meptt_options_destroy(copy);
}

TEST_CASE("the latest question holds") {
  const Model model = chain({6, 5});
  const Problem problem = to_problem(model);
  const Options options = nearest(2);
  meptt_options *o = options.get();

  require_ok(meptt_options_set_interval(o, 2, 3));
  Pairs pairs = pairs_of(solve(problem, options));
  check_valid(model, pairs);
  CHECK(length(pairs) == std::ranges::count_if(model.tuples, [](const Values &tuple) {
          return std::abs(tuple[1] - 2.5) <= 0.5;
        }));
  CHECK(std::ranges::is_sorted(pairs, {}, [](const Pair &pair) { return pair.value[1].real(); }));

  const double centre[] = {model.tuples[8][0].real() + 1e-3, model.tuples[8][1].real()};
  require_ok(meptt_options_set_target_tuple(o, centre, nullptr, 2));
  CHECK(difference(pairs_of(solve(problem, options)).at(0).value, model.tuples[8]) < 1e-9);

  const Vector<Index> wanted{4, 1};
  Vector<Index> indices(2);
  require_ok(meptt_options_set_multi_index(o, wanted.data(), 2));
  const Result one = solve(problem, options);
  check_valid(model, pairs_of(one));
  CHECK(meptt_result_count(one.get()) == 1);
  require_ok(meptt_result_multi_index(one.get(), 0, indices.data(), 2));
  CHECK(indices == wanted);

  require_ok(meptt_options_set_real(o, "target", 3));
  require_ok(meptt_options_set_int(o, "parameter", 0));
  check_nearest(model, pairs_of(solve(problem, options)), 2, 3, 0);
}

TEST_CASE("a question that does not fit the problem is refused at the solve") {
  const Problem problem = to_problem(chain({3, 3}));
  const Options options = nearest(2);
  const Index indices[] = {0, 3, 0};
  const double tuple[] = {0, 0, 0};
  require_ok(
      meptt_options_set_warm_start(options.get(), solve(to_problem(chain({3})), nullptr).get()));
  CHECK(refused(failure(problem, options), "warm start"));
  require_ok(meptt_options_set_warm_start(options.get(), nullptr));
  require_ok(meptt_options_set_multi_index(options.get(), indices, 2));
  CHECK(refused(failure(problem, options), "entry 1 of the multi-index"));
  require_ok(meptt_options_set_multi_index(options.get(), indices, 3));
  CHECK(refused(failure(problem, options), "m is 2"));
  require_ok(meptt_options_set_target_tuple(options.get(), tuple, nullptr, 3));
  CHECK(refused(failure(problem, options), "target tuple"));
  require_ok(meptt_options_set_int(options.get(), "parameter", 2));
  CHECK(refused(failure(problem, options), "'parameter'"));
}

TEST_CASE("a warm start outlives its result, and may have other sizes") {
  const Model model = chain({7, 6});
  for (const char *method : {"auto", "tt", "dense", "krylov"})
    for (const Model &earlier : {model, chain({7, 5})}) {
      INFO(std::string(method));
      const Options options = nearest(3, 0, method);
      require_ok(
          meptt_options_set_warm_start(options.get(), solve(to_problem(earlier), options).get()));
      check_nearest(model, pairs_of(solve(to_problem(model), options)), 3);
    }
}
