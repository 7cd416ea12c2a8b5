pd_verilate(Serialiser rtl/phy/generic/pd_serialiser.v ADAPTER ${CMAKE_CURRENT_LIST_DIR}/serialiser_loop.h SETTLES
            -GLANES=5)
pd_verilate(TtlClock rtl/phy/generic/pd_ttl_clock.v)
target_link_libraries(pd_family PRIVATE Serialiser TtlClock)
