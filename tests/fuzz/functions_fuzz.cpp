// Any worksheet function. The input's three lines are its name, its further arguments and its model.

#include "support.h"

using namespace sa;
using namespace sa::fuzz;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::string_view text = textOf(data, size);
    const Function* function = findFunction(takePart(text, '\n'));
    if (function == nullptr) return 0;
    std::vector<Argument> arguments = argumentsFrom(takePart(text, '\n'));
    if (!function->example.model.empty()) {
        Grid model = tableFrom(text);
        if (!isSmall(model)) return 0;
        arguments.insert(arguments.begin(), std::move(model));
    }
    checkedCall(*function, std::move(arguments));
    return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t capacity,
                                               unsigned seed) {
    Random random(seed);
    std::string_view text = textOf(data, size);
    const Function* function = findFunction(takePart(text, '\n'));
    std::string arguments(takePart(text, '\n'));
    std::string model(text);
    if (function == nullptr || random() % 6 == 0) {
        function = &anyOf(catalog(), random);
        arguments = function->example.arguments;
        if (random() % 3 != 0) model = random() % 2 == 0 ? function->example.model : anyOf(soundModels(), random);
    } else if (function->example.model.empty() || random() % 4 == 0) {
        arguments = mutatedArguments(arguments, random);
    } else {
        model = mutatedRows(model, random);
    }
    return storeMutation(function->name + '\n' + arguments + '\n' + model, data, capacity, random);
}
