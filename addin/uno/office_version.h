#pragma once

#include <string>

#include "uno/object.h"

namespace sa::addin {

/// Of the LibreOffice that runs, such as 7.4.7.2.
std::string officeVersion(const Context& context);

}  // namespace sa::addin
