# The queue's tests put a scripted solver in place of the real one.
target_link_options(server_store_store PRIVATE -Wl,--wrap=mbsp_solve)
