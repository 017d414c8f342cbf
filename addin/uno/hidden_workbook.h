#pragma once

#include <com/sun/star/io/XTempFile.hpp>

#include "uno/sheet.h"

namespace sa::addin {

/// A workbook that the user never sees. It is closed, unsaved, when this ends.
class HiddenWorkbook {
public:
    /// A new one.
    explicit HiddenWorkbook(const Context& context);
    /// A twin of `original`. It has no document if Calc cannot read it back.
    HiddenWorkbook(const Context& context, const Document& original);
    HiddenWorkbook(const HiddenWorkbook&) = delete;
    HiddenWorkbook& operator=(const HiddenWorkbook&) = delete;
    ~HiddenWorkbook();

    const Document& document() const { return document_; }
    /// Closes it, and just before that runs `last` while Calc holds the lock on its windows. This is for those calls
    /// of the API that forget to take it: from a program's thread they race with painting, and crash Calc.
    void closeAfter(const std::function<void()>& last);

private:
    Reference<css::io::XTempFile> file_;
    Document document_;
};

}  // namespace sa::addin
