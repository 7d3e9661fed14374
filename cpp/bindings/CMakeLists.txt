find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 3 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
# Link-time optimization and -O3 would lengthen a build that every install from source waits for.
pybind11_add_module(_core NO_EXTRAS ${sources})
target_compile_options(_core PRIVATE $<$<CONFIG:Release>:-O2>)
target_link_libraries(_core PRIVATE faircut::faircut)
install(TARGETS _core LIBRARY DESTINATION .)

# Each unit pays for pybind11 and for the algorithms that it shares with others, so there are few.
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
if(cores GREATER 4)
  set(cores 4)
endif()
set(FAIRCUT_UNITS ${cores} CACHE STRING "The bindings are compiled as this many units")
set_target_properties(_core PROPERTIES
  UNITY_BUILD ON UNITY_BUILD_MODE GROUP UNITY_BUILD_RELOCATABLE ON)
set(unit 0)
foreach(source IN LISTS sources)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP unit${unit})
  math(EXPR unit "(${unit} + 1) % ${FAIRCUT_UNITS}")
endforeach()
