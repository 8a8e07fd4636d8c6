// Prim's algorithm, which adds no edge at a full vertex. One process answers every case:
//
//   crossbound validate --command ./prim --json-lines --preset textbook --may-give-up
#include <algorithm>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

// The numbers after `key`, up to `next`. In a textbook instance they are all plain integers.
std::vector<long> numbers(const std::string& line, const std::string& key, const std::string& next) {
  std::string part = line.substr(line.find(key), line.find(next) - line.find(key));
  std::replace_if(part.begin(), part.end(), [](char c) { return c < '0' || c > '9'; }, ' ');
  std::istringstream words(part);
  std::vector<long> found;
  for (long number; words >> number;) found.push_back(number);
  return found;
}

int main() {
  for (std::string line; std::getline(std::cin, line);) {
    size_t n = numbers(line, "vertices", "edges").size();
    auto edges = numbers(line, "edges", "bounds"), bounds = numbers(line, "bounds", "\n");
    std::vector<long> room(n, n);
    for (size_t i = 0; i < bounds.size(); i += 2) room[bounds[i]] = bounds[i + 1];

    std::vector<bool> reached(n);
    reached[0] = true;
    std::string tree;
    for (size_t size = 1; size < n; ++size) {
      long* best = nullptr;  // u, v, cost
      for (long* e = edges.data(); e < edges.data() + edges.size(); e += 3)
        if (reached[e[0]] != reached[e[1]] && room[e[0]] && room[e[1]] && (!best || e[2] < best[2])) best = e;
      if (!best) break;
      for (long end : {best[0], best[1]}) reached[end] = true, --room[end];
      tree += (size > 1 ? ", " : "") + std::to_string((best - edges.data()) / 3);
    }
    if (std::count(reached.begin(), reached.end(), false))
      std::cout << R"({"status": "undecided"})" << std::endl;  // endl flushes, as each answer must be
    else
      std::cout << R"({"selected": [)" << tree << "]}" << std::endl;
  }
}
