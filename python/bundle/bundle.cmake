# Makes the installed tree fit a wheel, which holds no links, and must run without the build's packages.
file(GLOB_RECURSE library ${CMAKE_INSTALL_PREFIX}/*/libpaneldrive.so.0)
cmake_path(GET library PARENT_PATH folder)
file(REMOVE_RECURSE ${folder}/libpaneldrive.so ${folder}/cmake ${folder}/pkgconfig ${CMAKE_INSTALL_PREFIX}/include)

# Those that are left out are the ones that manylinux asks of every system.
file(GET_RUNTIME_DEPENDENCIES
     EXECUTABLES ${CMAKE_INSTALL_PREFIX}/bin/paneldrive
     LIBRARIES ${library}
     RESOLVED_DEPENDENCIES_VAR needed
     PRE_EXCLUDE_REGEXES "^ld-" [[^lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z)\.so]])
foreach(link ${needed})
    cmake_path(GET link FILENAME name)
    file(REAL_PATH ${link} real)
    file(INSTALL ${real} DESTINATION ${folder} RENAME ${name})
endforeach()
