# cmake -S examples/cpp -B build/example -Dfaircut_DIR="$(python -m faircut --cmakedir)"
# or, for a copy of the source, -DFAIRCUT_SOURCE=path/to/faircut
cmake_minimum_required(VERSION 3.21)
project(bottlenecks LANGUAGES CXX)

if(FAIRCUT_SOURCE)
  add_subdirectory(${FAIRCUT_SOURCE} faircut)
else()
  find_package(faircut 0.1 REQUIRED)
endif()

add_executable(bottlenecks bottlenecks.cpp)
target_link_libraries(bottlenecks PRIVATE faircut::faircut)
