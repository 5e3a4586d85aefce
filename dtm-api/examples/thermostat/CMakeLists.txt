cmake_minimum_required(VERSION 3.25)
project(Thermostat LANGUAGES C)

find_package(Fieldframe REQUIRED)
fieldframe_add_dtm(thermostat thermostat.c)
