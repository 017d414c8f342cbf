// Loads the library that speaks binary UNO, as LibreOffice would, and calls it. Under Wine that is the DLL that users
// get.

#include <gtest/gtest.h>

#include <com/sun/star/frame/XDispatchProvider.hpp>
#include <com/sun/star/frame/XNotifyingDispatch.hpp>
#include <com/sun/star/lang/DisposedException.hpp>
#include <com/sun/star/lang/XServiceInfo.hpp>
#include <com/sun/star/lang/XSingleComponentFactory.hpp>
#include <com/sun/star/uno/XAdapter.hpp>
#include <cppuhelper/implbase2.hxx>
#include <org/structuralanalysis/XFunctions.hpp>
#include <rtl/ref.hxx>

#include <algorithm>
#include <deque>

#include "bridge/interface_type.h"
#include "bridge/value.h"
#include "cells/text.h"
#include "functions/notation.h"
#include "linux_runtime.h"
#include "uno/object.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace sa::addin {
namespace {

using css::uno::Any;
using css::uno::Sequence;
using org::structuralanalysis::XFunctions;

Reference<css::uno::XInterface> factoryOf(const char* name) {
#ifdef _WIN32
    static void* const entry =
        reinterpret_cast<void*>(GetProcAddress(LoadLibraryA(SA_LIBRARY), "component_getFactory"));
#else
    startTypeLibrary();
    static void* const entry = dlsym(dlopen(SA_LIBRARY, RTLD_NOW), "component_getFactory");
#endif
    if (entry == nullptr) throw std::runtime_error("cannot load " SA_LIBRARY);
    bridge::Value binary(bridge::Side::Uno, cppu::UnoType<css::uno::XInterface>::get());
    *static_cast<void**>(binary.data()) = reinterpret_cast<void* (*)(const char*, void*, void*)>(entry)(name, {}, {});
    binary.adopt();
    Reference<css::uno::XInterface> factory;
    bridge::convert(bridge::Side::Cpp, &factory, binary.data(), cppu::UnoType<css::uno::XInterface>::get());
    return factory;
}

Reference<css::uno::XInterface> create(const char* name) {
    return as<css::lang::XSingleComponentFactory>(factoryOf(name))->createInstanceWithArgumentsAndContext({}, {});
}

Any asPassed(const Argument& argument) {
    if (!argument) return {};
    return argument->cells().size() == 1 ? toAny((*argument)(0, 0)) : Any(toArray(*argument));
}

Grid cellsOf(const Any& result) {
    if (CellArray array; result >>= array) return toGrid(array, Trim::WholeColumns);
    Sequence<Sequence<rtl::OUString>> texts;
    if (!(result >>= texts)) return Grid::single(toCell(result));
    Grid cells(texts.getLength(), texts[0].getLength());
    for (std::size_t row = 0; row < cells.rows(); ++row) {
        const auto& line = std::as_const(texts)[static_cast<sal_Int32>(row)];
        for (sal_Int32 column = 0; column < line.getLength(); ++column) cells(row, column) = toUtf8(line[column]);
    }
    return cells;
}

/// With the arguments in the forms that Calc gives them.
Grid callInLibrary(const Function& function, std::string_view model, std::string_view formula) {
    std::vector<Argument> given = argumentsFrom(formula);
    if (!model.empty()) given.insert(given.begin(), tableFrom(model));
    std::deque<Any> passed;
    std::vector<void*> addresses;
    for (std::size_t k = 0; k < function.parameters.size(); ++k) {
        const Parameter::Type type = function.parameters[k].type;
        if (type == Parameter::Type::Optional) {
            addresses.push_back(&passed.emplace_back(k < given.size() ? asPassed(given[k]) : Any()));
            continue;
        }
        if (type == Parameter::Type::Rest) {
            Sequence<Any> rest(static_cast<sal_Int32>(given.size() - std::min(k, given.size())));
            std::transform(given.end() - rest.getLength(), given.end(), rest.getArray(), asPassed);
            passed.emplace_back(rest);
        } else {
            passed.emplace_back(toArray(given.at(k).value()));
        }
        addresses.push_back(const_cast<void*>(passed.back().getValue()));
    }

    static const auto* const functions = new auto(as<XFunctions>(create("org.structuralanalysis.Functions")));
    const auto bindings = bridge::interfaceBindings();
    const auto members =
        std::ranges::find(bindings, "org.structuralanalysis.XFunctions", &bridge::InterfaceBinding::name)->members;
    bridge::Value result(bridge::Side::Cpp, cppu::UnoType<Any>::get());
    std::ranges::find(members, function.method, &bridge::MemberBinding::name)
        ->call(functions->get(), result.data(), addresses.data());
    result.adopt();
    return cellsOf(*static_cast<Any*>(result.data()));
}

TEST(Library, EveryExampleGivesItsAnswer) {
    for (const Function& function : catalog()) {
        const Example& example = function.example;
        const Grid cells = callInLibrary(function, example.model, example.arguments);
        const auto place = [](int index, std::size_t size) { return index > 0 ? index - 1 : size + index; };
        const Cell& cell = cells(place(example.row, cells.rows()), place(example.column, cells.columns()));
        EXPECT_TRUE(isAnswer(example, cell)) << function.name << " gives " << toText(cell);
    }
}

TEST(Library, ARefusalComesBackAsTextWithTheUsersLetters) {
    const Grid cells = callInLibrary(*findFunction("SA_FRAMESOLVE"), "SPAN, 6, EI | SUPPORT, Опора𠮷, FIXED", "");
    EXPECT_TRUE(toText(cells(0, 0)).starts_with("ERROR"));
    EXPECT_NE(toText(cells(0, 0)).find("Опора𠮷"), std::string::npos) << toText(cells(0, 0));
}

// Large enough for the library to start threads. The middle column of so wide a frame carries wL from each floor.
TEST(Library, SolvesALargeModel) {
    const Grid cells =
        callInLibrary(*findFunction("SA_RESULT"), "FRAME, 50x6, 200x3, EI, EI | UDL, BEAMS, DOWN, 2", R"("FY";"Z0")");
    ASSERT_TRUE(std::holds_alternative<double>(cells(0, 0))) << toText(cells(0, 0));
    EXPECT_NEAR(std::get<double>(cells(0, 0)), 200 * 12, 1e-6);
}

TEST(Library, HasItsThreeComponentsAndNoOther) {
    for (const char* name :
         {"org.structuralanalysis.Functions", "org.structuralanalysis.Commands", "org.structuralanalysis.Events"})
        EXPECT_TRUE(as<css::lang::XServiceInfo>(create(name))->supportsService(toUno(name))) << name;
    EXPECT_FALSE(factoryOf("org.structuralanalysis.Other").is());
}

TEST(Library, AnObjectGoesWithItsLastReference) {
    auto object = create("org.structuralanalysis.Commands");
    const auto adapter = as<css::uno::XWeak>(object)->queryAdapter();
    EXPECT_TRUE(adapter->queryAdapted() == object);
    object.clear();
    EXPECT_FALSE(adapter->queryAdapted().is());
}

struct Listener : cppu::WeakImplHelper2<css::frame::XStatusListener, css::frame::XDispatchResultListener> {
    void SAL_CALL statusChanged(const css::frame::FeatureStateEvent& event) override { status = event; }
    void SAL_CALL dispatchFinished(const css::frame::DispatchResultEvent&) override {
        throw css::lang::DisposedException("gone", {});
    }
    void SAL_CALL disposing(const css::lang::EventObject&) override {}

    css::frame::FeatureStateEvent status;
};

TEST(Library, CallsBackWithStructsAndPassesAnExceptionOn) {
    css::util::URL url;
    url.Complete = "org.structuralanalysis:About";
    url.Port = 7;
    url.Mark = "last member";
    const auto command =
        as<css::frame::XDispatchProvider>(create("org.structuralanalysis.Commands"))->queryDispatch(url, "", 0);
    ASSERT_TRUE(command.is());
    const rtl::Reference<Listener> listener(new Listener);
    command->addStatusListener(listener.get(), url);
    EXPECT_TRUE(listener->status.IsEnabled);
    EXPECT_TRUE(listener->status.Source == command);
    EXPECT_EQ(listener->status.FeatureURL.Port, 7);
    EXPECT_EQ(toUtf8(listener->status.FeatureURL.Mark), "last member");
    EXPECT_THROW(as<css::frame::XNotifyingDispatch>(command)->dispatchWithNotification(url, {}, listener.get()),
                 css::uno::RuntimeException);
}

}  // namespace
}  // namespace sa::addin
