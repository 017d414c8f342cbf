if(CMAKE_CROSSCOMPILING)
    set(SA_GOOGLETEST_SOURCE /usr/src/googletest CACHE PATH "The source of GoogleTest")
    add_subdirectory(${SA_GOOGLETEST_SOURCE} googletest EXCLUDE_FROM_ALL)
else()
    find_package(GTest REQUIRED)
endif()

# The tests' own code gains nothing from optimisation, and compiles in half the time without.
add_compile_options($<IF:$<BOOL:${MSVC}>,/Od,-O0>)

add_subdirectory(core)
if(SA_BUILD_ADDIN)
    add_subdirectory(addin)
endif()
