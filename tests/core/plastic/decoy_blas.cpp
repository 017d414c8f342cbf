// Built as the library myBLAS. It fails any test that loads it.

#include <cstdio>
#include <cstdlib>

namespace {

[[maybe_unused]] const bool loaded = []() -> bool {
    std::fputs("lp_solve has loaded myBLAS from the search path.\n", stderr);
    std::_Exit(EXIT_FAILURE);
}();

}  // namespace
