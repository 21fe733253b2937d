#include "capi/handles.hpp"
#include "support/control.hpp"

namespace {

using namespace meptt;
using namespace meptt::capi;

template <class T>
void set_named(meptt_options *options, const char *name, T value) {
  Options &all = deref(options, "options").value;
  const std::string_view key = &deref(name, "name");
  set_option(all.settings, key, value);
  if (key == "target" || key == "target_imag")
    all.question = Query::Kind::nearest;
}

template <class T, class Get>
meptt_status get_named(const meptt_options *options, const char *name, T *value, Get get) {
  return guard([&] {
    deref(value, "value") = get(deref(options, "options").value.settings, &deref(name, "name"));
  });
}

void require_range(double lower, double upper, const char *what) {
  require(!std::isnan(lower) && !std::isnan(upper), "an end of ", what, " is NaN");
  require(lower <= upper, what, " [", lower, ", ", upper, "] is reversed");
  require(lower < infinity && upper > -infinity, "both ends of ", what, " are the same infinity");
}

} // namespace

meptt_status meptt_options_create(meptt_options **options) {
  return create(options, "options", [] { return Options{}; });
}

meptt_status meptt_options_copy(const meptt_options *options, meptt_options **copy) {
  return create(copy, "copy", [&] { return deref(options, "options").value; });
}

void meptt_options_destroy(meptt_options *options) { delete options; }

meptt_status meptt_options_set_int(meptt_options *options, const char *name, int64_t value) {
  return guard([&] { set_named(options, name, value); });
}

meptt_status meptt_options_set_real(meptt_options *options, const char *name, double value) {
  return guard([&] { set_named(options, name, value); });
}

meptt_status meptt_options_set_string(meptt_options *options, const char *name, const char *value) {
  return guard([&] { set_named(options, name, std::string_view(&deref(value, "value"))); });
}

meptt_status meptt_options_get_int(const meptt_options *options, const char *name, int64_t *value) {
  return get_named(options, name, value, int_option);
}

meptt_status meptt_options_get_real(const meptt_options *options, const char *name, double *value) {
  return get_named(options, name, value, real_option);
}

meptt_status meptt_options_get_string(const meptt_options *options, const char *name,
                                      const char **value) {
  return get_named(options, name, value, [](const Settings &settings, std::string_view key) {
    return string_option(settings, key).data();
  });
}

int64_t meptt_option_count(void) { return length(option_table()); }

meptt_status meptt_option_describe(int64_t index, const char **name, int32_t *type,
                                   const char **default_value, const char **range,
                                   const char **description) {
  return guard([&] {
    require_index(index, length(option_table()), "the option index");
    const OptionEntry &entry = option_table()[index];
    write_optional(name, entry.name);
    write_optional(type, static_cast<int32_t>(entry.member.index()));
    write_optional(default_value, entry.default_value);
    write_optional(range, entry.range);
    write_optional(description, entry.description);
  });
}

meptt_status meptt_options_set_interval(meptt_options *options, double lower, double upper) {
  return guard([&] {
    Options &all = deref(options, "options").value;
    require_range(lower, upper, "the interval");
    all.lower = lower;
    all.upper = upper;
    all.question = Query::Kind::interval;
  });
}

meptt_status meptt_options_set_region(meptt_options *options, double re_min, double re_max,
                                      double im_min, double im_max) {
  return guard([&] {
    Options &all = deref(options, "options").value;
    require_range(re_min, re_max, "the region's real range");
    require_range(im_min, im_max, "the region's imaginary range");
    all.lower = re_min;
    all.upper = re_max;
    all.im_lower = im_min;
    all.im_upper = im_max;
    all.question = Query::Kind::region;
  });
}

meptt_status meptt_options_set_all(meptt_options *options) {
  return guard([&] { deref(options, "options").value.question = Query::Kind::all; });
}

meptt_status meptt_options_set_multi_index(meptt_options *options, const int64_t *indices,
                                           int64_t m) {
  return guard([&] {
    Options &all = deref(options, "options").value;
    require_parameter_count(m);
    MultiIndex wanted(&deref(indices, "indices"), indices + m);
    for (Index i = 0; i < m; ++i)
      require(wanted[i] >= 0, "entry ", i, " of the multi-index is negative: ", wanted[i]);
    all.multi_index = std::move(wanted);
    all.question = Query::Kind::multi_index;
  });
}

meptt_status meptt_options_set_target_tuple(meptt_options *options, const double *re,
                                            const double *im, int64_t m) {
  return guard([&] {
    Options &all = deref(options, "options").value;
    require_parameter_count(m);
    all.target_tuple = read_complex(re, im, m, "re");
    all.question = Query::Kind::tuple;
  });
}

meptt_status meptt_options_set_warm_start(meptt_options *options, const meptt_result *earlier) {
  return guard([&] {
    Options &all = deref(options, "options").value;
    std::shared_ptr<Vector<Guess>> guesses;
    if (earlier) {
      guesses = std::make_shared<Vector<Guess>>();
      for (const Eigenpair &pair : earlier->value.pairs)
        guesses->push_back({pair.value, pair.right, {}, pair.multiplicity});
    }
    all.warm_start = std::move(guesses);
  });
}

meptt_status meptt_options_set_progress(meptt_options *options, meptt_progress_callback callback,
                                        void *data) {
  return guard([&] {
    auto &progress = deref(options, "options").value.settings.progress;
    if (callback)
      progress = [=](Index step, Index found, double seconds) {
        const HostCall host;
        return callback(step, found, seconds, data) != 0;
      };
    else
      progress = nullptr;
  });
}
