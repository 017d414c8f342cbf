# Makes the Linux SDK serve MinGW: its headers with the sizes of Windows, and libraries to import sal and cppu with.

target_include_directories(office_headers SYSTEM BEFORE INTERFACE ${CMAKE_CURRENT_LIST_DIR})
# sal/types.h knows only MSVC and Unix compilers.
target_compile_definitions(office_headers INTERFACE SAL_UNX)

# Their C functions are the same on every platform.
foreach(library sal cppu)
    execute_process(COMMAND nm --dynamic --defined-only ${OFFICE_SDK}/lib/libuno_${library}.so
        OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
    string(REGEX MATCHALL " T (cppu|osl|rtl|typelib|uno)_[A-Za-z0-9_]+" functions "${symbols}")
    list(TRANSFORM functions REPLACE "^ T " "")
    list(JOIN functions "\n" functions)
    set(stem ${CMAKE_CURRENT_BINARY_DIR}/${library}3)
    file(CONFIGURE OUTPUT ${stem}.def CONTENT "LIBRARY ${library}3.dll\nEXPORTS\n${functions}\n")
    if(${stem}.def IS_NEWER_THAN ${stem}.a)
        execute_process(COMMAND ${CMAKE_DLLTOOL} --input-def ${stem}.def --output-lib ${stem}.a
            WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
    endif()
    target_link_libraries(office_runtime INTERFACE ${stem}.a)
endforeach()
