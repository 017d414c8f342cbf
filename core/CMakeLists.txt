file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(sa_core STATIC ${sources})
target_include_directories(sa_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})

# A new kind of load or member must not compile until every switch knows it.
target_compile_options(sa_core PRIVATE $<IF:$<BOOL:${MSVC}>,/we4062,-Werror=switch>)
if(SA_SANITIZE OR SA_BUILD_FUZZERS)
    target_compile_definitions(sa_core PUBLIC SA_CHECK_INNER_LOOPS)
endif()

# The kernels choose their instructions at run time, and fuse a product with a sum where those can.
if(NOT MSVC)
    set_property(SOURCE numeric/panel_kernels.cpp APPEND PROPERTY COMPILE_OPTIONS -ffp-contract=fast)
endif()
# On Windows, GCC spills AVX registers to a stack that it has not aligned for them.
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    set_property(SOURCE numeric/panel_kernels.cpp APPEND PROPERTY COMPILE_OPTIONS -Wa,-muse-unaligned-vector-move)
endif()
set_source_files_properties(numeric/panel_kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

include(libraries.cmake)

compile_by_folder(sa_core ${sources})
