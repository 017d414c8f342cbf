find_package(GTest REQUIRED)

# The tests' own code gains nothing from optimisation, and compiles in half the time without.
add_compile_options(-O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(sa_test_support STATIC ${support})
target_include_directories(sa_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(sa_test_support PUBLIC sa_core GTest::gtest)
compile_by_folder(sa_test_support ${support})

# One program for each folder, as the folders mirror the core's.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
foreach(test IN LISTS tests)
    string(REGEX MATCH "^[^/]+" folder ${test})
    if(NOT TARGET test_${folder})
        add_executable(test_${folder})
        target_link_libraries(test_${folder} PRIVATE sa_test_support GTest::gtest_main)
        add_test(NAME ${folder} COMMAND test_${folder} --gtest_brief=1)
    endif()
    target_sources(test_${folder} PRIVATE ${test})
    compile_by_folder(test_${folder} ${CMAKE_CURRENT_SOURCE_DIR}/${test})
endforeach()

# Again with the kernels that older processors get.
foreach(kernels plain avx2)
    foreach(folder numeric solver)
        add_test(NAME ${folder}_${kernels} COMMAND test_${folder} --gtest_brief=1)
        set_tests_properties(${folder}_${kernels} PROPERTIES ENVIRONMENT SA_KERNELS=${kernels})
    endforeach()
endforeach()
