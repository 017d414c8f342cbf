#include "reader/letters.h"

#include <boost/spirit/home/support/char_encoding/unicode/query.hpp>

namespace sa {

char32_t takeLetter(std::string_view& text) {
    const auto first = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (first < 0x80) return first;

    constexpr char32_t malformed = 0xFFFD;
    const std::size_t following = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
    if (first < 0xC2 || first > 0xF4 || text.size() < following) return malformed;
    char32_t letter = first & (0x3FU >> following);
    for (std::size_t k = 0; k < following; ++k) {
        const auto next = static_cast<unsigned char>(text[k]);
        if ((next & 0xC0U) != 0x80) return malformed;
        letter = letter << 6U | (next & 0x3FU);
    }
    text.remove_prefix(following);
    return letter <= 0x10FFFF ? letter : malformed;
}

void appendLetter(std::string& text, char32_t letter) {
    if (letter < 0x80) {
        text += static_cast<char>(letter);
        return;
    }
    const unsigned following = letter >= 0x10000 ? 3 : letter >= 0x800 ? 2 : 1;
    text += static_cast<char>((0xFF80U >> following) | letter >> (6 * following));
    for (unsigned k = following; k-- > 0;) text += static_cast<char>(0x80U | (letter >> (6 * k) & 0x3FU));
}

bool isInvisible(char32_t letter) {
    return letter == 0xFEFF || letter == 0xAD || letter == 0x2060 || (letter >= 0x200B && letter <= 0x200F) ||
           (letter >= 0x202A && letter <= 0x202E) || (letter >= 0x2066 && letter <= 0x2069);
}

bool isSpace(char32_t letter) {
    return letter <= ' ' || letter == 0x85 || letter == 0xA0 || letter == 0x1680 ||
           (letter >= 0x2000 && letter <= 0x200A) || letter == 0x2028 || letter == 0x2029 || letter == 0x202F ||
           letter == 0x205F || letter == 0x3000;
}

void appendFolded(std::string& text, char32_t letter) {
    constexpr char32_t fullWidthOffset = 0xFEE0;
    if (letter >= 0xFF01 && letter <= 0xFF5E) letter -= fullWidthOffset;
    if (letter == U'ß' || letter == U'ẞ') {
        text += "SS";
    } else if (letter == U'İ') {  // What a Turkish locale makes of the i in "fixed".
        text += 'I';
    } else {
        appendLetter(text, boost::spirit::ucd::to_uppercase(letter));
    }
}

}  // namespace sa
