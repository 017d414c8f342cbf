# A script: lays out the extension in STAGE and zips it as OXT. PLATFORMS lists a folder for each library.

file(REMOVE_RECURSE ${STAGE})
file(COPY ${SOURCE}/registry/ ${GENERATED}/CalcAddIns.xcu ${GENERATED}/types.rdb DESTINATION ${STAGE}
    PATTERN *.components EXCLUDE)

foreach(folder IN LISTS PLATFORMS)
    get_filename_component(platform ${folder} NAME)
    file(GLOB files ${folder}/*.so ${folder}/*.dll)
    file(COPY ${files} ${folder}/${platform}.components DESTINATION ${STAGE})
    list(APPEND names ${platform})
    list(APPEND entries "  <manifest:file-entry manifest:full-path=\"${platform}.components\"
                       manifest:media-type=\"application/vnd.sun.star.uno-components\;platform=${platform}\"/>")
endforeach()
list(JOIN entries "\n" COMPONENTS)
list(JOIN names "," PLATFORM)
string(TOLOWER ${PLATFORM} PLATFORM)
configure_file(${SOURCE}/registry/META-INF/manifest.xml ${STAGE}/META-INF/manifest.xml @ONLY)
configure_file(${SOURCE}/registry/description.xml ${STAGE}/description.xml @ONLY)

file(GLOB samples ${SOURCE}/samples/*.fods)
file(COPY ${samples} DESTINATION ${STAGE}/samples)

set(packages libeigen3-dev libspectra-dev libboost-dev libfmt-dev liblpsolve55-dev libsuitesparse-dev)
if(PLATFORM MATCHES windows)
    list(APPEND packages mingw-w64-common gcc-mingw-w64-base)
endif()
foreach(package IN LISTS packages)
    if(EXISTS /usr/share/doc/${package}/copyright)
        file(COPY_FILE /usr/share/doc/${package}/copyright ${STAGE}/licences/${package}.txt)
    else()
        message(WARNING "No copyright notice of ${package} was found. Add one before passing the extension on.")
    endif()
endforeach()
file(GLOB licences /usr/share/common-licenses/MPL-2.0 /usr/share/common-licenses/LGPL-2.1 /usr/share/common-licenses/GPL-3)
file(COPY ${licences} DESTINATION ${STAGE}/licences)

include(${CMAKE_CURRENT_LIST_DIR}/help.cmake)

file(GLOB_RECURSE contents RELATIVE ${STAGE} ${STAGE}/*)
execute_process(COMMAND ${CMAKE_COMMAND} -E tar cf ${OXT} --format=zip ${contents}
    WORKING_DIRECTORY ${STAGE} COMMAND_ERROR_IS_FATAL ANY)
