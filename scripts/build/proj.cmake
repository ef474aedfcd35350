# Shortens PROJ's build. CMake reads this as a toolchain file, which is the one way that proj-sys
# leaves to set its options.

# Most of PROJ's files are short, and spend their time on the same headers. In larger batches
# than the usual eight, their private names clash.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "")

# Its C++ looks up coordinate systems and calls the maths library, so it gains little from more
# optimisation. The geodesics are C, and keep theirs.
if(NOT CMAKE_HOST_WIN32)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG" CACHE STRING "")
endif()
