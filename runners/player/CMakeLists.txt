cmake_minimum_required(VERSION 3.13)
project(glconform-player C)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()

# EGL, OpenGL and their headers are not needed to build: the player loads the driver when it runs.
file(GLOB sources *.c)
add_executable(glconform-player ${sources})
set_target_properties(glconform-player PROPERTIES C_STANDARD 99 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
target_link_libraries(glconform-player PRIVATE ${CMAKE_DL_LIBS})
if(WIN32)
  target_compile_definitions(glconform-player PRIVATE _CRT_SECURE_NO_WARNINGS __USE_MINGW_ANSI_STDIO=1)
  target_link_libraries(glconform-player PRIVATE gdi32 user32)
endif()
