#pragma once

#include "../behaviour/model.hpp"

namespace m {

/// A whole program around a model. `--help` lists its options. Gives the exit status.
int runProgram(const Model& model, int argumentCount, char** arguments);

}  // namespace m
