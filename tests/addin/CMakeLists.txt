# The parts of the add-in that can be tested without Calc, and so under Wine too.
set(addin ${PROJECT_SOURCE_DIR}/addin)

function(add_addin_test name)
    add_executable(test_${name} ${name}_test.cpp ${ARGN})
    target_link_libraries(test_${name} PRIVATE sa_addin_headers GTest::gtest_main)
    add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
endfunction()

add_addin_test(file_names ${addin}/sharing/file_names.cpp)
if(NOT TARGET sa_bridge)
    return()
endif()

add_addin_test(library ${addin}/uno/values.cpp)
add_dependencies(test_library sa_addin_bridged)
target_compile_definitions(test_library PRIVATE SA_LIBRARY="$<TARGET_FILE:sa_addin_bridged>")
target_link_libraries(test_library PRIVATE sa_bridge office_runtime ${CMAKE_DL_LIBS})

if(MINGW)
    # There is no LibreOffice for Windows here, so sal3.dll and cppu3.dll pass each call on to those of Linux.
    set(SA_LINUX_RUNTIME "" CACHE FILEPATH "libsa_linux_runtime.so, from a Linux build of the tests")
    target_link_libraries(test_library PRIVATE sa_bridge_cppuhelper)
    set_tests_properties(library PROPERTIES ENVIRONMENT LD_PRELOAD=${SA_LINUX_RUNTIME})
    foreach(library sal3 cppu3)
        add_library(${library} MODULE wine/forwarding.cpp)
        set_target_properties(${library} PROPERTIES PREFIX "")
        target_link_libraries(${library} PRIVATE sa_addin_headers)
        add_dependencies(test_library ${library})
    endforeach()
else()
    add_library(sa_linux_runtime SHARED linux_runtime.cpp)
    target_compile_definitions(sa_linux_runtime PRIVATE
        SA_OFFICE_HOME="${OFFICE_HOME}" SA_OWN_TYPES="${PROJECT_BINARY_DIR}/addin/generated/types.rdb")
    target_link_libraries(sa_linux_runtime PUBLIC office_cpp_binding office_runtime PRIVATE sa_addin_headers)
    target_link_options(sa_linux_runtime PUBLIC LINKER:-rpath,${OFFICE_HOME}/program)
    target_link_libraries(test_library PRIVATE sa_linux_runtime)

    add_addin_test(bridge ${addin}/uno/values.cpp)
    target_link_libraries(test_bridge PRIVATE sa_bridge sa_linux_runtime)
endif()
