# A small project that can have its own build scheduled:
#   cmake -S examples/cmake -B /tmp/demo -G Ninja
#   cmake --build /tmp/demo --target reorder               # says why it is slow, writes mbsp.ninja
#   ninja -C /tmp/demo -f mbsp.ninja                       # from now on, builds in that order
#
# Two further targets send the build to a server, and save schedule.json:
#   cmake --build /tmp/demo --target schedule              # through the mbsp client
#   cmake --build /tmp/demo --target schedule-with-curl    # needs nothing but curl
# Both find the server in MBSP_URL, and a token in MBSP_TOKEN.
cmake_minimum_required(VERSION 3.20)
project(shapes C)

add_library(geometry src/circle.c src/square.c)
add_executable(shapes src/main.c)
target_link_libraries(shapes PRIVATE geometry)

set(SCHEDULE_PROCESSORS 2 CACHE STRING "Machines to schedule the build on")
set(SCHEDULE_SECONDS 2 CACHE STRING "Time limit for scheduling")
find_program(MBSP mbsp)

# They depend on the build, since times come from Ninja's log.
if(MBSP)
  add_custom_target(reorder DEPENDS shapes USES_TERMINAL VERBATIM
                    COMMAND ${MBSP} solve --ninja . --explain -o mbsp.ninja
                            --processors ${SCHEDULE_PROCESSORS} --time-limit ${SCHEDULE_SECONDS})
  add_custom_target(schedule DEPENDS shapes USES_TERMINAL VERBATIM
                    COMMAND ${MBSP} submit --ninja . --name ${PROJECT_NAME} -o schedule.json
                            --processors ${SCHEDULE_PROCESSORS} --time-limit ${SCHEDULE_SECONDS})
endif()
add_custom_target(schedule-with-curl DEPENDS shapes USES_TERMINAL VERBATIM
                  COMMAND sh ${PROJECT_SOURCE_DIR}/schedule-with-curl.sh .
                          "processors=${SCHEDULE_PROCESSORS}&time_limit=${SCHEDULE_SECONDS}")
