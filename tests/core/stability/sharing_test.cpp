// What members and combinations share in second order and in the modes changes no answer.

#include "numeric/parallel.h"
#include "stability/section.h"
#include "support/frames.h"

namespace sa::test {
namespace {

const std::string regularFrame = section + "PROPERTY,S,MASS,1 | FRAME,5x6,6x3.5,S,S | ";
const std::string combined =
    "OPTION,PDELTA | CASE,G | UDL,BEAMS,DOWN,40 | CASE,W | LOAD,A*,RIGHT,15 | COMBO,U,1.35,G,1.5,W | "
    "COMBO,V,1,G,-1.5,W | "
    "COMBO,Over,50,G | ENVELOPE,E,U,V,G | ENVELOPE,Bad,U,Over | ";

TEST(Sharing, ThreadsGiveTheSameDigitsAndTheSameRefusal) {
    std::vector<Grid> tables;
    for (const std::size_t threads : {1, 3}) {
        const ForcedThreads forced(threads);
        // The title keeps the cache from answering.
        const std::string model = phrase("{}{}TITLE,{}", regularFrame, combined, threads);
        tables.push_back(table("SA_FRAMESOLVE", model, R"("EXTREMES";"E")"));
        EXPECT_MENTIONS(refusal("SA_RESULT", model, R"("DX";"A6";;"Bad:MAX")"), "past the buckling load");
    }
    EXPECT_TRUE(std::ranges::equal(tables[0].cells(), tables[1].cells()));
    EXPECT_EQ(result(regularFrame + combined, R"("DX";"A6";;"E:MAX")"),
              result(regularFrame + combined + "TITLE,Alone", R"("DX";"A6";;"U")"));
}

TEST(Sharing, MembersThatDifferInOneThingDoNotShareTheirShapes) {
    // Poles that stand apart, each of which must answer as it does alone.
    const std::string common = "OPTION,SPACE | OPTION,PDELTA | " + section + "PROPERTY,S,IY,1e-4,J,1e-4,G,8e7 | ";
    const std::vector<std::string> details{"",
                                           "ROLL,M,90",
                                           "SEMIRIGID,M,I,9e4",
                                           "SEMIRIGID,M,I,8e4",
                                           "SEMIRIGID,M,I,8e4,MY",
                                           "RELEASE,M,J,M",
                                           "FOUNDATION,M,50",
                                           "POINT,M,X,3,2",
                                           "POINT,M,X,3,4"};
    const auto pole = [&](std::size_t k) {
        std::string detail = details[k];
        if (!detail.empty()) detail.insert(detail.find(",M,") + 2, std::to_string(k));
        return phrase(
            "NODE,A{0},{0},0 | NODE,B{0},{0},5 | MEMBER,M{0},A{0},B{0},S | SUPPORT,A{0},FIXED | LOAD,B{0},5,-600 | {1} "
            "| ",
            k, detail);
    };
    std::string all = common;
    for (std::size_t k = 0; k < details.size(); ++k) all += pole(k);
    for (std::size_t k = 0; k < details.size(); ++k) {
        const std::string sway = phrase(R"("DX";"B{}")", k);
        EXPECT_CLOSE(result(all, sway), result(common + pole(k), sway)) << details[k];
    }
}

}  // namespace
}  // namespace sa::test
