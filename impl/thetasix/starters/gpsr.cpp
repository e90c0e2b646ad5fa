// GPSR on a unit-disk graph: greedy while that gains ground, and otherwise round a face.
// Put your own code into `route`, then run:
//   c++ -std=c++17 -O2 -o gpsr gpsr.cpp
//   thetasix check --kind unit-disk --header --protocol -- ./gpsr
// Greedy routing alone needs --may-drop. For `whole_route`, give --whole-route instead of --header.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

using Point = std::array<double, 2>;
using Points = std::vector<Point>;

double dot(Point apex, Point p, Point q) {
    return (p[0] - apex[0]) * (q[0] - apex[0]) + (p[1] - apex[1]) * (q[1] - apex[1]);
}

double cross(Point apex, Point p, Point q) {
    return (p[0] - apex[0]) * (q[1] - apex[1]) - (p[1] - apex[1]) * (q[0] - apex[0]);
}

template <class Key> int least(const Points& points, Key key) {
    auto less = [&](Point p, Point q) { return key(p) < key(q); };
    return int(std::min_element(points.begin(), points.end(), less) - points.begin());
}

// The first Gabriel neighbour counter-clockwise from the ray to `start`, which comes last.
int next_around(Point here, Point start, const Points& ring) {
    return least(ring, [&](Point q) {
        for (Point r : ring)
            if (r != q && dot(r, here, q) <= 0) return HUGE_VAL;
        // With fused multiplication, the cross product of a ray with itself need not be 0.
        const double angle = q == start ? 0 : std::atan2(cross(here, start, q), dot(here, start, q));
        return angle > 0 ? angle : angle + 2 * std::acos(-1.0);
    });
}

// The place in `ring`, the neighbours, of the next vertex; or -1 to drop the packet.
// `face` is the header. It is empty in greedy mode, and else holds the first edge on the face.
int route(Point here, Point target, const Points& ring, Point previous, Points& face) {
    auto distance = [&](Point p) { return dot(target, p, p); };
    if (!face.empty() && distance(here) < distance(face[0])) face.clear();
    if (!face.empty()) {
        const int next = next_around(here, previous, ring);
        return face == Points{here, ring[next]} ? -1 : next;
    }
    int next = least(ring, distance);
    if (distance(ring[next]) >= distance(here)) {
        next = next_around(here, target, ring);
        face = {here, ring[next]};
    }
    return next;
}

// The numbers of the vertices; none if there is no route. `edges` holds pairs of numbers.
std::vector<int> whole_route(const Points& at, const Points& edges, int source, int target) {
    std::vector<Points> rings(at.size());
    for (auto [p, q] : edges) rings[p].push_back(at[q]), rings[q].push_back(at[p]);
    std::vector<int> path{source};
    Points face;
    for (int here = source, previous = source; here != target; previous = here, here = path.back()) {
        const Points& ring = rings[here];
        const int next = ring.empty() ? -1 : route(at[here], at[target], ring, at[previous], face);
        if (next < 0) return {};
        path.push_back(int(std::find(at.begin(), at.end(), ring[next]) - at.begin()));
    }
    return path;
}

// The numbers under a key. Requests are so plain that this is all the JSON parsing they need.
std::vector<double> numbers(const std::string& request, const std::string& key) {
    std::vector<double> found;
    const size_t start = request.find('"' + key + '"');
    if (start == std::string::npos) return found;
    for (const char* at = request.c_str() + start + key.size() + 2; *at && *at != '"';) {
        char* end;
        const double number = std::strtod(at, &end);
        if (end != at) found.push_back(number);
        at = end != at ? end : at + 1;
    }
    return found;
}

Points points(const std::string& request, const std::string& key) {
    const auto xy = numbers(request, key);
    Points found;
    for (size_t n = 0; n + 1 < xy.size(); n += 2) found.push_back({xy[n], xy[n + 1]});
    return found;
}

int main() {
    std::cout.precision(17);  // a point must come back from the header as the same doubles
    for (std::string request; std::getline(std::cin, request);) {
        std::cout << R"({"id": )" << (long long)numbers(request, "id")[0];
        if (request.find(R"("hello")") != std::string::npos) {
            // With "ids": true, each step also has the numbers of its nodes, under that key.
            std::cout << R"(, "protocol": 1, "roles": ["router"], "header": true})" << std::endl;
            continue;
        }
        if (request.find(R"("route")") != std::string::npos) {
            const auto path = whole_route(points(request, "points"), points(request, "edges"),
                                          numbers(request, "source")[0], numbers(request, "target")[0]);
            std::cout << R"(, "path": [)";
            for (size_t n = 0; n < path.size(); ++n) std::cout << (n ? ", " : "") << path[n];
            std::cout << "]}" << std::endl;
            continue;
        }
        const Point here = points(request, "here")[0], target = points(request, "target")[0];
        Points previous = points(request, "previous"), face = points(request, "face");
        const int next = route(here, target, points(request, "neighbours"),
                               previous.empty() ? here : previous[0], face);
        std::cout << R"(, "next": )" << (next < 0 ? "null" : std::to_string(next))
                  << R"(, "header": {"face": [)";
        for (size_t n = 0; n < face.size(); ++n)
            std::cout << (n ? ", [" : "[") << face[n][0] << ", " << face[n][1] << "]";
        std::cout << "]}}" << std::endl;
    }
}
