# A toolchain file: Windows x64 with Debian's MinGW-w64. Wine runs the programs that it makes.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)

# A folder compiled as one unit has more sections than a plain object file holds.
set(CMAKE_CXX_FLAGS_INIT -Wa,-mbig-obj)
# Users have none of MinGW's libraries. CRT_fp8.o leaves the x87 unit at 53 bits on every thread, as it is in a program
# built by MSVC, so that the tests run as the library will. They also get only the smallest stack that Windows gives.
set(CMAKE_MODULE_LINKER_FLAGS_INIT "-static -l:CRT_fp8.o")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -l:CRT_fp8.o -Wl,--stack,1048576")

# The libraries that are all headers serve any platform, but /usr/include also holds Linux's C library.
set(portable_headers ${CMAKE_BINARY_DIR}/portable-headers)
file(MAKE_DIRECTORY ${portable_headers})
foreach(library boost fmt Spectra)
    file(CREATE_LINK /usr/include/${library} ${portable_headers}/${library} SYMBOLIC)
endforeach()
foreach(library BOOST FMT SPECTRA)
    set(${library}_INCLUDE_DIR ${portable_headers} CACHE PATH "")
endforeach()
set(Eigen3_DIR /usr/share/eigen3/cmake CACHE PATH "")
