#include "uno/hidden_workbook.h"

#include <com/sun/star/frame/XComponentLoader.hpp>
#include <com/sun/star/frame/XStorable.hpp>
#include <com/sun/star/io/TempFile.hpp>
#include <com/sun/star/util/XCloseListener.hpp>
#include <com/sun/star/util/XCloseable.hpp>
#include <cppuhelper/implbase1.hxx>
#include <rtl/ref.hxx>

#include <exception>
#include <utility>

#include "cells/problem.h"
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

Document load(const Context& context, const rtl::OUString& url, std::initializer_list<Setting> options) {
    return {createService<css::frame::XComponentLoader>(context, "com.sun.star.frame.Desktop")
                ->loadComponentFromURL(url, "_blank", 0, settings(options)),
            css::uno::UNO_QUERY};
}

}  // namespace

HiddenWorkbook::HiddenWorkbook(const Context& context)
    : document_(load(context, "private:factory/scalc", {{"Hidden", true}})) {
    if (!document_.is()) throw Failure("Calc could not make a new workbook.");
}

HiddenWorkbook::HiddenWorkbook(const Context& context, const Document& original)
    : file_(css::io::TempFile::create(context)) {
    as<css::frame::XStorable>(original)->storeToURL(
        "private:stream", settings({{"FilterName", "calc8"}, {"OutputStream", file_->getOutputStream()}}));
    file_->seek(0);
    // Not by its name: Windows may refuse to open a file that is open for writing.
    document_ = load(
        context, "private:stream",
        {{"FilterName", "calc8"}, {"InputStream", file_->getInputStream()}, {"Hidden", true}, {"AsTemplate", true}});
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
