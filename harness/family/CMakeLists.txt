pd_library(family pd_formats pd_model pd_toolchain)

file(GLOB additions CONFIGURE_DEPENDS */*.cmake)
foreach(addition ${additions})
    include(${addition})
endforeach()
