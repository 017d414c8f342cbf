#include <gtest/gtest.h>

#include "analysis/cache.h"
#include "numeric/parallel.h"
#include "support/frames.h"

namespace sa::test {
namespace {

Outcome onThreads(std::size_t count, const std::string& model, const char* arguments) {
    const ForcedThreads threads(count);
    clearCache();
    return evaluate("SA_FRAMESOLVE", model, arguments);
}

TEST(Threads, GiveAnEnvelopeTheSameDigits) {
    for (unsigned seed = 1; seed <= 10; ++seed) {
        std::string model = "CASE,D | " + RandomFrame(seed, false).text() + "CASE,W | LOAD,N3,LEFT,7";
        for (int k = 1; k <= 9; ++k) model += phrase("| COMBO,U{0},1.{0},D,{1},W | ENVELOPE,E,U{0}", k, 5.5 - k);
        const Outcome alone = onThreads(1, model, R"("EXTREMES";"E:MAX")");
        ASSERT_TRUE(alone.problems.empty()) << alone.problems.front().line();
        EXPECT_TRUE(onThreads(4, model, R"("EXTREMES";"E:MAX")").cells == alone.cells) << "seed " << seed;
    }
}

TEST(Threads, LeaveAFailureToTheCombinationThatHasIt) {
    const std::string model =
        "SPAN,6,EI | SUPPORT,A,FIXED | SUPPORT,B,FIXED | CASE,D | UDL,AB,DOWN,2 | CASE,S | MISFIT,AB,0.01 | "
        "CASE,L | UDL,AB,DOWN,1 | ENVELOPE,E,D,S,L";
    const Outcome shared = onThreads(3, model, R"("ENDS";"E:MAX")");
    ASSERT_FALSE(shared.problems.empty());
    EXPECT_MENTIONS(shared.problems.front().line(), "inextensible");
    EXPECT_CLOSE(result(model, R"("MI";"AB";;"D")"), -6);
    EXPECT_CLOSE(result(model, R"("MI";"AB";;"L")"), -3);
}

}  // namespace
}  // namespace sa::test
