#pragma once

#include "uno/sheet.h"

namespace sa::addin {

/// A workbook that the user never sees. It is closed, unsaved, when this ends.
class HiddenWorkbook {
public:
    /// An empty one, or a new one from the file at `url`. Without a document if Calc cannot open that.
    explicit HiddenWorkbook(const Context& context, const rtl::OUString& url = "private:factory/scalc",
                            std::string_view filter = "");
    HiddenWorkbook(const HiddenWorkbook&) = delete;
    HiddenWorkbook& operator=(const HiddenWorkbook&) = delete;
    ~HiddenWorkbook();

    const Document& document() const { return document_; }
    /// Closes it, and just before that runs `last` while Calc holds the lock on its windows. This is for those calls
    /// of the API that forget to take it: from a program's thread they race with painting, and crash Calc.
    void closeAfter(const std::function<void()>& last);

private:
    Document document_;
};

}  // namespace sa::addin
