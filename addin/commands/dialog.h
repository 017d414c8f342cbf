#pragma once

#include <string>
#include <vector>

#include "commands/request.h"

namespace sa::addin {

struct Field {
    std::string label;
    std::string value;
    std::string help;                  ///< Shown beneath it.
    std::vector<std::string> choices;  ///< Offered in a drop-down list; anything else may be typed.
};

/// One of the things that a dialog offers, with the fields that only it needs.
struct Page {
    std::string name;
    std::string help;
    std::vector<Field> fields;
};

/// The fields that all pages share, a list of pages, then the chosen page's fields.
struct Form {
    std::string title;
    std::string listLabel;
    std::vector<Page> pages;
    std::vector<Field> fields;
    std::size_t chosen = 0;
};

/// With a capital first letter, as a label has.
std::string capitalised(std::string text);

/// Shows the form, and keeps in it what the user entered. Throws Cancelled.
void fillIn(const Request& request, Form& form);

/// Shows the form until `accept` throws no Failure, so that a slip costs the user none of the other entries.
std::string untilAccepted(const Request& request, Form form, const std::function<std::string(const Form&)>& accept);

}  // namespace sa::addin
