// The cut player of the cut-matching game (Khandekar, Rao and Vazirani, "Graph Partitioning Using
// Single Commodity Flows").
//
// Each vertex starts at a random point, and each matching moves matched volume to its midpoint. A
// sparse cut lets little across, so its sides stay apart while all else draws together, and a
// bisection along a random direction then has the cut in its way. The spread of the points
// estimates the paper's potential, and the game ends when it is small.
//
// The paper projects the whole n-by-n walk afresh in each round. This keeps a sketch of a few
// columns, so that a round costs one pass over the flow.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <faircut/flow/detail/flow_paths.hpp>
#include <faircut/flow/detail/network.hpp>
#include <faircut/graph/detail/random.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

namespace faircut::detail {

class CutPlayer {
 public:
  // Reads the network's volumes in every round: they may fall to 0 in between.
  CutPlayer(const Network& net, Random& random) : net_(&net), random_(&random), x_(net.size()) {
    weigh();
    for (Vertex v = 0; v < net.size(); ++v) {
      if (mass_[v] == 0) continue;
      const double deviation = std::sqrt(total_ / mass_[v]);
      for (float& c : x_[v]) c = static_cast<float>(deviation * noise());
    }
  }

  // About n at the start, and 0 when the matchings have mixed everything. Centres the points.
  double potential() {
    weigh();
    if (total_ == 0) return 0;
    std::array<double, dimensions> mean{};
    for (Vertex v = 0; v < net_->size(); ++v) {
      for (int i = 0; i < dimensions; ++i) mean[i] += mass_[v] * x_[v][i];
    }
    Point centre{};
    for (int i = 0; i < dimensions; ++i) centre[i] = static_cast<float>(mean[i] / total_);
    double spread = 0;
    for (Vertex v = 0; v < net_->size(); ++v) {
      add(x_[v], -1, centre);
      spread += mass_[v] * dot(x_[v], x_[v]);
    }
    return spread / total_ / dimensions;
  }

  // After potential(): the volume at the far end of a random direction is supply, the rest sink.
  void bisect(std::vector<double>& supply, std::vector<double>& sink) {
    Point direction{};
    for (float& c : direction) c = static_cast<float>(noise());
    order_.clear();
    double skew = 0;
    for (Vertex v = 0; v < net_->size(); ++v) {
      if (mass_[v] == 0) continue;
      const double along = dot(x_[v], direction);
      order_.emplace_back(along, v);
      skew += mass_[v] * along * std::abs(along);
    }
    if (skew > 0) {
      for (auto& [along, v] : order_) along = -along;
    }
    supply.assign(net_->size(), 0);
    sink = mass_;
    double wanted = supply_share * total_;
    auto begin = order_.begin();
    for (auto end = order_.end(); end - begin > 1;) {  // a weighted quickselect
      const auto middle = begin + (end - begin) / 2;
      std::nth_element(begin, middle, end);
      double below = 0;
      for (auto i = begin; i != middle; ++i) below += mass_[i->second];
      if (below > wanted) {
        end = middle;
      } else {
        for (; begin != middle; ++begin) std::swap(supply[begin->second], sink[begin->second]);
        wanted -= below;
      }
    }
    const Vertex divided = begin->second;
    supply[divided] = std::clamp(2 * wanted - mass_[divided], 0.0, mass_[divided]);
    sink[divided] = std::max(mass_[divided] - 2 * wanted, 0.0);
  }

  // Applies the matching that the flow makes between those that send and those that receive.
  void match(std::span<const double> flow, const Run& run) {
    const Vertex n = net_->size();
    paths_.load(*net_, flow, run);
    in_.assign(n, 0), out_.assign(n, 0);
    for (const auto& [from, to, amount] : paths_.upstream())
      out_[from] += amount, in_[to] += amount;
    const auto through = [&](Vertex v) { return std::max(in_[v], out_[v]); };
    // The mean point of the senders, and of the receivers, of what passes through each vertex.
    senders_.assign(n, {}), receivers_.assign(n, {});
    for (Vertex v = 0; v < n; ++v) {
      if (in_[v] == out_[v]) continue;
      add((out_[v] > in_[v] ? senders_ : receivers_)[v], std::abs(out_[v] - in_[v]) / through(v),
          x_[v]);
    }
    run.check();
    for (const auto& [from, to, amount] : paths_.upstream()) {
      add(receivers_[from], amount / through(from), receivers_[to]);
    }
    for (const auto& [from, to, amount] : std::views::reverse(paths_.upstream())) {
      add(senders_[to], amount / through(to), senders_[from]);
    }
    for (Vertex v = 0; v < n; ++v) {
      if (in_[v] == out_[v] || mass_[v] == 0) continue;
      const double step = std::min(std::abs(out_[v] - in_[v]) / mass_[v], 1.0) / 2;
      add(x_[v], -step, x_[v]);
      add(x_[v], step, (out_[v] > in_[v] ? receivers_ : senders_)[v]);
    }
  }

  // Steps of a lazy random walk. The edges are a matching that needs no flow, and all the steps
  // together load them no more than one round of that `capacity` does.
  void walk(int steps, double capacity, const Run& run) {
    std::vector<double> rate = net_->degrees();
    for (Vertex v = 0; v < net_->size(); ++v) {
      rate[v] = mass_[v] > 0 ? std::min(0.75 * mass_[v] / rate[v], capacity / steps) : 0;
    }
    std::vector<float> pull(net_->all_arcs.size());
    for (Vertex v = 0; v < net_->size(); ++v) {
      run.check();
      for (auto at = net_->range[v].begin; at < net_->range[v].end && mass_[v] > 0; ++at) {
        const Network::Arc arc = net_->all_arcs[at];
        const double moved = net_->weight[arc.edge()] * std::min(rate[v], rate[arc.head]);
        pull[at] = static_cast<float>(moved / mass_[v]);
      }
    }
    for (int step = 0; step < steps; ++step) {
      senders_ = x_;
      for (Vertex v = 0; v < net_->size(); ++v) {
        run.check();
        Point sum{};
        float left = 1;
        for (auto at = net_->range[v].begin; at < net_->range[v].end; ++at) {
          add(sum, pull[at], senders_[net_->all_arcs[at].head]);
          left -= pull[at];
        }
        add(sum, left, senders_[v]);
        x_[v] = sum;
      }
    }
  }

 private:
  static constexpr int dimensions = 8;
  // Under half, so that the last of the supply need not search for the last of the room.
  static constexpr double supply_share = 0.47;
  using Point = std::array<float, dimensions>;

  static void add(Point& to, double factor, Point point) {
    for (int i = 0; i < dimensions; ++i) to[i] += static_cast<float>(factor) * point[i];
  }

  static double dot(const Point& a, const Point& b) {
    double sum = 0;
    for (int i = 0; i < dimensions; ++i) sum += static_cast<double>(a[i]) * b[i];
    return sum;
  }

  // Of mean 0 and variance 1.
  double noise() { return (2 * random_->real() - 1) * std::sqrt(3.0); }

  // A vertex that outweighs all the others is never on a cut's smaller side. Counting it as their
  // sum changes no conductance, and lets a bisection exist.
  void weigh() {
    mass_ = net_->volume;
    double& heaviest = *std::ranges::max_element(mass_);
    const double own = std::exchange(heaviest, 0);
    total_ = std::reduce(mass_.begin(), mass_.end());
    heaviest = std::min(own, total_);
    total_ += heaviest;
  }

  const Network* net_;
  Random* random_;
  std::vector<Point> x_, senders_, receivers_;
  std::vector<double> mass_, in_, out_;
  double total_ = 0;
  std::vector<std::pair<double, Vertex>> order_;
  FlowPaths paths_;
};

}  // namespace faircut::detail
