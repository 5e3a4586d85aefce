cmake_minimum_required(VERSION 3.25)
project(Stringbus LANGUAGES CXX)

find_package(Fieldframe REQUIRED)
fieldframe_add_dtm(stringbus stringbus.cpp)
