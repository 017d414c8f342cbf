include(cmake/sdk.cmake)
include(cmake/targets.cmake)
find_program(CMARK_GFM cmark-gfm REQUIRED)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
set(headers ${CMAKE_CURRENT_BINARY_DIR}/include)

# The generator rewrites a file only if its content changes, so most edits of the core recompile nothing here.
file(GLOB generator_sources CONFIGURE_DEPENDS generator/*.cpp)
add_executable(sa_generator ${generator_sources})
target_include_directories(sa_generator PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(sa_generator PRIVATE sa_core)
add_custom_command(
    OUTPUT generated.stamp
    BYPRODUCTS ${generated}/functions.idl ${generated}/CalcAddIns.xcu ${generated}/bindings.h
               ${generated}/functions.md ${generated}/signatures.txt ${generated}/catalog.json
    COMMAND sa_generator ${generated}
    COMMAND ${CMAKE_COMMAND} -E touch generated.stamp
    DEPENDS sa_generator
    COMMENT "Describing the catalog to Calc")
add_custom_target(sa_descriptions DEPENDS generated.stamp)
add_custom_target(reference
    COMMAND ${CMAKE_COMMAND} -E copy ${generated}/functions.md ${PROJECT_SOURCE_DIR}/docs/functions.md)
add_dependencies(reference sa_descriptions)

# With -L a header only names its type, so the description is always that of the LibreOffice that runs.
add_custom_command(
    OUTPUT office_headers.stamp
    COMMAND ${CPPUMAKER} -L -Gc -O${headers} ${OFFICE_TYPES}
    COMMAND ${CMAKE_COMMAND} -E touch office_headers.stamp
    COMMENT "Making headers for LibreOffice's API")
add_custom_command(
    OUTPUT ${generated}/types.rdb ${headers}/org/structuralanalysis/XFunctions.hpp
    COMMAND ${UNOIDL_WRITE} ${OFFICE_TYPES} ${generated}/functions.idl ${generated}/types.rdb
    COMMAND ${CPPUMAKER} -L -nD -O${headers} ${generated}/types.rdb "-X$<JOIN:${OFFICE_TYPES},;-X>"
    DEPENDS ${generated}/functions.idl office_headers.stamp
    COMMAND_EXPAND_LISTS
    COMMENT "Compiling the IDL")
add_custom_target(sa_headers DEPENDS ${generated}/types.rdb)
add_dependencies(sa_headers sa_descriptions)

add_library(sa_addin_headers INTERFACE)
add_dependencies(sa_addin_headers sa_headers)
target_include_directories(sa_addin_headers INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(sa_addin_headers SYSTEM INTERFACE ${generated} ${headers})
target_link_libraries(sa_addin_headers INTERFACE sa_core office_headers)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(generator|bridge)/[^/]+$")
add_library(sa_addin_objects OBJECT ${sources})
compile_by_folder(sa_addin_objects ${sources})
set_source_files_properties(uno/identity.cpp PROPERTIES
    COMPILE_DEFINITIONS "SA_VERSION=\"${PROJECT_VERSION}\";SA_PLATFORM=\"${OFFICE_PLATFORM}\"")
target_link_libraries(sa_addin_objects PUBLIC sa_addin_headers)

if(MINGW)
    add_subdirectory(bridge)
    add_extension(extension structural-analysis sa_addin_bridged ${SA_MORE_PLATFORMS})
    return()
endif()
add_addin_library(sa_addin ${OFFICE_ENVIRONMENT})
target_link_libraries(sa_addin PRIVATE office_cpp_binding)
add_extension(extension structural-analysis sa_addin ${SA_MORE_PLATFORMS})
# The bridge is tested where Calc can be run.
if(SA_BUILD_TESTS AND CMAKE_SYSTEM_NAME STREQUAL Linux)
    add_subdirectory(bridge)
    add_extension(bridged_extension structural-analysis-bridged sa_addin_bridged)
endif()
