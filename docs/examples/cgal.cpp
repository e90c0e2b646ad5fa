// CGAL's Θ-graph builder behind the thetasix protocol. It needs CGAL (Debian: libcgal-dev).
//
//   c++ -std=c++17 -O1 -o cgal cgal.cpp -lmpfr -lgmp           (add -DEXACT for the exact kernel)
//   thetasix check --first-ray 0 --protocol -- ./cgal
//
// CGAL counts its cones from the +x ray, which is what --first-ray 0 says. For k = 6, its odd half
// is then the paper's even one.

#include <CGAL/Construct_theta_graph_2.h>
#ifdef EXACT
#include <CGAL/Exact_predicates_exact_constructions_kernel_with_root_of.h>
using Kernel = CGAL::Exact_predicates_exact_constructions_kernel_with_root_of;
#else
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
#endif

#include <boost/graph/adjacency_list.hpp>
#include <boost/property_tree/json_parser.hpp>
#include <cstdlib>
#include <iostream>
#include <sstream>
#include <vector>

using Graph = boost::adjacency_list<boost::listS, boost::vecS, boost::directedS, Kernel::Point_2>;
using Json = boost::property_tree::ptree;

// strtod gives the very double that was sent, even a subnormal one.
double number(const Json& value) { return std::strtod(value.data().c_str(), nullptr); }

int main() {
    unsigned k = 6;
    CGAL::Cones_selected cones = CGAL::ALL_CONES;
    for (std::string line; std::getline(std::cin, line);) {
        Json request;
        std::istringstream text(line);
        boost::property_tree::read_json(text, request);
        std::cout << R"({"id": )" << request.get<long long>("id");

        if (request.get<std::string>("type") == "hello") {
            k = request.get<unsigned>("k");
            if (request.get<std::string>("kind") == "half")
                cones = request.get<std::string>("parity") == "odd" ? CGAL::ODD_CONES : CGAL::EVEN_CONES;
            std::cout << R"(, "protocol": 1, "roles": ["builder"]})" << std::endl;
            continue;
        }

        std::vector<Kernel::Point_2> points;
        for (const auto& [_, pair] : request.get_child("points"))
            points.emplace_back(number(pair.front().second), number(pair.back().second));
        Graph graph;
        CGAL::Construct_theta_graph_2<Kernel, Graph>(k, {1, 0}, cones)(points.begin(), points.end(), graph);

        const char* comma = "";
        std::cout << R"(, "edges": [)";
        for (auto edge : boost::make_iterator_range(boost::edges(graph))) {
            std::cout << comma << '[' << boost::source(edge, graph) << ',' << boost::target(edge, graph) << ']';
            comma = ",";
        }
        std::cout << "]}" << std::endl;
    }
}
