# What a release made public, as its users see it. Add to these tests; change nothing that they expect.
pd_test(released pd_board pd_picture)
add_dependencies(test_released pd_api)
