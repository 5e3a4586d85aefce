# Run by hand; docs/performance.md has the method and the results.
add_executable(fieldframe-bench EXCLUDE_FROM_ALL
    can_scan.cpp catalog.cpp describe.cpp floor.cpp main.cpp parameters.cpp scale.cpp silence.cpp sweep.cpp watch.cpp)
target_link_libraries(fieldframe-bench PRIVATE test-support)
