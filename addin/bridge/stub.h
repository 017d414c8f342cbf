#pragma once

#include <uno/dispatcher.h>

#include "bridge/interface_type.h"

// A stub stands in binary UNO for an interface of one of our objects, and passes each call on to its C++ method.

namespace sa::bridge {

/// `object` points to an interface of that type. Acquired for the caller.
uno_Interface* stubOf(css::uno::XInterface* object, typelib_InterfaceTypeDescription* type);
/// Acquired for the caller; null if `target` is no stub of ours.
css::uno::XInterface* objectBehindStub(uno_Interface* target);

}  // namespace sa::bridge
