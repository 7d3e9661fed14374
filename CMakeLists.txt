cmake_minimum_required(VERSION 3.21...4.0)

file(STRINGS pyproject.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(faircut VERSION ${version} LANGUAGES CXX)

option(FAIRCUT_INSTALL "Install the headers and the CMake package" ${PROJECT_IS_TOP_LEVEL})
option(FAIRCUT_PYTHON "Build the Python extension" OFF)
option(FAIRCUT_TESTS "Build the C++ tests" OFF)

include(GNUInstallDirs)
find_package(Threads REQUIRED)

add_library(faircut INTERFACE)
add_library(faircut::faircut ALIAS faircut)
target_compile_features(faircut INTERFACE cxx_std_20)
target_link_libraries(faircut INTERFACE Threads::Threads)
target_include_directories(faircut INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

if(FAIRCUT_INSTALL)
  include(CMakePackageConfigHelpers)
  set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/faircut)
  write_basic_package_version_file(faircutConfigVersion.cmake
    COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
  install(DIRECTORY cpp/include/ TYPE INCLUDE)
  install(TARGETS faircut EXPORT faircutTargets)
  install(EXPORT faircutTargets NAMESPACE faircut:: DESTINATION ${package_dir})
  install(FILES cmake/faircutConfig.cmake ${PROJECT_BINARY_DIR}/faircutConfigVersion.cmake
    DESTINATION ${package_dir})
endif()

set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

if(FAIRCUT_PYTHON)
  add_subdirectory(cpp/bindings)
endif()

if(FAIRCUT_TESTS)
  enable_testing()
  add_subdirectory(tests/cpp)
endif()
