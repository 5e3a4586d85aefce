#pragma once

#include "frame/services/device_io.hpp"
