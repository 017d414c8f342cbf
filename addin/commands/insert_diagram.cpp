#include "cells/text.h"
#include "charts/diagram_chart.h"
#include "commands/commands.h"
#include "commands/placement.h"
#include "diagrams/kinds.h"
#include "reader/words.h"

namespace sa::addin {
namespace {

/// About what a chart covers, when a free place is sought for it.
constexpr int chartRows = 24;
constexpr int chartColumns = 8;

std::string insert(const Request& request, const ModelSource& model, const std::string& address,
                   DiagramRequest diagram) {
    const Area place = Target(request, model, address).place(chartRows, chartColumns);
    diagram.modelReference = model.reference(place.sheet);
    diagram.model = model.cells();
    diagram.anchor = {static_cast<sal_Int16>(place.sheet), place.left, place.top};
    std::string name;
    try {
        request.edit("Insert diagram", [&] { name = insertDiagram(request.context, request.document, diagram); });
    } catch (const Failure& failure) {
        throw model.located(failure);
    }
    if (!request.silent) request.select(place.corner());
    return name;
}

std::string insertAsEntered(const Request& request, const Form& form) {
    const auto& fields = form.fields;
    const auto scale = fields[2].value.empty() ? std::optional(0.0) : plainNumber(fields[2].value);
    if (!scale)
        throw Failure(phrase("The scale '{}' is not a number. Leave it empty for one that fits.", fields[2].value));
    return insert(request, ModelSource(request, fields[3].value), fields[4].value,
                  {.what = diagramKinds()[form.chosen].word,
                   .caseName = fields[0].value,
                   .view = fields[1].value,
                   .scale = *scale});
}

}  // namespace

std::string command::insertDiagram(const Request& request) {
    const ModelSource model = ModelSource::chosen(request);
    if (request.silent) {
        return insert(request, model, request.text("Target"),
                      {.what = request.text("What").empty() ? "M" : request.text("What"),
                       .caseName = request.text("Case"),
                       .view = request.text("View"),
                       .scale = request.number("Scale"),
                       .width = request.number("Width"),
                       .height = request.number("Height")});
    }
    const std::vector<std::string> cases = model.caseNames(false);
    Form form{.title = "Insert diagram",
              .listLabel = "Diagram",
              .fields = {{"Case", cases.size() > 1 ? cases.front() : "", "A case, combination or envelope.", cases},
                         {"View", "", "For a space model only.", diagramViews()},
                         {"Scale", "", "If empty, one that suits the structure."},
                         model.field(),
                         Target::field()}};
    for (const DiagramKind& kind : diagramKinds()) form.pages.push_back({kind.title});
    return untilAccepted(request, form, [&](const Form& entered) { return insertAsEntered(request, entered); });
}

}  // namespace sa::addin
