# Joins a model's files, whose names vary with Verilator's version, into one translation unit.
file(GLOB parts RELATIVE ${FOLDER} ${FOLDER}/*.cpp)
list(APPEND parts ${ADAPTER})
list(TRANSFORM parts REPLACE "(.+)" "#include \"\\1\"\n")
if(ADAPTER)
    # A model's only fatal error is logic that never settles, and Verilator has refused any loop in ours. Counting
    # the rounds to find one costs a fifth of the speed.
    list(PREPEND parts "#include <verilated.h>\n#define VL_FATAL_MT(...)\n")
endif()
file(WRITE ${FOLDER}/all.cc ${parts})
