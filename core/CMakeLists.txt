mbsp_layer(core)
target_link_libraries(mbsp_core PUBLIC m)
