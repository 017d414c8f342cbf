find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(sa_bench ${sources})
target_link_libraries(sa_bench PRIVATE sa_core benchmark::benchmark_main)
