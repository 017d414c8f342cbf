find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(sa_bench ${sources})
target_link_libraries(sa_bench PRIVATE sa_core benchmark::benchmark_main)

# CHOLMOD's supernodal code is under the GPL, and goes into nothing but this program.
if(SA_BENCHMARK_CHOLMOD)
    find_path(CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
    find_library(CHOLMOD_LIBRARY cholmod REQUIRED)
    find_library(OPENBLAS_LIBRARY NAMES openblas libopenblas.so.0 REQUIRED)
    target_sources(sa_bench PRIVATE cholmod/cholmod_bench.cpp)
    target_include_directories(sa_bench PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_include_directories(sa_bench SYSTEM PRIVATE ${CHOLMOD_INCLUDE_DIR})
    # OpenBLAS comes first, so that CHOLMOD calls it whichever BLAS the system has chosen.
    target_link_libraries(sa_bench PRIVATE ${OPENBLAS_LIBRARY} ${CHOLMOD_LIBRARY})
endif()
