#include <fmt/core.h>

#include "core/decode.hpp"
#include "core/text.hpp"
#include "planner/planner.hpp"
#include "plugin/commands/commands.hpp"
#include "plugin/format/json.hpp"
#include "plugin/format/terminal.hpp"
#include "plugin/job/reader.hpp"
#include "postproc/post.hpp"

namespace whirlmill {
namespace {

std::string program_text(const Input& input) {
    return decode_text(input.text ? *input.text : read_file(input.path, program_size_limit), input.path).text;
}

Machine named_machine(const Request& request, const Catalogue& catalogue) {
    if (request.machine.empty())
        throw InputError(fmt::format("'{}' needs a machine; name one with --machine", request.command));
    return read_machine(reference_to(request.machine, "--machine"), catalogue);
}

Job one_job(const Request& request, const Catalogue& catalogue) {
    std::vector<std::string> settings = request.settings;
    if (!request.machine.empty()) settings.insert(settings.begin(), "machine=" + request.machine);
    const std::vector<JobDocument> jobs = load_jobs({*request.job}, settings);
    if (jobs.size() != 1)
        throw InputError({request.job->path},
                         fmt::format("this holds {} jobs; give a file with the program's job alone", jobs.size()));
    return read_job(jobs.front(), catalogue);
}

Response response_to(const CheckReport& report) {
    Response response{report.passed() ? 0 : 1};
    for (const std::string& warning : report.warnings) response.messages.push_back(one_line("warning: " + warning));
    return response;
}

}  // namespace

Response check_command(const Request& request, const Catalogue& catalogue, const Context& context) {
    const Input& input = only_input(request, "a program");
    const std::string text = program_text(input);
    CheckReport report;
    if (request.job) {
        // The job's plan says which tools the program's numbers stand for, and how much stock may be left.
        const Job job = one_job(request, catalogue);
        const Plan plan = plan_job(job, {false, false}, context);
        report = check_program(text, input.path, job.machine, &plan.toolpath);
    } else {
        report = check_program(text, input.path, named_machine(request, catalogue));
    }
    Response response = response_to(report);
    response.result = request.format == Format::json ? check_json(report) : check_text(report, input.path);
    return response;
}

Response post_command(const Request& request, const Catalogue& catalogue, const Context& /*context*/) {
    const Input& input = only_input(request, "a program");
    const Posted posted =
        post_program(program_text(input), input.path, named_machine(request, catalogue), request.units);
    const bool json = request.format == Format::json;
    Response response = response_to(posted.report);
    if (!posted.report.passed()) {
        response.messages.push_back(check_text(posted.report, input.path) + "No program was written.");
        if (json) response.result = check_json(posted.report);
        return response;
    }
    std::vector<std::string> texts;
    std::vector<std::string> files;
    for (const Program& program : posted.programs) {
        if (!request.output) {
            texts.push_back(program.text);
            continue;
        }
        std::filesystem::path file = *request.output;
        std::error_code ignored;
        if (std::filesystem::is_directory(file, ignored))
            file /= std::filesystem::path(input.path).stem().string() + program.extension;
        file.replace_filename(file.stem().string() + program.suffix + file.extension().string());
        keep_input_safe(input, file);
        files.push_back(file);
    }
    for (std::size_t i = 0; i < files.size(); ++i) write_file(files[i], posted.programs[i].text);
    if (json) {
        response.result = check_json(posted.report, files, texts);
    } else if (texts.size() > 1) {
        throw InputError(
            {input.path},
            fmt::format("this machine has no tool changer, so this makes {} programs; name them with -o FILE",
                        texts.size()));
    } else {
        response.result = texts.empty() ? check_text(posted.report, join(files, ", ")) : texts.front();
    }
    return response;
}

}  // namespace whirlmill
