# Finds the LibreOffice SDK. Gives the target office_sdk, its tools, OFFICE_TYPES and OFFICE_PLATFORM.

file(GLOB vendor_installations /opt/libreoffice*)
find_path(OFFICE_HOME sdk/bin/cppumaker
    PATHS /usr/lib/libreoffice /usr/lib64/libreoffice ${vendor_installations}
    DOC "LibreOffice's folder, with the SDK in sdk/")
if(NOT OFFICE_HOME)
    message(FATAL_ERROR "No LibreOffice SDK was found. Run scripts/install-packages, or set OFFICE_HOME.")
endif()

set(CPPUMAKER ${OFFICE_HOME}/sdk/bin/cppumaker)
set(UNOIDL_WRITE ${OFFICE_HOME}/sdk/bin/unoidl-write)
set(OFFICE_TYPES ${OFFICE_HOME}/program/types.rdb ${OFFICE_HOME}/program/types/offapi.rdb)

add_library(office_sdk INTERFACE)
target_include_directories(office_sdk SYSTEM INTERFACE ${OFFICE_HOME}/sdk/include)
target_compile_definitions(office_sdk INTERFACE UNX LINUX CPPU_ENV=gcc3)
target_link_directories(office_sdk INTERFACE ${OFFICE_HOME}/sdk/lib)
target_link_libraries(office_sdk INTERFACE uno_cppuhelpergcc3 uno_cppu uno_sal)

if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux OR NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|aarch64)$")
    message(FATAL_ERROR "The extension builds on Linux, for x86_64 or aarch64.")
endif()
set(OFFICE_PLATFORM linux_${CMAKE_SYSTEM_PROCESSOR})
