// Run at build time: writes into the given folder everything that is made from the catalog.

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iterator>

#include "boundary/workbook_functions.h"
#include "generator/outputs.h"

namespace {

/// An unchanged file keeps its date, so that nothing is rebuilt from it.
void update(const std::filesystem::path& path, const std::string& content) {
    std::ifstream existing(path, std::ios::binary);
    if (existing && std::string(std::istreambuf_iterator<char>(existing), {}) == content) return;
    std::ofstream file(path, std::ios::binary);
    if (!(file << content).flush()) throw std::runtime_error("cannot write " + path.string());
}

}  // namespace

int main(int count, char** arguments) try {
    using namespace sa::addin;
    if (count != 2) throw std::runtime_error("usage: sa_generator FOLDER");
    const std::filesystem::path folder = arguments[1];
    std::filesystem::create_directories(folder);

    const std::vector<sa::Function> functions = allFunctions();
    update(folder / "functions.idl", idl(functions));
    update(folder / "bindings.h", bindings(functions));
    update(folder / "CalcAddIns.xcu", configuration(functions));
    update(folder / "functions.md", reference(functions));
    update(folder / "signatures.txt", signatures(functions));
    update(folder / "catalog.json", json(functions));
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
