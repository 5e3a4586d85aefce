cmake_minimum_required(VERSION 3.25)
project(Flowmeter LANGUAGES CXX)

find_package(Fieldframe REQUIRED)
fieldframe_add_dtm(flowmeter flowmeter.cpp)
