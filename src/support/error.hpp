// The one exception that the library throws on purpose, and the text of its messages.
#pragma once

#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>

namespace meptt {

/// The values are the negative statuses of the C interface.
enum class Fault { argument = -1, memory = -2, unsuitable = -3, numerical = -4, internal = -5 };

class Error : public std::runtime_error {
public:
  Error(Fault fault, const std::string &message) : std::runtime_error(message), fault_(fault) {}
  Fault fault() const { return fault_; }
  /// Whether the fault lies with one way of solving or counting, so that another may succeed.
  bool gives_way() const { return fault_ == Fault::unsuitable || fault_ == Fault::numerical; }

private:
  Fault fault_;
};

/// Joins the parts, whatever the host's locale is.
template <class... Parts>
std::string text(const Parts &...parts) {
  std::ostringstream out;
  out.exceptions(std::ios::badbit);
  out.imbue(std::locale::classic());
  (out << ... << parts);
  return out.str();
}

template <class... Parts>
[[noreturn]] void fail(Fault fault, const Parts &...parts) {
  throw Error(fault, text(parts...));
}

/// Refuses bad input with a message that names the cause.
template <class... Parts>
void require(bool condition, const Parts &...parts) {
  if (!condition)
    fail(Fault::argument, parts...);
}

} // namespace meptt
