#pragma once

#include <typelib/typedescription.hxx>

#include <map>
#include <string>
#include <vector>

#include "bridge/binding.h"

namespace sa::bridge {

/// What a call of a method, a getter or a setter takes and gives.
struct Signature {
    struct Parameter {
        css::uno::Type type;
        bool in = true;
        bool out = false;
    };

    Signature(const typelib_TypeDescription* member, bool setter);

    css::uno::Type result;
    std::vector<Parameter> parameters;
};

/// An interface as the running LibreOffice describes it, which may differ from the one that we were built with. So
/// members are matched by name, never by position.
class InterfaceType {
public:
    /// Lasts as long as the process.
    static const InterfaceType& of(typelib_InterfaceTypeDescription* description);

    /// Of this type or, if the add-in has no header for it, of its nearest first base that has one.
    const InterfaceBinding& binding() const { return *binding_; }
    /// Whether a pointer to it is also a pointer to `base`. That holds only along the line of first bases.
    bool startsWith(const typelib_InterfaceTypeDescription* base) const;
    /// Throws a RuntimeException if there is none.
    const typelib_TypeDescription* member(std::string_view name) const;

private:
    explicit InterfaceType(typelib_InterfaceTypeDescription* description);
    const typelib_InterfaceTypeDescription* described() const;

    css::uno::TypeDescription description_;
    const InterfaceBinding* binding_ = nullptr;
    std::map<std::string, css::uno::TypeDescription, std::less<>> members_;
};

std::string nameOfMember(const typelib_TypeDescription* member);

}  // namespace sa::bridge
