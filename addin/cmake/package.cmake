# A script: lays out the extension in STAGE and zips it as OXT.

file(REMOVE_RECURSE ${STAGE})
file(COPY ${SOURCE}/registry/ ${GENERATED}/CalcAddIns.xcu ${GENERATED}/types.rdb ${LIBRARY} DESTINATION ${STAGE})
configure_file(${SOURCE}/registry/description.xml ${STAGE}/description.xml @ONLY)

file(GLOB samples ${SOURCE}/samples/*.fods)
file(COPY ${samples} DESTINATION ${STAGE}/samples)

foreach(package libeigen3-dev libspectra-dev libboost-dev libfmt-dev liblpsolve55-dev libsuitesparse-dev)
    if(EXISTS /usr/share/doc/${package}/copyright)
        file(COPY_FILE /usr/share/doc/${package}/copyright ${STAGE}/licences/${package}.txt)
    else()
        message(WARNING "No copyright notice of ${package} was found. Add one before passing the extension on.")
    endif()
endforeach()
file(GLOB licences /usr/share/common-licenses/MPL-2.0 /usr/share/common-licenses/LGPL-2.1)
file(COPY ${licences} DESTINATION ${STAGE}/licences)

include(${CMAKE_CURRENT_LIST_DIR}/help.cmake)

file(GLOB_RECURSE contents RELATIVE ${STAGE} ${STAGE}/*)
execute_process(COMMAND ${CMAKE_COMMAND} -E tar cf ${OXT} --format=zip ${contents}
    WORKING_DIRECTORY ${STAGE} COMMAND_ERROR_IS_FATAL ANY)
