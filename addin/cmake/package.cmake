# A script: lays out the extension in STAGE and zips it as OXT.

file(REMOVE_RECURSE ${STAGE})
file(COPY ${SOURCE}/registry/ ${GENERATED}/CalcAddIns.xcu ${GENERATED}/types.rdb ${LIBRARY} DESTINATION ${STAGE})
configure_file(${SOURCE}/registry/description.xml ${STAGE}/description.xml @ONLY)

file(GLOB samples ${SOURCE}/samples/*.fods)
file(COPY ${samples} DESTINATION ${STAGE}/samples)

include(${CMAKE_CURRENT_LIST_DIR}/help.cmake)

file(GLOB_RECURSE contents RELATIVE ${STAGE} ${STAGE}/*)
execute_process(COMMAND ${CMAKE_COMMAND} -E tar cf ${OXT} --format=zip ${contents}
    WORKING_DIRECTORY ${STAGE} COMMAND_ERROR_IS_FATAL ANY)
