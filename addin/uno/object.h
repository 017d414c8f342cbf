#pragma once

#include <com/sun/star/beans/PropertyValue.hpp>
#include <com/sun/star/beans/XPropertySet.hpp>
#include <com/sun/star/lang/XMultiServiceFactory.hpp>
#include <com/sun/star/uno/XComponentContext.hpp>
#include <cppu/unotype.hxx>

#include <algorithm>
#include <initializer_list>
#include <type_traits>
#include <utility>

#include "uno/values.h"

// Shorthand for UNO's interfaces, services and properties. What is missing throws a UNO exception.

namespace sa::addin {

using css::uno::Reference;
using Context = Reference<css::uno::XComponentContext>;

/// Another interface of an object, or of an Any that holds one.
template <typename Interface, typename Object>
Reference<Interface> as(const Object& object) {
    return Reference<Interface>(object, css::uno::UNO_QUERY_THROW);
}

template <typename Interface>
Reference<Interface> createService(const Context& context, std::string_view name) {
    return as<Interface>(context->getServiceManager()->createInstanceWithContext(toUno(name), context));
}

/// An object that a document or a dialog makes for its own use.
template <typename Interface>
Reference<Interface> createIn(const css::uno::BaseReference& owner, std::string_view name) {
    return as<Interface>(as<css::lang::XMultiServiceFactory>(owner)->createInstance(toUno(name)));
}

/// Text is taken as UTF-8.
template <typename Value>
css::uno::Any boxed(const Value& value) {
    if constexpr (std::is_convertible_v<Value, std::string_view>) {
        return css::uno::Any(toUno(value));
    } else if constexpr (std::is_same_v<Value, int>) {
        return css::uno::Any(sal_Int32{value});  // On Windows that is another type, and int is none of UNO's.
    } else {
        return css::uno::Any(value);
    }
}

template <typename Value>
Value getProperty(const css::uno::BaseReference& object, std::string_view name) {
    return as<css::beans::XPropertySet>(object)->getPropertyValue(toUno(name)).get<Value>();
}

template <typename Value>
void setProperty(const css::uno::BaseReference& object, std::string_view name, const Value& value) {
    as<css::beans::XPropertySet>(object)->setPropertyValue(toUno(name), boxed(value));
}

struct Setting : css::beans::PropertyValue {
    template <typename Given>
    Setting(std::string_view name, const Given& value) : PropertyValue(toUno(name), 0, boxed(value), {}) {}
};

/// `settings({{"Hidden", true}, {"FilterName", "calc8"}})`
inline css::uno::Sequence<css::beans::PropertyValue> settings(std::initializer_list<Setting> list) {
    css::uno::Sequence<css::beans::PropertyValue> sequence(static_cast<sal_Int32>(list.size()));
    std::copy(list.begin(), list.end(), sequence.getArray());
    return sequence;
}

inline void setProperties(const css::uno::BaseReference& object, std::initializer_list<Setting> list) {
    const auto properties = as<css::beans::XPropertySet>(object);
    for (const Setting& setting : list) properties->setPropertyValue(setting.Name, setting.Value);
}

}  // namespace sa::addin
