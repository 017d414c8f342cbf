#include <algorithm>
#include <cmath>

#include "cells/problem.h"
#include "cells/words.h"
#include "reader/made_sections.h"
#include "reader/rows.h"

namespace sa::reader {
namespace {

using Value = std::optional<double> Section::*;
/// FY is no part of a Section: it only gives Mp.
constexpr Value yieldStressKey = nullptr;

std::optional<double> optionalPositive(Fields& row, std::string_view what, const Quantity& quantity) {
    return row.leftOut() ? std::nullopt : std::optional(row.positive(what, quantity));
}

const Vocabulary<Value>& propertyWords() {
    static const Vocabulary<Value> words{
        {"ALPHA", &Section::alpha},   {"DEPTH", &Section::depth},
        {"WEIGHT", &Section::weight}, {"MASS", &Section::mass},
        {"G", &Section::G},           {"AS|ASY", &Section::shearArea},
        {"J", &Section::J},           {"IY", &Section::IY},
        {"NU|POISSON", &Section::nu}, {"THICKNESS", &Section::thickness},
        {"MP", &Section::Mp},         {"FY", yieldStressKey},
        {"WIDTH", &Section::width},   {"ASZ", &Section::shearAreaZ},
    };
    return words;
}

double propertyIn(Fields& row, Value key, bool ofPlates, bool ofEI) {
    if (key == &Section::alpha) return row.number("ALPHA", quantity::expansion);
    if (key == &Section::depth) return row.positive("DEPTH", quantity::length);
    if (key == &Section::width) return row.positive("WIDTH", quantity::length);
    if (key == &Section::weight)
        return row.notNegative("WEIGHT", ofPlates ? quantity::unitWeight : quantity::intensity);
    if (key == &Section::mass) return row.notNegative("MASS", ofPlates ? quantity::density : quantity::massPerLength);
    if (key == &Section::G) return row.positive("G", quantity::stress);
    if (key == &Section::shearArea) return row.positive("AS", quantity::area);
    if (key == &Section::shearAreaZ) return row.positive("ASZ", quantity::area);
    if (key == &Section::J) return row.positive("J", quantity::inertia);
    if (key == &Section::IY) return row.positive("IY", ofEI ? quantity::rigidity : quantity::inertia);
    if (key == &Section::thickness) return row.positive("THICKNESS", quantity::length);
    if (key == &Section::Mp) return row.positive("Mp", quantity::moment);
    if (key == yieldStressKey) return row.positive("FY", quantity::stress);
    const double nu = row.number("NU", quantity::ratio);
    if (nu <= -1 || nu > 0.5)
        row.fail(phrase("NU is {}. Poisson's ratio must be above −1 and at most 0.5.", figure(nu)));
    return nu;
}

/// Reads the pairs of key and value. `placeOf` gives where a value belongs, or null for one that has no place.
template <typename PlaceOf>
void readPairs(Fields& row, bool ofPlates, bool ofEI, PlaceOf placeOf) {
    bool first = true;
    for (; first || !row.atEnd(); first = false) {
        if (!first && row.leftOut()) continue;
        // Blamed on its own cell, such a word stays a note in the tables of release 1.0, where it was no key.
        if (!first && !row.has(1) && isAmong(Key(row.peek()).text(), "WIDTH|ASY|ASZ")) {
            row.skip();
            row.fail("This property has no value. Give one in the next cell.");
            continue;
        }
        const std::optional<Value> key = row.word("the property", propertyWords());
        std::optional<double>* place = key ? placeOf(*key) : nullptr;
        if (place == nullptr) {
            row.skip();
            continue;
        }
        const double value = propertyIn(row, *key, ofPlates, ofEI);
        if (*place && std::abs(**place - value) > 0) {
            row.fail(phrase("This property is repeated: it is already {}. Keep one value.", figure(**place)));
        }
        *place = value;
    }
}

void readCableProperty(Draft& draft, Fields& row, std::size_t cable) {
    readPairs(row, false, false, [&](Value key) -> std::optional<double>* {
        if (key == &Section::alpha) return &draft.model.cables[cable].alpha;
        if (key == &Section::weight) return &draft.cableWeights[cable];
        row.fail("A cable has only the properties WEIGHT and ALPHA, as it is taken not to stretch. Remove this one.");
        return nullptr;
    });
}

void fillFromShape(const KnownShape& shape, Section& section) {
    for (const Value key : {&Section::IY, &Section::J, &Section::G, &Section::alpha, &Section::depth, &Section::width,
                            &Section::weight, &Section::mass}) {
        if (!(section.*key)) section.*key = shape.defaults.*key;
    }
    if (shape.yieldStress && !section.Mp) section.Mp = *shape.yieldStress * shape.plasticModulus;
}

/// A GJ row makes a multiple of EI a section in space, with that multiple of GJ and one stiffness in both planes.
void giveTorsionalRigidity(const Draft& draft, Section& section) {
    if (draft.GJ.row == 0 || !section.I) return;
    if (!section.IY) section.IY = section.I;
    if (section.G || section.J || section.shearArea || section.shearAreaZ) return;
    section.G = 1;
    section.J = *section.I / draft.EI.value * draft.GJ.value;
}

/// A rigid member is usually an offset or a joint zone, so it weighs nothing unless it is said to.
void completeRigid(Draft& draft, std::size_t index) {
    Section& section = draft.structure().sections[index];
    if (!section.weight) section.weight = 0;
    if (draft.sectionOfPlates[index]) {
        draft.report.error(section.row, 0,
                           "A plate cannot be RIGID. Give it a SECTION, or join its corners with RIGID members.");
    } else if (section.G || section.J || section.IY || section.shearArea || section.shearAreaZ || section.Mp) {
        draft.report.error(section.row, 0,
                           "A RIGID member neither deforms nor yields, so it has no G, J, IY, shear area or MP. Remove "
                           "that from its PROPERTY row.");
    }
}

/// What one section lacks, with the first part that needs it.
struct Lack {
    std::vector<std::string> keys;
    std::string user;
    int row = 0;
};

class SectionCheck {
public:
    explicit SectionCheck(Draft& draft)
        : draft_(draft), structure_(draft.structure()), lacks_(structure_.sections.size()) {}

    void run() {
        for (const Member& member : structure_.members) {
            checkMember(member, member.section);
            for (const Taper& taper : member.tapers) checkMember(member, taper.section);
        }
        for (std::size_t k = 0; k < structure_.sections.size(); ++k) {
            if (draft_.sectionOfPlates[k]) checkPlates(structure_.sections[k]);
            if (!lacks_[k].keys.empty()) report(k);
        }
    }

private:
    void checkMember(const Member& member, std::size_t index) {
        if (index == none) return;
        const Section& section = structure_.sections[index];
        Lack& lack = lacks_[index];
        const auto need = [&](const std::optional<double>& value, const char* key) {
            if (value || std::find(lack.keys.begin(), lack.keys.end(), key) != lack.keys.end()) return;
            if (lack.keys.empty()) lack = {{}, member.name, member.row};
            lack.keys.emplace_back(key);
        };
        if (draft_.sectionOfPlates[index] && (section.weight.value_or(0) > 0 || section.mass.value_or(0) > 0)) {
            draft_.report.error(member.row, 0,
                                phrase("Member {} shares section {} with plates, whose WEIGHT and MASS are per volume, "
                                       "not per length. Give the member a section of its own.",
                                       member.name, section.name));
        }
        if (member.bar || section.rigid) return;
        need(section.I, "I");
        if (section.shearArea) need(section.G, "G");
        if (!structure_.space) return;
        need(section.IY, "IY");
        if (section.shearAreaZ) need(section.G, "G");
        const Freedoms hinge = hingeReleases(structure_);
        if (member.shape == Shape::Straight && (member.releasedI & member.releasedJ & hinge) == hinge) return;
        need(section.G, "G");
        need(section.J, "J");
    }

    void report(std::size_t index) {
        const Section& section = structure_.sections[index];
        const Lack& lack = lacks_[index];
        std::string mend = phrase("Add a row such as PROPERTY, {}, {}, value.", section.name, lack.keys.back());
        if (lack.keys.front() == "I" && draft_.isSymbolic(index)) {
            mend = "AE is for bars: make the member a BAR, or give it EI or a SECTION.";
        } else if (lack.keys.front() == "I") {
            mend = "Give I in the SECTION row, or make the member a BAR." + (lack.keys.size() > 1 ? " " + mend : "");
        } else if (draft_.isSymbolic(index) && structure_.space) {
            mend =
                "EI gives the stiffness in one plane only: add a GJ row, or use a SECTION row, and a PROPERTY row for "
                "the rest.";
        }
        const char* why = structure_.space ? " in a space model" : lack.keys.back() == "G" ? " as AS is given" : "";
        draft_.report.error(lack.row, 0,
                            phrase("Section {} has no {}, which member {} needs{}. {}", section.name,
                                   listed(lack.keys, "or"), lack.user, why, mend));
    }

    void checkPlates(const Section& section) {
        std::vector<std::string> keys;
        if (!section.thickness) keys.emplace_back("THICKNESS");
        if (!section.nu) keys.emplace_back("NU");
        if (!keys.empty()) {
            draft_.report.error(section.row, 0,
                                phrase("Section {} has no {}, which its plates need. Add a row such as PROPERTY, {}, "
                                       "{}, value.",
                                       section.name, listed(keys, "or"), section.name, keys[0]));
        } else if (structure_.planeStrain && *section.nu == 0.5) {
            draft_.report.error(section.row, 0,
                                phrase("Section {} has NU 0.5, which in plane strain is infinitely stiff. Use a little "
                                       "less, such as 0.49.",
                                       section.name));
        }
    }

    Draft& draft_;
    const Structure& structure_;
    std::vector<Lack> lacks_;
};

}  // namespace

void readSection(Draft& draft, Fields& row) {
    std::vector<Section>& sections = draft.structure().sections;
    Section section{.row = row.row()};
    section.name = row.define(draft.sectionNames, sections.size(), [&](std::size_t k) { return sections[k].row; });
    section.E = row.positive("E", quantity::stress);
    section.A = optionalPositive(row, "the area A", quantity::area);
    section.I = optionalPositive(row, "the second moment I", quantity::inertia);
    section.Mp = optionalPositive(row, "Mp", quantity::moment);
    sections.push_back(std::move(section));
    draft.namedSections = sections.size();
    draft.sectionOfPlates.push_back(false);
}

void readShape(Draft& draft, Fields& row) {
    std::vector<Section>& sections = draft.structure().sections;
    const std::size_t index = sections.size();
    // Unsound values stand until the shape is read, so that a fault in this row is not reported of its members too.
    Section section{.row = row.row(), .A = NAN, .I = NAN};
    section.name = row.define(draft.sectionNames, index, [&](std::size_t k) { return sections[k].row; });
    section.E = row.positive("E", quantity::stress);
    sections.push_back(std::move(section));
    draft.namedSections = sections.size();
    draft.sectionOfPlates.push_back(false);
    draft.shapes[index] = unsoundShape();

    const Cell* shape = row.take("the shape");
    const bool isSteel = shape != nullptr && giveSteelShape(draft, row, *shape, index);
    if (isSteel) return;
    std::optional<SectionShape> kind;
    if (shape != nullptr) {
        kind = findSectionShape(spelling(*shape));
        if (!kind) row.failWord("the shape", spelling(*shape), sectionShapeWords());
    }
    std::vector<double> dimensions;
    while (!row.atEnd()) dimensions.push_back(row.positive("a dimension", quantity::length));
    if (!kind || row.failed()) return;
    try {
        giveShape(draft, index, sectionProperties(*kind, dimensions));
    } catch (const Failure& failure) {
        row.fail(failure.problems().front().message);
    }
}

void readProperty(Draft& draft, Fields& row) {
    if (row.has()) {
        const Key key(row.peek());
        const Part part = Part::from(draft.partNames.find(key.text()));
        if (part.kind == Part::Kind::Cable) {
            row.skip();
            if (draft.sectionNames.find(key.text()) != none) {
                row.fail("Both a section and a cable have this name. Rename one of them.");
            }
            readCableProperty(draft, row, part.index);
            return;
        }
    }
    const std::size_t index = sectionIn(draft, row);
    Section unknown;
    Section& section = index == none ? unknown : draft.structure().sections[index];
    // A section that nothing uses at present is for plates if it has neither A nor I.
    const bool isSpare = index < draft.sectionOfMembers.size() && !draft.sectionOfMembers[index];
    const bool ofPlates = index != none && (draft.sectionOfPlates[index] || (isSpare && !section.A && !section.I));
    const auto shape = draft.shapes.find(index);
    std::optional<double> unusedYield;
    std::optional<double>& yield = shape != draft.shapes.end() ? shape->second.yieldStress : unusedYield;
    const bool hadYield = yield.has_value();
    readPairs(row, ofPlates, index != none && draft.isSymbolic(index),
              [&](Value key) { return key == yieldStressKey ? &yield : &(section.*key); });
    if (hadYield || !yield || row.failed()) return;
    // Every structural material yields at a strain between these.
    constexpr double leastStrain = 5e-5;
    constexpr double mostStrain = 0.1;
    if (unusedYield) {
        row.warn(phrase("FY gives no Mp, as the shape of section {} is not known. Give MP, or use a SHAPE row.",
                        section.name));
    } else if (*yield < leastStrain * section.E || *yield > mostStrain * section.E) {
        row.warn(phrase("FY is {}, which is out of scale with E, {}. Check its unit, or type one, as in 355 MPa.",
                        figure(*yield), figure(section.E)));
    }
}

void completeSections(Draft& draft) {
    for (std::size_t k = 0; k < draft.structure().sections.size(); ++k) {
        Section& section = draft.structure().sections[k];
        if (section.rigid) {
            completeRigid(draft, k);
            continue;
        }
        if (draft.isSymbolic(k)) {
            giveTorsionalRigidity(draft, section);
            continue;
        }
        if (section.nu && !section.G) section.G = section.E / (2 * (1 + *section.nu));
        if (const auto shape = draft.shapes.find(k); shape != draft.shapes.end()) fillFromShape(shape->second, section);
    }
    SectionCheck(draft).run();
}

}  // namespace sa::reader
