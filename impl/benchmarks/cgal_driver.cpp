// Times CGAL's inexact kernel on the even half-Theta6 graph.
// In: "x y" lines. Out: the CPU seconds that construction alone took, then "i j" lines.

#include <CGAL/Construct_theta_graph_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <boost/graph/adjacency_list.hpp>
#include <ctime>
#include <iostream>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Graph = boost::adjacency_list<boost::listS, boost::vecS, boost::directedS, Kernel::Point_2>;

int main() {
    std::vector<Kernel::Point_2> points;
    for (double x, y; std::cin >> x >> y;) points.emplace_back(x, y);

    // CGAL counts cones from the +x ray, so our even half is its odd one.
    CGAL::Construct_theta_graph_2<Kernel, Graph> build(6, {1, 0}, CGAL::ODD_CONES);
    Graph graph;
    const auto start = std::clock();
    build(points.begin(), points.end(), graph);
    std::cout << double(std::clock() - start) / CLOCKS_PER_SEC << '\n';

    for (auto edge : boost::make_iterator_range(boost::edges(graph)))
        std::cout << boost::source(edge, graph) << ' ' << boost::target(edge, graph) << '\n';
}
