# Links the add-in for a UNO environment. The library and its list of components go into a folder that is named for the
# platform, which is what add_extension packs.
function(add_addin_library target environment)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${OFFICE_PLATFORM})
    add_library(${target} MODULE)
    target_link_libraries(${target} PRIVATE sa_addin_objects office_runtime)
    set_target_properties(${target} PROPERTIES
        OUTPUT_NAME structural-analysis.uno PREFIX "" SKIP_BUILD_RPATH ON LIBRARY_OUTPUT_DIRECTORY $<1:${folder}>)
    if(NOT MSVC AND NOT APPLE)
        target_link_options(${target} PRIVATE LINKER:--no-undefined LINKER:--as-needed $<$<CONFIG:Release>:LINKER:-s>)
    endif()
    if(NOT WIN32 AND NOT APPLE)
        target_link_options(${target} PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
        set_target_properties(${target} PROPERTIES LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
    endif()

    set(template ${PROJECT_SOURCE_DIR}/registry/structural-analysis.components)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${template})
    file(READ ${template} components)
    if(environment STREQUAL uno)
        string(REGEX REPLACE " constructor=\"[^\"]*\"" "" components "${components}")  # It has factories instead.
    endif()
    set(ENVIRONMENT ${environment})
    set(LIBRARY structural-analysis.uno${CMAKE_SHARED_MODULE_SUFFIX})
    file(CONFIGURE OUTPUT ${folder}/${OFFICE_PLATFORM}.components CONTENT "${components}" @ONLY)
endfunction()

# Packs NAME.oxt with the library of the target `library`, and with those in the further folders.
function(add_extension target name library)
    file(GLOB_RECURSE packed CONFIGURE_DEPENDS
        ${PROJECT_SOURCE_DIR}/registry/* ${PROJECT_SOURCE_DIR}/docs/* ${PROJECT_SOURCE_DIR}/samples/*.fods)
    foreach(folder IN LISTS ARGN)
        file(GLOB files ${folder}/*)
        list(APPEND packed ${files})
    endforeach()
    set(oxt ${PROJECT_BINARY_DIR}/${name}.oxt)
    set(scripts ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
    set(platforms $<TARGET_FILE_DIR:${library}> ${ARGN})
    add_custom_command(
        OUTPUT ${oxt}
        COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DGENERATED=${generated} "-DPLATFORMS=${platforms}"
                -DSTAGE=${CMAKE_CURRENT_BINARY_DIR}/stage/${name} -DOXT=${oxt} -DVERSION=${PROJECT_VERSION}
                -DCMARK_GFM=${CMARK_GFM} -P ${scripts}/package.cmake
        DEPENDS ${library} ${generated}/CalcAddIns.xcu ${packed} ${PROJECT_SOURCE_DIR}/README.md
                ${scripts}/package.cmake ${scripts}/help.cmake
        VERBATIM
        COMMENT "Packing ${name}.oxt")
    add_custom_target(${target} ALL DEPENDS ${oxt})
endfunction()
