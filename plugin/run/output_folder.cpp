#include "plugin/run/output_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

#include "core/files.hpp"
#include "core/text.hpp"

namespace whirlmill {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view previous_ending = ".previous";

/// Whether `stem` is `base`, alone or with what whirlmill appends to number its files: "-2", "-2-T5".
bool is_numbered(std::string_view stem, std::string_view base) {
    if (!stem.starts_with(base)) return false;
    const std::string_view rest = stem.substr(base.size());
    return rest.empty() || (rest.size() > 1 && rest[0] == '-' && is_digit(rest[1]) &&
                            rest.find_first_not_of("-T0123456789") == std::string_view::npos);
}

/// Whether a plan for the job of this folder could have written a file of this name.
bool is_output(const fs::path& file, const fs::path& folder) {
    const std::string name = file.filename();
    const std::string stem = file.stem();
    const std::string ending = file.extension();
    constexpr std::array fixed_names = {"plan.json", "report.html", "part.step", "part.stl", "toolpath.json"};
    if (std::find(fixed_names.begin(), fixed_names.end(), name) != fixed_names.end()) return true;
    if (ending == ".dxf" || ending == ".csv")
        return is_numbered(stem, "insert") || is_numbered(stem, "insert-corrected");
    constexpr std::array program_endings = {".ngc", ".nc",  ".mpf", ".h",   ".gcode",
                                            ".tap", ".cnc", ".prg", ".eia", ".min"};
    return is_numbered(stem, folder.filename().string()) &&
           std::find(program_endings.begin(), program_endings.end(), ending) != program_endings.end();
}

std::vector<fs::path> entries_of(const fs::path& folder) {
    std::error_code ignored;
    return {fs::directory_iterator(folder, ignored), {}};
}

/// Removes a folder of work in progress, however its scope is left.
struct Scratch {
    explicit Scratch(fs::path place) : path(std::move(place)) {}
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        fs::remove_all(path, ignored);
    }
    fs::path path;
};

void commit(const fs::path& folder, std::span<const OutputFile> files) {
    fs::create_directories(folder.parent_path());
    const std::vector<fs::path> old = entries_of(folder);
    const bool all_ours = !fs::is_symlink(folder) && std::all_of(old.begin(), old.end(), [&](const fs::path& file) {
        return is_output(file, folder) && !fs::is_directory(file);
    });
    if (fs::exists(folder) && !fs::is_directory(folder))
        throw InputError({folder}, "a file stands where this job's folder goes; move it, or rename the job");

    const Scratch scratch(scratch_name(all_ours ? folder : folder / "files"));
    fs::create_directory(scratch.path);
    for (const OutputFile& file : files) {
        try {
            write_file(scratch.path / file.name, file.bytes);
        } catch (const InputError& error) {
            throw InputError({}, replace_all(error.what(), scratch.path.string(), folder.string()));
        }
    }
    if (!fs::exists(folder)) return fs::rename(scratch.path, folder);
    if (all_ours && renameat2(AT_FDCWD, scratch.path.c_str(), AT_FDCWD, folder.c_str(), RENAME_EXCHANGE) == 0) return;

    // The user keeps files here, or the file system can't swap folders. All is on the disk, so only names change now.
    for (const fs::path& file : old) {
        if (is_output(file, folder) && !fs::is_directory(file)) fs::remove(file);
    }
    for (const OutputFile& file : files) fs::rename(scratch.path / file.name, folder / file.name);
}

}  // namespace

std::string folder_name(std::string_view job_name) {
    std::string name(shortened(job_name, 120));
    const auto unsafe = [](char c) {
        return static_cast<unsigned char>(c) < ' ' ||
               std::string_view("/\\:*?\"<>|\x7f").find(c) != std::string_view::npos;
    };
    std::replace_if(name.begin(), name.end(), unsafe, '_');
    if (name.empty() || name.front() == '.' || name.front() == '-') name.insert(0, "_");
    const std::string plain = lower(name);
    if (plain == "summary.csv" || plain == "index.html" || plain.back() == '.' || plain.back() == ' ') name += '_';
    if (const std::size_t found = plain.find(previous_ending); found != std::string::npos) name[found] = '_';
    return name;
}

void replace_folder(const fs::path& folder, std::span<const OutputFile> files) {
    try {
        commit(folder, files);
    } catch (const fs::filesystem_error& error) {
        throw InputError({folder}, fmt::format("cannot write this folder ({}); check its place and the free space",
                                               error.code().message()));
    }
}

std::optional<fs::path> set_aside(const fs::path& folder) {
    const std::vector<fs::path> old = entries_of(folder);
    if (std::none_of(old.begin(), old.end(), [&](const fs::path& file) { return is_output(file, folder); }))
        return std::nullopt;
    const fs::path previous = folder.string() + std::string(previous_ending);
    std::error_code error;
    if (fs::exists(previous, error)) {
        int number = 1;
        while (fs::exists(fmt::format("{}-{}", previous.string(), number), error)) ++number;
        fs::rename(previous, fmt::format("{}-{}", previous.string(), number), error);
    }
    if (!error) fs::rename(folder, previous, error);
    if (error) {
        throw InputError(
            {folder}, fmt::format("this folder holds an EARLIER run, and can't be renamed ({}); don't use its program",
                                  error.message()));
    }
    return previous;
}

}  // namespace whirlmill
