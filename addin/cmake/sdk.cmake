# Finds the LibreOffice SDK. Gives its tools, OFFICE_TYPES, OFFICE_PLATFORM, OFFICE_ENVIRONMENT and the targets
# office_headers, office_runtime (sal and cppu, which are C) and office_cpp_binding.

file(GLOB vendor_installations /opt/libreoffice*)
find_path(OFFICE_HOME sdk/bin/cppumaker sdk/bin/cppumaker.exe
    PATHS /usr/lib/libreoffice /usr/lib64/libreoffice ${vendor_installations} "$ENV{ProgramFiles}/LibreOffice"
          /Applications/LibreOffice.app/Contents
    DOC "LibreOffice's folder")
find_path(OFFICE_SDK bin/cppumaker bin/cppumaker.exe PATHS ${OFFICE_HOME}/sdk NO_DEFAULT_PATH DOC "The SDK's folder")
if(NOT OFFICE_HOME OR NOT OFFICE_SDK)
    message(FATAL_ERROR "No LibreOffice SDK was found. Run scripts/install-packages, or set OFFICE_HOME and OFFICE_SDK.")
endif()

set(CPPUMAKER ${OFFICE_SDK}/bin/cppumaker)
set(UNOIDL_WRITE ${OFFICE_SDK}/bin/unoidl-write)
if(CMAKE_HOST_APPLE)
    set(OFFICE_TYPES ${OFFICE_HOME}/Resources/ure/share/misc/types.rdb ${OFFICE_HOME}/Resources/types/offapi.rdb)
else()
    set(OFFICE_TYPES ${OFFICE_HOME}/program/types.rdb ${OFFICE_HOME}/program/types/offapi.rdb)
endif()

string(TOUPPER ${CMAKE_SYSTEM_PROCESSOR} processor)
string(REGEX REPLACE "^AMD64$" X86_64 processor ${processor})
string(REGEX REPLACE "^ARM64$" AARCH64 processor ${processor})
string(REGEX REPLACE "^Darwin$" MacOSX system ${CMAKE_SYSTEM_NAME})
set(OFFICE_PLATFORM ${system}_${processor})

add_library(office_headers INTERFACE)
add_library(office_runtime INTERFACE)
add_library(office_cpp_binding INTERFACE)
set(OFFICE_ENVIRONMENT gcc3)
if(MSVC)
    set(OFFICE_ENVIRONMENT mscx)
    target_link_libraries(office_runtime INTERFACE icppu isal)
    target_link_libraries(office_cpp_binding INTERFACE icppuhelper)
elseif(NOT MINGW)
    target_compile_definitions(office_headers INTERFACE UNX $<UPPER_CASE:${system}>)
    target_link_libraries(office_runtime INTERFACE uno_cppu uno_sal)
    target_link_libraries(office_cpp_binding INTERFACE uno_cppuhelpergcc3)
endif()
target_include_directories(office_headers SYSTEM INTERFACE ${OFFICE_SDK}/include)
target_compile_definitions(office_headers INTERFACE CPPU_ENV=${OFFICE_ENVIRONMENT})
if(NOT MINGW)
    target_link_directories(office_runtime INTERFACE ${OFFICE_SDK}/lib)
endif()
