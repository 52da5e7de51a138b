# The fixture in store/, which gives each test a fresh store, also serves these other folders.
foreach(program store_attempts_claim store_attempts_report store_jobs_jobs store_jobs_reuse
                store_sql_session)
  target_link_libraries(server_${program} PRIVATE server_store_helpers)
endforeach()
target_link_libraries(server_queue_helpers PUBLIC server_store_helpers)

# The queue's tests put a scripted solver in place of the real one.
target_link_options(server_queue_queue PRIVATE -Wl,--wrap=mbsp_solve)
