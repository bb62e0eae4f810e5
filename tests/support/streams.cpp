#include "support/streams.h"

#include <algorithm>

namespace quarbor::test {
namespace {

std::string bigEndian(int number) {
    const auto bits = static_cast<unsigned>(number);
    return {static_cast<char>(bits >> 24), static_cast<char>(bits >> 16), static_cast<char>(bits >> 8),
            static_cast<char>(bits)};
}

std::string textField(char type, const std::string& text) {
    return text.empty() ? "" : type + bigEndian(countOf(text)) + text;
}

std::string framed(const std::string& message) {
    std::string length = bigEndian(countOf(message));
    std::ranges::reverse(length);
    return length + message;
}

} // namespace

std::string startMessage(const std::string& name) {
    return framed("\2\3" + bigEndian(3) + textField(2, R"({"name": ")" + name + "\"}"));
}

std::string nodeMessage(int id, int parent, int children, Recording::Status status, const std::string& label,
                        const std::string& nogood, const std::string& info) {
    std::string message(1, '\0');
    for (const int word : {id, 0, 0, parent, 0, 0, 0, children})
        message += bigEndian(word);
    return framed(message + static_cast<char>(status) + textField(0, label) + textField(1, nogood) +
                  textField(2, info));
}

std::string streamWithRestart() {
    using enum Recording::Status;
    return startMessage("<b>solver") + nodeMessage(0, -1, 2, Branch) +
           nodeMessage(1, 0, 0, Solved, "X_INTRODUCED_3_==1", "", "cost 7") +
           nodeMessage(1, 0, 0, Failed, "", " X_INTRODUCED_3_!=1") + framed("\3") + nodeMessage(0, -1, 1, Branch) +
           nodeMessage(1, 0, 2, Branch, "y<=4") + nodeMessage(2, 1, 1, Branch, "z==1") +
           nodeMessage(3, 2, 0, Failed, "<i>w</i>==2", "z!=1") + nodeMessage(-1, 1, 0, Skipped) + framed("\1");
}

} // namespace quarbor::test
