#include "uno/hidden_workbook.h"

#include <com/sun/star/frame/XComponentLoader.hpp>
#include <com/sun/star/util/XCloseListener.hpp>
#include <com/sun/star/util/XCloseable.hpp>
#include <cppuhelper/implbase1.hxx>
#include <rtl/ref.hxx>

#include <exception>
#include <utility>

#include "cells/require.h"

namespace sa::addin {
namespace {

struct BeforeClosing : cppu::WeakImplHelper1<css::util::XCloseListener> {
    void SAL_CALL queryClosing(const css::lang::EventObject&, sal_Bool) override { runOnce(); }
    void SAL_CALL notifyClosing(const css::lang::EventObject&) override {}
    void SAL_CALL disposing(const css::lang::EventObject&) override {}

    void runOnce() noexcept {
        try {
            if (action) std::exchange(action, nullptr)();
        } catch (...) {
            failure = std::current_exception();  // Calc would swallow it.
        }
    }

    std::function<void()> action;
    std::exception_ptr failure;
};

void closeUnsaved(const Document& document) {
    try {
        if (document.is()) as<css::util::XCloseable>(document)->close(true);
    } catch (const css::uno::Exception&) {
        // Whoever vetoed the closing now owns the workbook.
    }
}

}  // namespace

HiddenWorkbook::HiddenWorkbook(const Context& context, const rtl::OUString& url, std::string_view filter) {
    const auto options = filter.empty() ? settings({{"Hidden", true}})
                                        : settings({{"Hidden", true}, {"FilterName", filter}, {"AsTemplate", true}});
    document_.set(createService<css::frame::XComponentLoader>(context, "com.sun.star.frame.Desktop")
                      ->loadComponentFromURL(url, "_blank", 0, options),
                  css::uno::UNO_QUERY);
}

HiddenWorkbook::~HiddenWorkbook() {
    closeUnsaved(document_);
}

void HiddenWorkbook::closeAfter(const std::function<void()>& last) {
    SA_REQUIRE(document_.is());
    const rtl::Reference<BeforeClosing> listener(new BeforeClosing);
    as<css::util::XCloseable>(document_)->addCloseListener(listener.get());
    listener->action = last;
    closeUnsaved(document_);
    listener->runOnce();  // If another listener has vetoed before its turn.
    document_.clear();
    if (listener->failure) std::rethrow_exception(listener->failure);
}

}  // namespace sa::addin
