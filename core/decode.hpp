#pragma once

#include <string>
#include <string_view>

namespace whirlmill {

struct DecodedText {
    std::string text;                ///< UTF-8 with no mark, and LF line ends
    bool guessed_code_page = false;  ///< the bytes were not Unicode, and were read as Windows-1252
};

/// Text as people save it: UTF-8, UTF-16 or UTF-32 with or without a mark, or a Windows code page, with any line
/// ends. Throws an InputError that names `file` if the bytes are not text.
[[nodiscard]] DecodedText decode_text(std::string_view bytes, const std::string& file);

}  // namespace whirlmill
