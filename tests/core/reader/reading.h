#pragma once

#include <gtest/gtest.h>

#include <initializer_list>
#include <string>

#include "reader/reader.h"
#include "support/sheet.h"

namespace sa::test {

inline std::string linesOf(const std::vector<Problem>& problems) {
    std::string text;
    for (const Problem& problem : problems) text += problem.line() + '\n';
    return text;
}

/// A table that must raise no problem at all.
inline Model modelOf(const Grid& table) {
    Reading reading = readModel(table);
    if (!reading.problems.empty()) throw Failure(reading.problems);
    return std::move(reading.model);
}

inline Model modelOf(const std::string& rows) {
    return modelOf(tableFrom(rows));
}

struct Fault {
    std::string rows;
    std::initializer_list<const char*> mentions;
};

/// Each fault, put after `sound`, must raise exactly one error: in its last row, and with these words.
inline void expectOneErrorEach(const std::string& sound, std::initializer_list<Fault> faults) {
    for (const Fault& fault : faults) {
        const Grid table = tableFrom(sound + " | " + fault.rows);
        const std::vector<Problem> problems = readModel(table).problems;
        SCOPED_TRACE(fault.rows + "\n" + linesOf(problems));
        EXPECT_EQ(problems.size(), 1U);
        if (problems.empty()) continue;
        EXPECT_EQ(problems[0].severity, Severity::Error);
        EXPECT_EQ(problems[0].row, static_cast<int>(table.rows()));
        for (const char* word : fault.mentions) EXPECT_MENTIONS(problems[0].message, word);
    }
}

}  // namespace sa::test
