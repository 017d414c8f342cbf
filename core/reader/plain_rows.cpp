#include "reader/plain_rows.h"

#include <algorithm>

#include "cells/text.h"
#include "model/limits.h"

namespace sa::reader {
namespace {

class RowWriter {
public:
    explicit RowWriter(const Draft& draft) : draft_(draft), structure_(draft.model.structure) {
        for (const auto& [key, group] : draft.groups.named) groupsByRow_.emplace(group.row, &group);
    }

    void write(const Grid& table, const Line& line) {
        const int row = static_cast<int>(line.row) + 1;
        const std::string keyword(line.kind->keyword());
        if (const auto made = draft_.generated.find(row); made != draft_.generated.end()) {
            writeStructure(made->second, row);
        } else if (keyword == "PATH") {
            writePath(row);
        } else if (keyword != "GROUP") {
            Row cells{keyword};
            for (std::size_t k = line.first; k < line.end; ++k) cells.push_back(table(line.row, k));
            const auto several = draft_.groups.cells.find({row, line.first});
            // A diaphragm is one body, not a row for each of its nodes.
            several == draft_.groups.cells.end() || keyword == "DIAPHRAGM" ? add(cells)
                                                                           : writeForEach(cells, several->second);
        }
        // Groups are kept, as formulas may ask for their governing values.
        const auto [first, end] = groupsByRow_.equal_range(row);
        for (auto entry = first; entry != end; ++entry) {
            const Group& group = *entry->second;
            const Among among = group.items.members.empty() ? Among::Nodes : Among::Members;
            writeList({"GROUP", group.name}, group.items.of(among), among);
        }
    }

    Grid take() { return Grid(std::move(rows_)); }

private:
    void add(Row row) {
        width_ = std::max(width_, row.size());
        rows_.push_back(std::move(row));
        if (rows_.size() <= limit::filledRows && rows_.size() * width_ <= limit::resultCells) return;
        throw Failure(phrase("Written out, the model is past the limit of {} rows or {} cells. Leave some loads out.",
                             limit::filledRows, limit::resultCells));
    }

    const std::string& nameOf(std::size_t item, Among among) const {
        return among == Among::Nodes ? structure_.nodes[item].name : structure_.members[item].name;
    }

    void writeForEach(Row& cells, const SelectingCell& several) {
        for (const std::size_t item : *several.items) {
            cells[1] = nameOf(item, several.among);
            add(cells);
        }
    }

    /// Over as many rows as it needs, each of which begins with `start`.
    void writeList(const Row& start, const std::vector<std::size_t>& items, Among among) {
        constexpr std::size_t columns = 6;
        for (std::size_t k = 0; k < items.size();) {
            Row row = start;
            while (row.size() < columns && k < items.size()) row.emplace_back(nameOf(items[k++], among));
            add(std::move(row));
        }
    }

    /// The steps that this row gave.
    void writePath(int row) {
        const Model& model = draft_.model;
        if (model.pathCable && draft_.generated.count(row) == 0) add({"PATH", model.cables[*model.pathCable].name});
        std::vector<std::size_t> members;
        for (; stepsWritten_ < model.path.size() && model.path[stepsWritten_].row == row; ++stepsWritten_) {
            members.push_back(model.path[stepsWritten_].member);
        }
        writeList({"PATH"}, members, Among::Members);
    }

    void writeStructure(const Generated& made, int row) {
        for (std::size_t k = made.firstNode; k < made.endNode; ++k) {
            const Node& node = structure_.nodes[k];
            add({"NODE", node.name, node.position.x, node.position.y});
        }
        for (std::size_t k = made.firstMember; k < made.endMember; ++k) {
            const Member& member = structure_.members[k];
            const std::string& section = structure_.sections[member.section].name;
            if (made.spans > 0) {
                add({"SPAN", member.span, section});
            } else {
                add({member.bar ? "BAR" : "MEMBER", member.name, nameOf(member.i, Among::Nodes),
                     nameOf(member.j, Among::Nodes), section});
            }
        }
        for (const PlannedSupport& support : made.supports) {
            if (!draft_.restraints[support.node].stated)
                add({"SUPPORT", nameOf(support.node, Among::Nodes), support.kind});
        }
        writePath(row);
    }

    const Draft& draft_;
    const Structure& structure_;
    std::multimap<int, const Group*> groupsByRow_;
    std::vector<Row> rows_;
    std::size_t width_ = 0;
    std::size_t stepsWritten_ = 0;
};

}  // namespace

Grid plainRows(const Draft& draft, const Grid& table, std::span<const Line> lines) {
    RowWriter writer(draft);
    for (const Line& line : lines) writer.write(table, line);
    return writer.take();
}

}  // namespace sa::reader
