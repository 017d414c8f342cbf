#pragma once

#include <map>

#include "plastic/frame.h"

namespace sa::plastic {

/// Of the load factor over that at first yield. One that reaches it has no mechanism behind it.
inline constexpr double endlessReserve = 1e6;

/// A linear expression in the variables, whose terms may cancel.
class Sum {
public:
    void add(int variable, double coefficient);
    void add(double factor, const std::vector<Term>& terms);
    std::vector<Term> terms() const;

private:
    struct Total {
        double value = 0;
        double size = 0;
    };
    std::map<int, Total> terms_;
};

/// The equilibrium of a frame, as homogeneous equations. Variable 0 is the load factor over that at first yield. The
/// others are the end moments over Mp, and the residual forces that never yield: along members, and in springs.
class Statics {
public:
    /// Of a member.
    struct End {
        std::optional<int> variable;  ///< None at a hinge.
        double unit = 0;              ///< The moment for which the variable is 1.
        double elastic = 0;           ///< The part of that moment which variable 0 already gives.
        bool leads = false;           ///< It can yield, and no twin stands for it.
    };

    /// `frame` must outlive it.
    explicit Statics(const Frame& frame);

    const Frame& frame() const { return frame_; }
    std::size_t variableCount() const { return variableCount_; }
    const std::array<End, 2>& endsOf(std::size_t member) const { return ends_[member]; }
    /// Each must be 0, and has a largest coefficient of 1.
    const std::vector<std::vector<Term>>& equations() const { return equations_; }

    /// M / Mp.
    std::vector<Term> usageAt(const Place& place) const;
    Bending bendingOf(std::size_t member, std::span<const double> values) const;
    Bendings bendingsOf(std::span<const double> values) const;
    bool isBalanced(std::span<const double> values) const;
    /// Throws Failure if these values carry the loads with next to no bending.
    void requireMechanism(std::span<const double> values) const;

private:
    int addVariable() { return static_cast<int>(variableCount_++); }
    void listEndMoments();
    void listEquations();
    /// Of the residual moments at the ends.
    Sum residualOf(std::size_t member, double shareI, double shareJ) const;
    void addEquation(const Sum& sum);

    const Frame& frame_;
    std::size_t variableCount_ = 1;
    std::vector<std::array<End, 2>> ends_;
    double momentScale_ = 0;
    std::vector<std::vector<Term>> equations_;
};

}  // namespace sa::plastic
