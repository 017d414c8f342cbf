# The add-in over binary UNO, for a compiler other than LibreOffice's own. See docs/windows.md.

if(MINGW)
    include(windows/sdk.cmake)
endif()
find_program(UNO_PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH REQUIRED DOC "A Python that has the module uno")

file(GLOB_RECURSE users CONFIGURE_DEPENDS ../*.cpp ../*.h)
set(bindings ${CMAKE_CURRENT_BINARY_DIR}/bindings.cpp)
add_custom_command(
    OUTPUT bindings.stamp
    BYPRODUCTS ${bindings}
    COMMAND ${UNO_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/generate.py
            ${bindings} ${headers} ${generated}/types.rdb ${generated}/bindings.h ${users}
    COMMAND ${CMAKE_COMMAND} -E touch bindings.stamp
    DEPENDS generate.py type_library.py ${generated}/types.rdb ${users}
    VERBATIM
    COMMENT "Generating the bridge from the type library")
add_custom_target(sa_bridge_bindings DEPENDS bindings.stamp)
add_dependencies(sa_bridge_bindings sa_headers)

add_library(sa_bridge OBJECT interface_type.cpp proxy.cpp stub.cpp value.cpp ${bindings})
add_dependencies(sa_bridge sa_bridge_bindings)
target_link_libraries(sa_bridge PUBLIC sa_addin_headers)
# Its thousands of one-line functions gain nothing from more than -O1, and some pass on methods that are deprecated.
set_source_files_properties(${bindings} PROPERTIES COMPILE_OPTIONS "-O1;-Wno-deprecated-declarations")

add_library(sa_bridge_cppuhelper OBJECT implementation_helpers.cpp weak_references.cpp)
target_link_libraries(sa_bridge_cppuhelper PUBLIC sa_addin_headers)

add_addin_library(sa_addin_bridged uno)
target_sources(sa_addin_bridged PRIVATE factory.cpp)
target_link_libraries(sa_addin_bridged PRIVATE sa_bridge sa_bridge_cppuhelper)
if(MINGW)
    target_sources(sa_addin_bridged PRIVATE exports.def)
endif()
