#pragma once

// For the dialogs that make a new model, which call readJsonModel().
#include "io/input_error.h"
#include "io/json/json_model.h"
