// All that the code of a model uses. It reaches the scheduler only through `m::Host`.
#pragma once

#include "actor.hpp"
#include "host.hpp"
#include "list.hpp"
#include "model.hpp"
#include "numbers.hpp"
#include "object.hpp"
#include "random.hpp"
#include "string.hpp"
#include "table.hpp"
#include "tuple.hpp"
