add_library(pd_warnings INTERFACE)
target_compile_options(pd_warnings INTERFACE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                                             $<$<BOOL:${PANELDRIVE_WERROR}>:-Werror>)

# pd_library(JOB [libraries...]) makes the target pd_JOB of every source under this folder.
function(pd_library job)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_library(pd_${job} STATIC ${sources})
    target_include_directories(pd_${job} PUBLIC ${PROJECT_SOURCE_DIR}/harness)
    target_compile_options(pd_${job} PRIVATE -Wconversion -Wno-sign-conversion)
    target_link_libraries(pd_${job} PUBLIC fmt::fmt ${ARGN} PRIVATE pd_warnings)
endfunction()

file(GLOB jobs CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(job ${jobs})
    cmake_path(GET job PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
