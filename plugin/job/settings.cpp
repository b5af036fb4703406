#include "plugin/job/settings.hpp"

#include <fmt/core.h>

#include "core/numbers.hpp"
#include "core/text.hpp"

namespace whirlmill {
namespace {

void relocate(Node& node, const Location& location) {
    node.location = location;
    node.key_line = node.key_column = 0;
    for (Node& child : node.children) relocate(child, location);
}

Node& list_item(Node& list, const std::string& step, const Location& location) {
    const double index = parse_number(step).value_or(-1);
    if (index < 0 || index >= static_cast<double>(list.children.size()) ||
        step.find_first_not_of("0123456789") != std::string::npos) {
        throw InputError(location, fmt::format("{} is a list of {}, which has no item {}; count from 0", list.key,
                                               list.children.size(), quoted_text(step)));
    }
    return list.children[static_cast<std::size_t>(index)];
}

Node& step_into(Node& node, const std::string& step, const Location& location) {
    if (node.is_list()) return list_item(node, step, location);
    const std::string key = lower(node.key);
    if (node.is_scalar() && (key == "machine" || key == "material" || key == "tool")) {
        node.children = {node};
        node.children.front().key = "base";
    } else if (node.is_scalar()) {
        throw InputError(location, fmt::format("{} is one value, with no {} inside; set the whole of it", node.key,
                                               quoted_text(step)));
    }
    node.kind = Node::Kind::map;
    if (Node* child = node.find(step)) return *child;
    return node.children.emplace_back(Node{Node::Kind::empty, location, "", {}, step});
}

}  // namespace

KeySetting parse_setting(const std::string& text) {
    const std::size_t equals = text.find('=');
    const std::string_view key = trim(std::string_view(text).substr(0, equals));
    if (equals == std::string::npos || key.empty()) {
        throw InputError(
            fmt::format("--set {} has no key and value; write it as in --set machine=haas-mill", quoted_text(text)));
    }
    const Location location{"--set " + replace_all(one_line(key), "/", "_")};
    const std::vector<std::string_view> steps = split(key, '.');
    if (steps.size() > yaml_depth_limit) throw InputError("a --set path is deeper than any job; check it");
    const std::string_view value = trim(std::string_view(text).substr(equals + 1));
    KeySetting setting{{steps.begin(), steps.end()},
                       {value.empty() ? Node::Kind::empty : Node::Kind::scalar, {}, std::string(value)}};
    if (value.find_first_of("[{\"'") == 0) setting.value = parse_yaml(value, location.file).at(0);
    relocate(setting.value, location);
    return setting;
}

void apply_setting(const KeySetting& setting, Node& job) {
    Node* node = &job;
    for (const std::string& step : setting.path) node = &step_into(*node, step, setting.value.location);
    const std::string key = node->key;
    *node = setting.value;
    node->key = key;
    if (!node->is_list()) return;
    for (Node& item : node->children) item.key = key;
}

}  // namespace whirlmill
