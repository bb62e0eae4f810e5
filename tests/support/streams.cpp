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

std::string restartMessage() {
    return framed("\3");
}

std::string doneMessage() {
    return framed("\1");
}

std::vector<std::string> optimisingMessages(bool maximises) {
    using enum Recording::Status;
    const std::string lastBound = maximises ? "cost>=9" : "cost<=7";
    return {startMessage("solver"),
            nodeMessage(0, -1, 2, Branch),
            nodeMessage(1, 0, 0, Solved, "x==1"),
            restartMessage(),
            nodeMessage(2, -1, 2, Branch),
            nodeMessage(3, 2, 2, Branch, maximises ? "cost>=8" : "cost<=8"),
            nodeMessage(4, 3, 2, Branch, "x==2"),
            nodeMessage(5, 4, 0, Solved, "y==1"),
            restartMessage(),
            nodeMessage(6, -1, 2, Branch),
            nodeMessage(7, 6, 2, Branch, lastBound),
            nodeMessage(8, 7, 0, Failed, "x==3", " x!=3"),
            nodeMessage(9, 7, 0, Skipped),
            nodeMessage(10, 6, 2, Branch, "x!=3"),
            nodeMessage(11, 10, 2, Branch, lastBound),
            nodeMessage(12, 11, 0, Failed, "y==2", " y!=2 cost!=0"),
            nodeMessage(13, 11, 0, Failed, "y!=2", maximises ? " cost<=8" : " cost>=8")};
}

std::string streamWithRestart() {
    using enum Recording::Status;
    return startMessage("<b>solver") + nodeMessage(0, -1, 2, Branch) +
           nodeMessage(1, 0, 0, Solved, "X_INTRODUCED_3_==1", "", "cost 7") +
           nodeMessage(1, 0, 0, Failed, "", " X_INTRODUCED_3_!=1") + restartMessage() + nodeMessage(0, -1, 1, Branch) +
           nodeMessage(1, 0, 2, Branch, "y<=4") + nodeMessage(2, 1, 1, Branch, "z==1") +
           nodeMessage(3, 2, 0, Failed, "<i>w</i>==2", "z!=1") + nodeMessage(-1, 1, 0, Skipped) + doneMessage();
}

} // namespace quarbor::test
