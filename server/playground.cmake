# Builds the playground's files into the daemon, as the table that src/assets.h declares.

set(type.html "text/html; charset=utf-8")
set(type.css "text/css; charset=utf-8")
set(type.js "text/javascript; charset=utf-8")
set(type.svg "image/svg+xml")

set(folder "${CMAKE_CURRENT_SOURCE_DIR}/playground")
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${folder}" "${folder}/*.html" "${folder}/*.css"
     "${folder}/*.js" "${folder}/*.svg")
list(FILTER files EXCLUDE REGEX "(^|/)node_modules/")

set(declarations "")
set(rows "")
foreach(file IN LISTS files)
  string(MD5 digest "${file}")
  set(name "asset_${digest}")
  get_filename_component(extension "${file}" LAST_EXT)
  splined_embed(splined ${name} "${folder}/${file}")
  string(APPEND declarations "extern const unsigned char ${name}[];\n"
         "extern const size_t ${name}_size;\n")
  string(APPEND rows "    {\"${file}\", \"${type${extension}}\", ${name}, &${name}_size},\n")
endforeach()

set(table "${CMAKE_CURRENT_BINARY_DIR}/embedded/assets.c")
file(CONFIGURE OUTPUT "${table}" @ONLY CONTENT
     "#include \"assets.h\"\n@declarations@const struct asset assets[] = {\n@rows@    {0}};\n")
target_sources(splined PRIVATE "${table}")
