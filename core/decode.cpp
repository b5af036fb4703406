#include "core/decode.hpp"

#include <iconv.h>

#include <algorithm>
#include <optional>

#include "core/error.hpp"

namespace whirlmill {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> convert(std::string_view bytes, const char* from, const char* to) {
    iconv_t converter = iconv_open(to, from);
    std::string text(4 * bytes.size(), '\0');
    char* input = const_cast<char*>(bytes.data());  // iconv does not write through it
    char* output = text.data();
    std::size_t input_left = bytes.size();
    std::size_t output_left = text.size();
    iconv(converter, &input, &input_left, &output, &output_left);
    iconv_close(converter);
    if (input_left != 0) return std::nullopt;
    text.resize(text.size() - output_left);
    return text;
}

bool is_utf8(std::string_view bytes) {
    const bool ascii =
        std::all_of(bytes.begin(), bytes.end(), [](char c) { return static_cast<unsigned char>(c) < 128; });
    return ascii || convert(bytes, "UTF-8", "UTF-32LE");
}

/// The encoding of text in wide characters, from its mark or from the zero bytes of its first ASCII character.
const char* wide_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    if (bytes.starts_with("\0\0\0"sv)) return "UTF-32BE";
    if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
    if (bytes[0] == 0) return "UTF-16BE";
    return bytes.substr(1).starts_with("\0\0\0"sv) ? "UTF-32LE" : "UTF-16LE";
}

void unify_line_ends(std::string& text) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\r' && i + 1 < text.size() && text[i + 1] == '\n') continue;
        text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
    text.resize(kept);
}

}  // namespace

DecodedText decode_text(std::string_view bytes, const std::string& file) {
    DecodedText decoded;
    std::optional<std::string> text;
    if (const char* encoding = wide_encoding(bytes)) {
        text = convert(bytes, encoding, "UTF-8");
    } else if (is_utf8(bytes)) {
        text = bytes;
    } else {
        if (bytes.starts_with("\uFEFF")) bytes.remove_prefix(3);
        text = convert(bytes, "WINDOWS-1252", "UTF-8");
        // Other Windows code pages use the five bytes that this one leaves out.
        if (!text) text = convert(bytes, "ISO-8859-1", "UTF-8");
        decoded.guessed_code_page = true;
    }
    if (!text || text->find('\0') != std::string::npos) {
        throw InputError({file}, "this is not a text file, or it is damaged; save it as UTF-8 text");
    }
    decoded.text = std::move(*text);
    while (decoded.text.starts_with("\uFEFF")) decoded.text.erase(0, 3);
    if (decoded.text.ends_with('\x1A')) decoded.text.pop_back();  // the end-of-file mark of DOS editors
    if (decoded.text.find('\r') != std::string::npos) unify_line_ends(decoded.text);
    return decoded;
}

}  // namespace whirlmill
