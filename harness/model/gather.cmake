# Joins a model's files, whose names vary with Verilator's version, into one translation unit.
file(GLOB parts RELATIVE ${FOLDER} ${FOLDER}/*.cpp)
list(APPEND parts ${ADAPTER})
list(TRANSFORM parts REPLACE "(.+)" "#include \"\\1\"\n")
file(WRITE ${FOLDER}/all.cc ${parts})
