# scripts/fuzz configures this, with the core instrumented for coverage.
add_library(sa_fuzz_support STATIC support.cpp)
target_link_libraries(sa_fuzz_support PUBLIC sa_core)

foreach(target reader functions units hand_table)
    add_executable(fuzz_${target} ${target}_fuzz.cpp)
    target_link_libraries(fuzz_${target} PRIVATE sa_fuzz_support)
    target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
endforeach()
