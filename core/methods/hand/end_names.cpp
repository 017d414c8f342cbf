#include "methods/hand/end_names.h"

#include "reader/words.h"

namespace sa::hand {

std::string withoutMarks(std::string text) {
    for (const std::string_view mark : {" ", "\u00A0", "-", "–", "—", "−", "_", ",", ".", "·", "…", "/",
                                        "<", ">",      "←", "→", "↔", "↘", "↙", "(", ")", "{", "}"}) {
        for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at))
            text.erase(at, mark.size());
    }
    return text;
}

EndNames::EndNames(const Frame& frame) {
    for (std::size_t e = 0; e < frame.ends.size(); ++e) {
        const std::string name = folded(frame.ends[e].name);
        exact_[name] = e;
        const auto [place, isNew] = loose_.emplace(withoutMarks(name), e);
        if (!isNew) place->second = none;
    }
}

std::size_t EndNames::find(const Cell& cell) const {
    const std::string whole = folded(toText(cell));
    // The second spelling drops a unit.
    for (const std::string& text : {whole, whole.substr(0, whole.find_last_of("(["))}) {
        for (const std::string_view prefix : {"", "M_", "M"}) {
            if (!text.starts_with(prefix)) continue;
            const std::string name(trimmed(std::string_view(text).substr(prefix.size())));
            if (const auto place = exact_.find(name); place != exact_.end()) return place->second;
            if (const auto place = loose_.find(withoutMarks(name)); place != loose_.end()) return place->second;
        }
    }
    return none;
}

}  // namespace sa::hand
