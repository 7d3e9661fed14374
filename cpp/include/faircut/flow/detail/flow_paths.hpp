// Who sent what to whom in a flow, without listing its paths.
//
// Let each vertex mix all that passes through it, and pass it on in proportion. That is one path
// decomposition of an acyclic flow, and any average over it takes one pass in topological order,
// however long the paths are.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <faircut/flow/detail/network.hpp>
#include <faircut/graph/run.hpp>
#include <numeric>
#include <span>
#include <vector>

namespace faircut::detail {

class FlowPaths {
 public:
  struct Link {
    Vertex from;
    Vertex to;
    double amount;
  };

  // Cancels the flow's cycles, which changes no vertex's balance.
  void load(const Network& net, std::span<const double> flow, const Run& run) {
    const Vertex n = net.size();
    links_.clear();
    first_.assign(static_cast<std::size_t>(n) + 1, 0);
    for (EdgeId e = 0; e < std::ssize(flow); ++e) {
      if (flow[e] == 0) continue;
      const auto [u, v] = net.edges[e];
      links_.push_back(flow[e] > 0 ? Link{u, v, flow[e]} : Link{v, u, -flow[e]});
      ++first_[links_.back().from + 1];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    next_ = first_;
    by_tail_.resize(links_.size());
    for (const Link& link : links_) by_tail_[next_[link.from]++] = link;
    next_ = first_;
    links_.clear();
    state_.assign(n, State::fresh);
    for (Vertex root = 0; root < n; ++root) {
      if (state_[root] == State::fresh) search(root, run);
    }
  }

  // A link comes after all those that leave its head.
  [[nodiscard]] std::span<const Link> upstream() const { return links_; }

 private:
  enum class State : std::uint8_t { fresh, open, done };

  void search(Vertex root, const Run& run) {
    path_.assign(1, root);
    state_[root] = State::open;
    while (!path_.empty()) {
      const Vertex v = path_.back();
      if (next_[v] == first_[v + 1]) {
        for (std::int32_t i = first_[v]; i < first_[v + 1]; ++i) {
          if (by_tail_[i].amount > 0) links_.push_back(by_tail_[i]);
        }
        state_[v] = State::done;
        path_.pop_back();
      } else if (const Link& link = by_tail_[next_[v]];
                 link.amount <= 0 || state_[link.to] == State::done) {
        ++next_[v];
      } else if (state_[link.to] == State::fresh) {
        state_[link.to] = State::open;
        path_.push_back(link.to);
      } else {
        run.check();
        cancel_cycle(link.to);
      }
    }
  }

  // The path from `start` on is a cycle. Backs up to the first link that cancelling it empties.
  void cancel_cycle(Vertex start) {
    const auto amount = [&](Vertex v) -> double& { return by_tail_[next_[v]].amount; };
    const auto begin = std::find(path_.rbegin(), path_.rend(), start).base() - 1;
    const auto least = std::ranges::min_element(begin, path_.end(), {}, amount);
    const double cancelled = amount(*least);
    for (auto v = begin; v != path_.end(); ++v) amount(*v) -= cancelled;
    for (auto v = least + 1; v != path_.end(); ++v) state_[*v] = State::fresh;
    path_.erase(least + 1, path_.end());
  }

  std::vector<Link> links_, by_tail_;
  std::vector<std::int32_t> first_, next_;
  std::vector<State> state_;
  std::vector<Vertex> path_;
};

}  // namespace faircut::detail
