#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace sa {

enum class Severity { Warning, Error };

/// Something that the user should know: the cause and the mend, in whole sentences.
struct Problem {
    Severity severity = Severity::Error;
    int row = 0;  ///< Of the model table, from 1; 0 when no one row is at fault.
    std::string message;
    int column = 0;  ///< Likewise.

    /// "ERROR in row 11: …" or "WARNING: …".
    std::string line() const;
};

/// The one exception for bad input. what() is the first problem's line.
class Failure : public std::runtime_error {
public:
    explicit Failure(std::string message, int row = 0);
    /// Needs at least one problem.
    explicit Failure(std::vector<Problem> problems);

    const std::vector<Problem>& problems() const { return problems_; }

private:
    std::vector<Problem> problems_;
};

}  // namespace sa
