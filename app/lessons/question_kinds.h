#pragma once

#include "lessons/lesson.h"

namespace quarbor {

/// How the editor presents one subject that the engine can mark.
struct QuestionKind {
    Subject subject;
    QString title;
    /// What its answer counts, in the singular. It is empty unless the answer is a number.
    std::string_view unit;
    /// Whether the page, or the view of its answer, shows what the question is about.
    bool suitsPage;
};

/// One for each subject but Subject::OwnChoices, in the order of Subject.
std::vector<QuestionKind> questionKindsFor(const LessonPage& page);

} // namespace quarbor
