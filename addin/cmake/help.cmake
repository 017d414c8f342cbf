# Part of package.cmake: the README and docs/ as web pages in STAGE/manual, laid out as in the repository so that
# their links hold.

set(manual ${STAGE}/manual)
file(GLOB pages RELATIVE ${SOURCE} ${SOURCE}/README.md ${SOURCE}/docs/*.md)
file(COPY ${SOURCE}/docs DESTINATION ${manual} FILES_MATCHING PATTERN *.png PATTERN *.svg)

set(menu "")
foreach(page IN LISTS pages)
    file(STRINGS ${SOURCE}/${page} title REGEX "^# " LIMIT_COUNT 1 ENCODING UTF-8)
    string(REGEX REPLACE "^# |`" "" title_of_${page} "${title}")
    string(REGEX REPLACE "\\.md$" ".html" target ${page})
    string(APPEND menu "<a href=\"@root@${target}\">${title_of_${page}}</a>\n")
endforeach()

# Gives each heading the anchor that GitHub would.
function(add_anchors html)
    set(text "${${html}}")
    while(text MATCHES "<h([23])>([^\n]*)</h[23]>")
        set(heading "${CMAKE_MATCH_0}")
        set(level ${CMAKE_MATCH_1})
        set(words "${CMAKE_MATCH_2}")
        string(TOLOWER "${words}" anchor)
        string(REGEX REPLACE "<[^>]*>|&[a-z]+;|[^a-z0-9_ -]" "" anchor "${anchor}")
        string(REPLACE " " "-" anchor "${anchor}")
        string(REPLACE "${heading}" "<h${level} id=\"${anchor}\">${words}</h${level}>" text "${text}")
    endwhile()
    set(${html} "${text}" PARENT_SCOPE)
endfunction()

foreach(page IN LISTS pages)
    execute_process(COMMAND ${CMARK_GFM} --extension table ${SOURCE}/${page}
        OUTPUT_VARIABLE body COMMAND_ERROR_IS_FATAL ANY)
    string(REGEX REPLACE "(href=\"[^\":]*)\\.md([\"#])" "\\1.html\\2" body "${body}")
    # The samples lie beside the manual, not within it.
    string(REGEX REPLACE "href=\"((\\.\\./)?samples/)" "href=\"../\\1" body "${body}")
    add_anchors(body)
    set(root "")
    if(page MATCHES "^docs/")
        set(root ../)
    endif()
    string(CONFIGURE "${menu}" links @ONLY)
    string(REGEX REPLACE "\\.md$" ".html" target ${page})
    file(WRITE ${manual}/${target} "<!DOCTYPE html>
<html lang=\"en\"><meta charset=\"utf-8\"><title>${title_of_${page}}</title>
<link rel=\"stylesheet\" href=\"${root}style.css\">
<nav>\n${links}</nav>\n<main>\n${body}</main></html>\n")
endforeach()
