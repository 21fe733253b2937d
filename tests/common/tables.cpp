#include "tests/common/tables.hpp"

std::string meptt::test::reference_folder() { return MEPTT_REFERENCE; }
