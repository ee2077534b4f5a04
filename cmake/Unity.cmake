# Most of a file's build time goes into the standard headers, so each folder's files are compiled together. By
# folder, because names that are private to a file then need only be unique among its neighbours.
function(schedcheck_unite target)
  if(NOT SCHEDCHECK_UNITY)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP OPTIMIZE_DEPENDENCIES ON)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    string(REGEX REPLACE "/(questions|paper)/[^/]+$" "/\\1" folder "${folder}") # their folders are too small to pay
    get_filename_component(group "${folder}" NAME)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${group}")
  endforeach()
endfunction()
