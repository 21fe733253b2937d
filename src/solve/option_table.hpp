// The one table of named options. It serves validation, getters, listing and the reference page.
#pragma once

#include "support/settings.hpp"

#include <span>
#include <variant>

namespace meptt {

struct OptionEntry {
  const char *name;
  /// The order of the alternatives is that of MEPTT_OPTION_INT, _REAL and _STRING.
  std::variant<Index Settings::*, double Settings::*, std::string_view Settings::*> member;
  const char *default_value;
  /// "[a, b]" with a parenthesis at an end that is left out, or the valid strings: "a, b, c".
  const char *range;
  const char *description;
};

std::span<const OptionEntry> option_table();
Settings default_settings();

/// These refuse an unknown name, a wrong type and a value out of range, and then change nothing.
void set_option(Settings &settings, std::string_view name, Index value);
void set_option(Settings &settings, std::string_view name, double value);
void set_option(Settings &settings, std::string_view name, std::string_view value);
Index int_option(const Settings &settings, std::string_view name);
double real_option(const Settings &settings, std::string_view name);
/// Terminated by a zero, and static.
std::string_view string_option(const Settings &settings, std::string_view name);

} // namespace meptt
