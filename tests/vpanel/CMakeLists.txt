pd_test(vpanel pd_vpanel pd_report)
# These handle every sample of every capture.
set_source_files_properties(model_receiver.cpp transmitter.cpp wire_break.cpp PROPERTIES COMPILE_OPTIONS -O1)
