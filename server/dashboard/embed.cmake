# Writes the dashboard's files and the OpenAPI document as the C table mbsp_assets.
#
#   cmake -DDASHBOARD=folder -DOPENAPI=openapi.json -DOUTPUT=table.c -P embed.cmake
cmake_minimum_required(VERSION 3.25)

set(type.css "text/css; charset=utf-8")
set(type.html "text/html; charset=utf-8")
set(type.js "text/javascript; charset=utf-8")
set(type.json "application/json")
set(type.svg "image/svg+xml")

# Appends a file's bytes to `arrays`, and its row of the table to `rows`.
function(embed path file)
  get_filename_component(extension ${file} LAST_EXT)
  if(NOT DEFINED type${extension})
    message(FATAL_ERROR "embed.cmake knows no content type for ${file}")
  endif()
  string(MAKE_C_IDENTIFIER "asset${path}" name)
  file(SHA256 ${file} hash)
  string(SUBSTRING ${hash} 0 16 etag)
  file(READ ${file} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")

  set(arrays "${arrays}static const unsigned char ${name}[] = {${bytes}};\n" PARENT_SCOPE)
  set(row "\"${path}\", \"${type${extension}}\", \"\\\"${etag}\\\"\", ${name}, sizeof ${name}")
  set(rows "${rows}    {${row}},\n" PARENT_SCOPE)
endfunction()

embed(/ ${DASHBOARD}/index.html)
embed(/openapi.json ${OPENAPI})
file(GLOB_RECURSE files RELATIVE ${DASHBOARD} ${DASHBOARD}/static/*)
list(FILTER files EXCLUDE REGEX "/\\.|~$") # what editors and file managers leave behind
foreach(file ${files})
  embed(/${file} ${DASHBOARD}/${file})
endforeach()

file(WRITE ${OUTPUT} "#include \"server/dashboard/assets.h\"\n\n${arrays}\n"
                     "const struct mbsp_asset mbsp_assets[] = {\n${rows}    {0},\n};\n")
