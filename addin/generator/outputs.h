#pragma once

#include <span>
#include <string>

#include "functions/catalog.h"

// The text of each file that is made from the catalog.

namespace sa::addin {

using Functions = std::span<const Function>;

/// The interface XFunctions.
std::string idl(Functions functions);
/// The class Bindings, which implements it for every function that the core evaluates.
std::string bindings(Functions functions);
/// CalcAddIns.xcu: the names that users type, and the Function Wizard's help.
std::string configuration(Functions functions);

/// docs/functions.md
std::string reference(Functions functions);
/// What workbooks rely on, a line for each function, as idl/released.txt records it.
std::string signatures(Functions functions);
/// The help and the examples, for the tests that run in Calc.
std::string json(Functions functions);

}  // namespace sa::addin
