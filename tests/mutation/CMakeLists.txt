# `make mutate` is the whole run. This keeps it working, and checks the benches against the published faults.
pd_script_test("published faults" mutate.py --count 0 --jobs 1)
