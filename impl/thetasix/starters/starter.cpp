// A half-Θ6 builder and the memoryless router, behind the thetasix protocol.
// Put your own code into `build` and `step`, then run:
//   c++ -std=c++17 -O2 -o starter starter.cpp && thetasix check --protocol -- ./starter

#include <array>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

// The projections on the bisectors of cones 0, 2 and 4, each with a term that breaks ties.
using Site = std::array<std::pair<double, double>, 3>;

Site site_at(double x, double y) {
    const double h[] = {y, (-std::sqrt(3.0) * x - y) / 2, (std::sqrt(3.0) * x - y) / 2};
    return {{{h[0], h[2] - h[1]}, {h[1], h[0] - h[2]}, {h[2], h[1] - h[0]}}};
}

// The place of the lowest in colour i among the sites that pass the test, or -1.
template <class Test> int lowest(const std::vector<Site>& sites, int i, Test test) {
    int best = -1;
    for (int n = 0; n < int(sites.size()); ++n)
        if (test(sites[n]) && (best < 0 || sites[n][i] < sites[best][i])) best = n;
    return best;
}

int successor(const Site& u, const std::vector<Site>& sites, int i) {
    const int j = (i + 1) % 3, k = (i + 2) % 3;
    return lowest(sites, i, [&](const Site& q) { return q[j] < u[j] && q[k] < u[k]; });
}

std::vector<std::pair<int, int>> build(const std::vector<Site>& sites) {
    std::vector<std::pair<int, int>> edges;
    for (int p = 0; p < int(sites.size()); ++p)
        for (int i = 0; i < 3; ++i)
            if (int q = successor(sites[p], sites, i); q >= 0) edges.emplace_back(p, q);
    return edges;
}

// The place in `ring`, the neighbours, of the next vertex.
int step(const Site& u, const Site& t, const std::vector<Site>& ring) {
    std::vector<int> above;
    for (int i = 0; i < 3; ++i)
        if (t[i] > u[i]) above.push_back(i);
    if (above.empty()) return -1;
    int smaller = above.front(), larger = above.back();
    if (smaller == larger) return successor(u, ring, smaller);
    if (t[smaller].first - u[smaller].first > t[larger].first - u[larger].first)
        std::swap(smaller, larger);
    const int away = 3 - smaller - larger;
    for (int line : {larger, smaller}) {
        const int corner = successor(u, ring, line);
        if (corner < 0 || ring[corner][line] > t[line])  // empty, so follow its side
            return lowest(ring, 3 - line - away,
                          [&](const Site& q) { return q[line] <= t[line] && q[away] < u[away]; });
    }
    return successor(u, ring, smaller);
}

// The numbers under a key. Requests are so plain that this is all the JSON parsing they need.
std::vector<double> numbers(const std::string& request, const std::string& key) {
    std::vector<double> found;
    const char* at = request.c_str() + request.find('"' + key + '"') + key.size() + 2;
    while (*at && *at != '"') {
        char* end;
        const double number = std::strtod(at, &end);
        if (end != at) found.push_back(number);
        at = end != at ? end : at + 1;
    }
    return found;
}

std::vector<Site> sites(const std::string& request, const std::string& key) {
    const auto xy = numbers(request, key);
    std::vector<Site> found;
    for (size_t n = 0; n + 1 < xy.size(); n += 2) found.push_back(site_at(xy[n], xy[n + 1]));
    return found;
}

int main() {
    for (std::string request; std::getline(std::cin, request);) {
        std::cout << R"({"id": )" << (long long)numbers(request, "id")[0];
        if (request.find(R"("hello")") != std::string::npos) {
            std::cout << R"(, "protocol": 1, "roles": ["builder", "router"], "source": false)";
        } else if (request.find(R"("build")") != std::string::npos) {
            std::string list;
            for (auto [p, q] : build(sites(request, "points")))
                list += (list.empty() ? "[" : ",[") + std::to_string(p) + "," + std::to_string(q) + "]";
            std::cout << R"(, "edges": [)" << list << "]";
        } else {
            const Site here = sites(request, "here")[0], target = sites(request, "target")[0];
            std::cout << R"(, "next": )" << step(here, target, sites(request, "neighbours"));
        }
        std::cout << "}" << std::endl;
    }
}
