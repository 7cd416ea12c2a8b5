install(SCRIPT bundle.cmake)
